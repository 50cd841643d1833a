import { isVariable, type Alternative, type Context, type Operator, type Term } from "@eunify/core";
import { applyFlat, mayHold, narrowerPieceSort, needsUnit } from "@eunify/core/flat";
import { Lattice, LEFT_ENDS, RIGHT_ENDS, SHARE, type LinearEquation } from "./lattice.js";

/** The solutions of an equation in which no operand that can be a longer word is repeated. They are finitely many. */
export function* alignments(
  op: Operator,
  left: readonly Term[],
  right: readonly Term[],
  context: Context,
): Generator<Alternative | undefined> {
  const isOptional = (operand: Term): boolean => !context.maySpread(op, operand) && context.mayVanish(op, operand);
  const optional = [...new Set([...left.filter(isOptional), ...right.filter(isOptional)])];
  // An element that may be the unit is tried as each. `absent` counts through the subsets in binary.
  const absent = new Set<Term>();
  for (;;) {
    const present = (word: readonly Term[]): readonly Term[] =>
      absent.size === 0 ? word : word.filter((operand) => !absent.has(operand));
    const alignment = new Alignment(op, present(left), present(right), [...absent], context);
    for (let found = alignment.next(); found !== false; found = alignment.next()) yield found && alignment.alternative;
    const next = optional.find((operand) => !absent.delete(operand));
    if (next === undefined) return;
    absent.add(next);
    yield undefined;
  }
}

/** Reads a path through the lattice as terms: both sides are one word of pieces, and each operand is a stretch of it. */
class Alignment implements LinearEquation {
  readonly leftVariable: boolean[];
  readonly rightVariable: boolean[];
  readonly withUnit: boolean;
  readonly alternative: Alternative;
  private readonly lattice: Lattice;
  private readonly unit: Term | undefined;
  private readonly values: Term[];
  private readonly word: Term[] = [];
  /** The length of the word before each move, and before each operand. */
  private readonly lengths = [0];
  private readonly leftStarts = [0];
  private readonly rightStarts = [0];
  private readonly shared = new Map<number, Term>();
  private finished = false;

  constructor(
    private readonly op: Operator,
    private readonly left: readonly Term[],
    private readonly right: readonly Term[],
    absent: readonly Term[],
    private readonly context: Context,
  ) {
    const operands = left.concat(right);
    this.leftVariable = left.map((operand) => context.maySpread(op, operand));
    this.rightVariable = right.map((operand) => context.maySpread(op, operand));
    const spreads = operands.filter((operand) => context.maySpread(op, operand));
    this.withUnit = needsUnit(op, spreads, context);
    this.unit = context.unitOf(op);
    this.values = operands.concat(absent.map(() => this.unit as Term));
    this.alternative = { left: operands.concat(absent), right: this.values };
    this.lattice = new Lattice(this);
  }

  compatible(i: number, j: number): boolean {
    const { op, left, right, context } = this;
    if (this.leftVariable[i]) return mayHold(op, left[i], right[j], context);
    return this.rightVariable[j] ? mayHold(op, right[j], left[i], context) : context.mayUnify(left[i], right[j]);
  }

  next(): boolean | undefined {
    if (this.left.length + this.right.length === 0) return (this.finished = !this.finished);
    const found = this.lattice.next();
    if (found) this.readPath();
    return found;
  }

  private readPath(): void {
    const { moves, rows, columns, unchanged } = this.lattice;
    const { word, lengths, values, leftStarts, rightStarts } = this;
    let length = lengths[unchanged];
    for (let k = unchanged; k < moves.length; k++) {
      const i = rows[k];
      const j = columns[k];
      if (moves[k] & SHARE) word[length++] = this.piece(i, j);
      lengths[k + 1] = length;
      if (moves[k] & LEFT_ENDS) values[i] = this.stretch(leftStarts[i], (leftStarts[i + 1] = length));
      if (moves[k] & RIGHT_ENDS)
        values[this.left.length + j] = this.stretch(rightStarts[j], (rightStarts[j + 1] = length));
    }
  }

  private stretch(start: number, end: number): Term {
    return end === start + 1 ? this.word[start] : applyFlat(this.op, this.word.slice(start, end), this.unit);
  }

  private piece(i: number, j: number): Term {
    const { op, left, right, context } = this;
    if (!this.leftVariable[i]) return !this.rightVariable[j] && isVariable(left[i]) ? right[j] : left[i];
    if (!this.rightVariable[j]) return right[j];
    const cell = i * right.length + j;
    let piece = this.shared.get(cell);
    if (piece === undefined) {
      piece = context.fresh(narrowerPieceSort(op, left[i].sort, right[j].sort, this.withUnit, context));
      this.shared.set(cell, piece);
    }
    return piece;
  }
}
