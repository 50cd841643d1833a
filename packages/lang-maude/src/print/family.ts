import { isVariable, TermMap, variablesOf, type Batch, type Family, type Term } from "@eunify/core";
import { Bytes, type Chunk } from "./bytes.js";
import type { Renaming } from "./renaming.js";
import { Wrap, type Shape, type Shapes } from "./shapes.js";
import { TermWriter } from "./writer.js";

/** A batch whose answers might have more symbols is written as terms, which has a limit of its own. */
const MOST_SYMBOLS = 1_000_000;

/** Where a piece stands in a value, as bits. With neither, it is the whole value. */
const AFTER_ANOTHER = 1;
const BEFORE_ANOTHER = 2;
/** The argument that it then is, for `Shapes.wrap`. */
const ARGUMENT_AT = [0, 1, 0, 2];

/** A variable, with its name in the unifier of that `number`. */
class Label {
  number = 0;
  name: Chunk | undefined = undefined;

  constructor(readonly variable: Term) {}
}

/** Text with gaps for variables, as a list. */
class Stencil {
  constructor(
    readonly text: Chunk,
    readonly label: Label | undefined,
    readonly next: Stencil | undefined,
  ) {}
}

/** One variable of the problem. Its value is `fixed` unless `source`, an index into `Family.left`, gives it pieces. */
interface Line {
  readonly binding: Chunk;
  readonly source: number;
  readonly fixed: Stencil | undefined;
}

/** Writes the unifiers of a batch from stencils. `TermWriter` cuts one for each piece and place, when first needed. */
export class FamilyWriter {
  private readonly lines: Line[] = [];
  /** By piece, then by place. */
  private readonly stencils: (Stencil | undefined)[] = [];
  private readonly labels = new TermMap<Label>();
  private readonly scratch = new Bytes();
  private readonly writer = new TermWriter(this.scratch);
  private readonly shape: Shape;
  private readonly newline: Chunk;

  /** Undefined if the text of an answer is not just that of its pieces in a row. */
  static of({ general, family }: Batch, shapes: Shapes, renaming: Renaming, out: Bytes): FamilyWriter | undefined {
    const { variables, values } = general;
    const { flat, doubtful } = shapes.of(family.op);
    const largest = (terms: readonly Term[]): number => terms.reduce((most, term) => Math.max(most, term.size), 1);
    const longest = family.cells.length * largest(family.pieces) + largest(values) + (family.unit?.size ?? 0);
    if (!flat || doubtful || values.length === 0 || values.length * longest > MOST_SYMBOLS) return undefined;
    const sources = new Map(family.left.map((term, i) => [term, isVariable(term) ? i : -1]));
    const sourceOf = (term: Term): number => sources.get(term) ?? -1;
    if (variablesOf(values.filter((value) => !isVariable(value))).some((each) => sourceOf(each) >= 0)) return undefined;

    const writer = new FamilyWriter(family, shapes, renaming, out);
    values.forEach((value, i) => {
      const source = sourceOf(value);
      const fixed = source < 0 ? value : family.unit;
      writer.lines.push({ binding: shapes.named(variables[i]).binding, source, fixed: fixed && writer.cut(fixed, 0) });
    });
    return writer;
  }

  private constructor(
    private readonly family: Family,
    private readonly shapes: Shapes,
    private readonly renaming: Renaming,
    private readonly out: Bytes,
  ) {
    this.shape = shapes.of(family.op);
    this.newline = shapes.chunk("\n");
  }

  /** Each unifier of the batch must have another `number`. */
  write(title: Chunk, number: number): void {
    const { out, lines, stencils, renaming } = this;
    const { pieces, cells, starts, ends } = this.family;
    while (stencils.length < 4 * pieces.length) stencils.push(undefined);
    renaming.clear();
    out.put(title);
    out.number(number);
    for (let i = 0; i < lines.length; i++) {
      const { binding, source, fixed } = lines[i];
      const start = source < 0 ? 0 : starts[source];
      const end = source < 0 ? 0 : ends[source];
      out.put(binding);
      let k = start;
      do {
        let stencil = fixed;
        if (k < end) {
          const index = 4 * cells[k] + (k > start ? AFTER_ANOTHER : 0) + (k + 1 < end ? BEFORE_ANOTHER : 0);
          stencil = stencils[index] ??= this.cut(pieces[index >> 2], index & 3);
        }
        for (; stencil !== undefined; stencil = stencil.next) {
          out.put(stencil.text);
          const { label } = stencil;
          if (label === undefined) break;
          if (label.number !== number) {
            label.number = number;
            label.name = renaming.create(label.variable);
          }
          out.put(label.name as Chunk);
        }
      } while (++k < end);
    }
    out.put(this.newline);
  }

  private cut(term: Term, place: number): Stencil {
    const { scratch, shapes, shape } = this;
    const gaps: { readonly text: Chunk; readonly variable: Term }[] = [];
    const of = (variable: Term): Chunk => {
      gaps.push({ text: scratch.cut(), variable });
      return shapes.chunk("");
    };
    if (place === 0) this.writer.write(term, shapes, { of });
    else {
      scratch.put(shape.pieces[place & AFTER_ANOTHER]);
      const around = term.op.kind === "symbol" ? shapes.wrap(shape, ARGUMENT_AT[place], term.op) : Wrap.None;
      this.writer.write(term, shapes, { of }, around);
      if (place === AFTER_ANOTHER) scratch.put(shape.pieces[2]);
    }
    let stencil = scratch.size > 0 ? new Stencil(scratch.cut(), undefined, undefined) : undefined;
    for (let i = gaps.length - 1; i >= 0; i--) stencil = new Stencil(gaps[i].text, this.labelOf(gaps[i].variable), stencil);
    return stencil as Stencil;
  }

  private labelOf(variable: Term): Label {
    let label = this.labels.get(variable);
    if (label === undefined) this.labels.set(variable, (label = new Label(variable)));
    return label;
  }
}
