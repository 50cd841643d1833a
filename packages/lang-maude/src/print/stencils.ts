import { TermMap, type Operator, type Term } from "@eunify/core";
import { Bytes, type Chunk } from "./bytes.js";
import { Wrap, type Shapes } from "./shapes.js";
import { TermWriter } from "./writer.js";

/** The most that the number in a fresh name can add to that of `#1`. */
const MOST_DIGITS = 16;

/** Where an operand stands in a flat term, as bits. With neither, it is the whole term. */
export const AFTER_ANOTHER = 1;
export const BEFORE_ANOTHER = 2;
export const PLACES = 4;
/** For each place, the argument that it is to `Shapes.wrap`. */
const ARGUMENT_AT = [0, 1, 0, 2];

/** A variable, with its name in the unifier of that `number`. */
export class Label {
  number = 0;

  constructor(
    readonly variable: Term,
    public name: Chunk,
    /** No name of it has more bytes. */
    readonly room: number,
  ) {}
}

/** Text with gaps for variables, as a list: some text, then perhaps a variable, then perhaps more. */
export class Stencil {
  /** No copy of the list has more bytes. */
  readonly room: number;

  constructor(
    readonly text: Chunk,
    readonly label?: Label,
    readonly next?: Stencil,
  ) {
    this.room = text.length + (label?.room ?? 0) + (next?.room ?? 0);
  }
}

/** Makes stencils that give just what `TermWriter` does. Those of one cutter share their labels. */
export class Cutter {
  private readonly labels = new TermMap<Label>();
  private readonly nothing: Chunk;
  private printer: { readonly out: Bytes; readonly writer: TermWriter } | undefined = undefined;

  constructor(private readonly shapes: Shapes) {
    this.nothing = shapes.chunk("");
  }

  whole(term: Term): Stencil {
    return this.cut(this.nothing, term, undefined, this.nothing);
  }

  /** An operand in a flat term of `op`, with the text before it, and after the last the text that closes the term. */
  operand(op: Operator, term: Term, place: number): Stencil {
    if (place === 0) return this.whole(term);
    const shape = this.shapes.of(op);
    const wrap = term.op.kind === "symbol" ? this.shapes.wrap(shape, ARGUMENT_AT[place], term.op) : Wrap.None;
    const after = place & BEFORE_ANOTHER ? this.nothing : shape.pieces[2];
    return this.cut(shape.pieces[place & AFTER_ANOTHER], term, wrap, after);
  }

  private cut(before: Chunk, term: Term, wrap: Wrap | undefined, after: Chunk): Stencil {
    if (term.op.kind === "symbol") return this.cutWritten(before, term, wrap, after);
    return new Stencil(before, this.labelOf(term), after.length > 0 ? new Stencil(after) : undefined);
  }

  private cutWritten(before: Chunk, term: Term, wrap: Wrap | undefined, after: Chunk): Stencil {
    if (this.printer === undefined) {
      const out = new Bytes();
      this.printer = { out, writer: new TermWriter(out) };
    }
    const { out, writer } = this.printer;
    const gaps: { readonly text: Chunk; readonly label: Label }[] = [];
    const of = (variable: Term): Chunk => {
      gaps.push({ text: out.cut(), label: this.labelOf(variable) });
      return this.nothing;
    };
    out.put(before);
    writer.write(term, this.shapes, { of }, wrap);
    out.put(after);
    let stencil = new Stencil(out.cut());
    for (let i = gaps.length - 1; i >= 0; i--) stencil = new Stencil(gaps[i].text, gaps[i].label, stencil);
    return stencil;
  }

  private labelOf(variable: Term): Label {
    let label = this.labels.get(variable);
    if (label !== undefined) return label;
    const { shapes } = this;
    const own = variable.value === undefined ? 0 : shapes.named(variable).name.length;
    label = new Label(variable, this.nothing, own + shapes.fresh(1, variable.sort).length + MOST_DIGITS);
    this.labels.set(variable, label);
    return label;
  }
}
