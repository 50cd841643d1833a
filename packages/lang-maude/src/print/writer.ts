import { apply, type Term } from "@eunify/core";
import { countOf } from "@eunify/core/iterated";
import { chunkOf, type Bytes, type Chunk } from "./bytes.js";
import { Wrap, type Shape, type Shapes } from "./shapes.js";

/** Gives the text of each variable. One that is an argument comes with its `outer` shape and index for `Shapes.wrap`. */
export interface Labels {
  of(variable: Term, outer?: Shape, index?: number): Chunk;
}

/** A term that is partly written. Frames are kept for reuse, linked both ways. */
class Frame {
  term: Term | undefined = undefined;
  shape: Shape | undefined = undefined;
  wrap = Wrap.None;
  next = 0;
  inner: Frame | undefined = undefined;

  constructor(readonly outer: Frame | undefined) {}
}

/** Writes terms of any depth as bytes. */
export class TermWriter {
  private readonly open = chunkOf("(");
  private readonly close = chunkOf(")");
  private readonly bottom = new Frame(undefined);

  constructor(private readonly out: Bytes) {}

  /** A term that is an argument of another comes with the shape of that, and its index for `Shapes.wrap`. */
  write(root: Term, shapes: Shapes, labels: Labels, outer?: Shape, place = 0): void {
    const { out } = this;
    if (root.op.kind !== "symbol" && root.op.kind !== "literal") return out.put(labels.of(root));
    if (root.op.kind === "literal") return void this.putWord(root, shapes, outer);
    // The term at hand is in these variables. `frame` is free for it, and those outside hold the terms around it.
    let frame = this.bottom;
    let term = root;
    let shape = shapes.of(root.op);
    let wrap = outer ? shapes.wrap(outer, place, root.op) : shape.doubtful ? Wrap.Qualified : Wrap.None;
    let next = 0;
    if (shape.varies) {
      if (this.putWord(root, shapes, outer)) return;
      ({ shape, wrap } = formOf(root, shapes, outer, place));
    }
    for (;;) {
      const { pieces } = shape;
      if (next === 0) {
        if (wrap !== Wrap.None) out.put(this.open);
        if (!shape.flat && term.args.length >= pieces.length) term = nested(term);
        if (shape.rule.count !== undefined) {
          if (shape === shapes.power(term.op)) out.text(`${term.op.name}^${countOf(term)}`);
          next = 1;
        }
      }
      const { args } = term;
      const count = args.length;
      const flat = count >= pieces.length;
      let inner: Term | undefined;
      let innerShape: Shape | undefined;
      let innerWrap = Wrap.None;
      while (next < count) {
        out.put(pieces[flat && next > 1 ? 1 : next]);
        const arg = args[next++];
        const index = !flat || next === 1 ? next - 1 : next === count ? 1 : 2;
        if (arg.op.kind !== "symbol" && arg.op.kind !== "literal") {
          out.put(labels.of(arg, shape, index));
          continue;
        }
        innerWrap = shapes.wrap(shape, index, arg.op);
        if (innerWrap === Wrap.Varies) {
          if (this.putWord(arg, shapes, shape)) continue;
          ({ shape: innerShape, wrap: innerWrap } = formOf(arg, shapes, shape, index));
        }
        if (arg.args.length > 0 || innerWrap !== Wrap.None) {
          inner = arg;
          break;
        }
        out.put(shapes.of(arg.op).pieces[0]);
      }
      if (inner !== undefined) {
        frame.term = term;
        frame.shape = shape;
        frame.wrap = wrap;
        frame.next = next;
        frame = frame.inner ??= new Frame(frame);
        term = inner;
        shape = innerShape ?? shapes.of(inner.op);
        wrap = innerWrap;
        next = 0;
        continue;
      }
      out.put(pieces[pieces.length - 1]);
      if (wrap !== Wrap.None) out.put(wrap === Wrap.Qualified ? shapes.qualifier(term) : this.close);
      if (frame.outer === undefined) return;
      frame = frame.outer;
      term = frame.term as Term;
      shape = frame.shape as Shape;
      wrap = frame.wrap;
      next = frame.next;
    }
  }

  /** Writes a numeral or a literal, and nothing for any other term. */
  private putWord(term: Term, shapes: Shapes, outer: Shape | undefined): boolean {
    const { out } = this;
    const { grammar } = shapes;
    const word = grammar.values.word(term);
    if (word === undefined || (term.args.length > 0 && grammar.clashingWords.has(word))) return false;
    const qualified = (grammar.sharedWords.has(word) || grammar.values.overloaded) && outer?.telling !== true;
    if (qualified) out.put(this.open);
    out.text(word);
    if (qualified) out.put(shapes.qualifier(term));
    return true;
  }
}

/** How to write a term whose operator's shape varies, if it is not one token. */
function formOf(term: Term, shapes: Shapes, outer: Shape | undefined, index: number): { shape: Shape; wrap: Wrap } {
  if (term.op.attributes.iterated && countOf(term) !== 1n) return { shape: shapes.power(term.op), wrap: Wrap.None };
  const shape = shapes.of(term.op);
  return { shape, wrap: shapes.usualWrap(outer, index, shape) };
}

/** A flat term with two arguments at each level. */
function nested({ op, args }: Term): Term {
  return args.reduceRight((right, left) => apply(op, [left, right]));
}
