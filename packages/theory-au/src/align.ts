import { isVariable, type Alternative, type Context, type Family, type Operator, type Term } from "@eunify/core";
import { mayHold, members, narrowerPieceSort, needsUnit } from "@eunify/core/flat";
import { Lattice, LEFT_ENDS, RIGHT_ENDS, SHARE, type LinearEquation } from "./lattice.js";

/** The solutions of an equation in which no operand that can be a longer word is repeated. They are finitely many. */
export function* alignments(
  op: Operator,
  left: readonly Term[],
  right: readonly Term[],
  solved: boolean,
  context: Context,
): Generator<Alternative | undefined> {
  const isOptional = (operand: Term): boolean => !context.maySpread(op, operand) && context.mayVanish(op, operand);
  const optional = [...new Set([...left.filter(isOptional), ...right.filter(isOptional)])];
  // An element that may be the unit is tried as each. `absent` counts through the subsets in binary.
  const absent = new Set<Term>();
  for (;;) {
    const present = (word: readonly Term[]): readonly Term[] =>
      absent.size === 0 ? word : word.filter((operand) => !absent.has(operand));
    yield* members(new Alignment(op, present(left), present(right), [...absent], solved, context));
    const next = optional.find((operand) => !absent.delete(operand));
    if (next === undefined) return;
    absent.add(next);
    yield undefined;
  }
}

/**
 * Reads a path through the lattice: both sides are one word of pieces, and each operand is a stretch of it.
 * The pieces start with the operands.
 */
class Alignment implements LinearEquation, Family {
  readonly leftVariable: boolean[] = [];
  readonly rightVariable: boolean[] = [];
  readonly withUnit: boolean;
  readonly unit: Term | undefined;
  readonly left: readonly Term[];
  readonly pieces: Term[];
  readonly cells: number[] = [];
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  private readonly lattice: Lattice;
  /** The length of the word before each move. */
  private readonly lengths = [0];
  /** The piece that two variables have in common, by their cell. */
  private shared: Map<number, number> | undefined = undefined;
  private finished = false;

  constructor(
    readonly op: Operator,
    private readonly first: readonly Term[],
    private readonly second: readonly Term[],
    absent: readonly Term[],
    readonly solved: boolean,
    private readonly context: Context,
  ) {
    const spreads: Term[] = [];
    this.pieces = first.concat(second);
    this.left = this.pieces.concat(absent);
    for (let i = 0; i < this.left.length; i++) {
      this.cells.push(0);
      this.starts.push(0);
      this.ends.push(0);
      this.lengths.push(0);
      if (i >= this.pieces.length) continue;
      const spread = context.maySpread(op, this.pieces[i]);
      (i < first.length ? this.leftVariable : this.rightVariable).push(spread);
      if (spread) spreads.push(this.pieces[i]);
    }
    this.withUnit = needsUnit(op, spreads, context);
    this.unit = context.unitOf(op);
    this.lattice = new Lattice(this);
  }

  compatible(i: number, j: number): boolean {
    const { op, first, second, context } = this;
    if (this.leftVariable[i]) return mayHold(op, first[i], second[j], context);
    return this.rightVariable[j] ? mayHold(op, second[j], first[i], context) : context.mayUnify(first[i], second[j]);
  }

  next(): boolean | undefined {
    if (this.pieces.length === 0) return !this.finished && (this.finished = true);
    const found = this.lattice.next();
    if (found === true) this.readPath();
    return found;
  }

  private readPath(): void {
    const { moves, rows, columns, unchanged, length: count } = this.lattice;
    const { cells, lengths, starts, ends } = this;
    const offset = this.first.length;
    let length = lengths[unchanged];
    for (let k = unchanged; k < count; k++) {
      const i = rows[k];
      const j = columns[k];
      if (moves[k] & SHARE) cells[length++] = this.piece(i, j);
      lengths[k + 1] = length;
      if (moves[k] & LEFT_ENDS) {
        starts[i] = i === 0 ? 0 : ends[i - 1];
        ends[i] = length;
      }
      if (moves[k] & RIGHT_ENDS) {
        starts[offset + j] = j === 0 ? 0 : ends[offset + j - 1];
        ends[offset + j] = length;
      }
    }
  }

  private piece(i: number, j: number): number {
    const { first } = this;
    if (!this.leftVariable[i]) return !this.rightVariable[j] && isVariable(first[i]) ? first.length + j : i;
    if (!this.rightVariable[j]) return first.length + j;
    return this.shared?.get(i * this.second.length + j) ?? this.share(i, j);
  }

  private share(i: number, j: number): number {
    const { op, first, second, context } = this;
    const sort = narrowerPieceSort(op, first[i].sort, second[j].sort, this.withUnit, context);
    const piece = this.pieces.push(context.fresh(sort)) - 1;
    (this.shared ??= new Map()).set(i * second.length + j, piece);
    return piece;
  }
}
