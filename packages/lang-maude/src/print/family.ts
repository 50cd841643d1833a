import { isVariable, variablesOf, type Batch, type Family, type Term } from "@eunify/core";
import type { Bytes } from "./bytes.js";
import type { Renaming } from "./renaming.js";
import type { Shapes } from "./shapes.js";
import { AFTER_ANOTHER, BEFORE_ANOTHER, Cutter, PLACES, Stencil } from "./stencils.js";

/** A batch whose answers might have more symbols is written as terms, which has a limit of its own. */
const MOST_SYMBOLS = 1_000_000;

/** One variable of the problem. Its value is `fixed` unless `source`, an index into `Family.left`, gives it pieces. */
interface Line {
  readonly binding: Stencil;
  readonly source: number;
  readonly fixed: Stencil | undefined;
}

/** Writes the bindings of a batch's unifiers, from a stencil for each piece and place. */
export class FamilyWriter {
  private readonly lines: Line[] = [];
  private readonly stencils: Stencil[] = [];
  private readonly cutter: Cutter;

  /** Undefined if the text of a value is not just that of its pieces in a row. */
  static of({ general, family }: Batch, shapes: Shapes, renaming: Renaming): FamilyWriter | undefined {
    const { variables, values } = general;
    const { flat, doubtful } = shapes.of(family.op);
    const longest = family.cells.length * largest(family.pieces) + largest(values) + (family.unit?.size ?? 0);
    if (!flat || doubtful || values.length === 0 || values.length * longest > MOST_SYMBOLS) return undefined;
    const sources = new Map<Term, number>();
    family.left.forEach((term, i) => isVariable(term) && sources.set(term, i));
    if (variablesOf(values.filter((value) => !isVariable(value))).some((each) => sources.has(each))) return undefined;

    const writer = new FamilyWriter(family, shapes, renaming);
    values.forEach((value, i) => {
      const source = sources.get(value) ?? -1;
      const fixed = source < 0 ? value : family.unit;
      const binding = new Stencil(shapes.named(variables[i]).binding);
      writer.lines.push({ binding, source, fixed: fixed && writer.cutter.whole(fixed) });
    });
    return writer;
  }

  private constructor(
    private readonly family: Family,
    shapes: Shapes,
    private readonly renaming: Renaming,
  ) {
    this.cutter = new Cutter(shapes);
  }

  /** Each unifier of the batch must have another `number`. */
  write(out: Bytes, number: number): void {
    const { lines, stencils, renaming } = this;
    const { pieces, cells, starts, ends } = this.family;
    if (stencils.length < PLACES * pieces.length) this.cutNewPieces();
    let { view, limit, size: at } = out;
    for (let i = 0; i < lines.length; i++) {
      const { binding, source, fixed } = lines[i];
      const start = source < 0 ? 0 : starts[source];
      const end = source < 0 ? 0 : ends[source];
      // One loop writes the start of the line and then the value, as less code is optimised sooner.
      for (let k = start - 1; k < end || k === start; k++) {
        const place = (k > start ? AFTER_ANOTHER : 0) | (k + 1 < end ? BEFORE_ANOTHER : 0);
        let stencil = k < start ? binding : k < end ? stencils[PLACES * cells[k] + place] : fixed;
        if (stencil !== undefined && at + stencil.room > limit) {
          out.size = at;
          out.grow(at + stencil.room);
          ({ view, limit } = out);
        }
        for (; stencil !== undefined; stencil = stencil.next) {
          at = stencil.text.copyTo(view, at);
          const { label } = stencil;
          if (label === undefined) break;
          if (label.number !== number) {
            label.number = number;
            label.name = renaming.create(label.variable);
          }
          at = label.name.copyTo(view, at);
        }
      }
    }
    out.size = at;
  }

  private cutNewPieces(): void {
    const { op, pieces } = this.family;
    for (let i = this.stencils.length / PLACES; i < pieces.length; i++) {
      for (let place = 0; place < PLACES; place++) this.stencils.push(this.cutter.operand(op, pieces[i], place));
    }
  }
}

function largest(terms: readonly Term[]): number {
  return terms.reduce((most, term) => Math.max(most, term.size), 1);
}
