// Most rules want one operand of a sum, and the rest: `X * neg(Y)`, `X + 0`. That takes an index, and no pool.
import { equal, type Context, type Move, type Operator, type Term } from "@eunify/core";
import { applyFlat, copiesOf, isRope, operandsOf, type Rope } from "@eunify/core/flat";
import { placeOf } from "../normal-form.js";

/** The moves that part the sum in `register` into one operand and at least `least` others. */
export class Peel {
  /** The subject's operands are in `rope` if it is one, and otherwise in `operands`. */
  private rope: Rope | undefined = undefined;
  private operands: readonly Term[] = [];
  private length = 0;
  private index = 0;

  constructor(
    private readonly op: Operator,
    private readonly unit: Term | undefined,
    private readonly registers: Term[],
    private readonly register: number,
    private readonly least: number,
  ) {}

  /** Takes each distinct operand in turn that has the `head`, if that is known. */
  one(head: Operator | undefined, target: number): Move {
    const from = (start: number): boolean => {
      for (let i = start; i < this.length; i++) {
        const operand = this.at(i);
        if ((head !== undefined && operand.op !== head) || (i > 0 && equal(operand, this.at(i - 1)))) continue;
        this.index = i;
        this.registers[target] = operand;
        return true;
      }
      return false;
    };
    return { first: () => this.open() && from(0), next: () => from(this.index + 1) };
  }

  /** Takes an operand whose value is known. */
  known(value: (context: Context) => Term): Move {
    const first = (context: Context): boolean => {
      if (!this.open()) return false;
      const wanted = value(context);
      // A rope is concrete, so its order tells all its operands apart.
      this.index = this.rope === undefined ? this.length : placeOf(this.op.attributes.entry, wanted, this.rope);
      const lowest = this.rope === undefined ? 0 : Math.max(this.index - 1, 0);
      while (--this.index >= lowest) if (equal(this.at(this.index), wanted)) return true;
      return false;
    };
    return { first };
  }

  /** Gives the sum of the other operands. */
  rest(target: number): Move {
    const first = (context: Context): boolean => {
      const { operands, index } = this;
      if (this.rope !== undefined) this.registers[target] = this.rope.without(index);
      else if (operands.length === 2) this.registers[target] = operands[1 - index];
      else {
        const rest = copiesOf(operands[0], operands.length - 1);
        for (let i = 0; i < rest.length; i++) rest[i] = operands[i < index ? i : i + 1];
        if (rest.length > 64) context.tick(rest.length);
        this.registers[target] = applyFlat(this.op, rest, this.unit);
      }
      return true;
    };
    return { first };
  }

  /** Tests whether the other operands are those of a known value. */
  restIs(value: (context: Context) => Term): Move {
    const first = (context: Context): boolean => {
      const known = operandsOf(this.op, value(context), this.unit);
      if (known.length !== this.length - 1) return false;
      for (let i = 0; i < known.length; i++) if (!equal(known[i], this.at(i < this.index ? i : i + 1))) return false;
      return true;
    };
    return { first };
  }

  /** Reads the subject, and says whether it has enough operands. */
  private open(): boolean {
    const sum = this.registers[this.register];
    this.rope = sum.op === this.op && isRope(sum) ? sum : undefined;
    if (this.rope === undefined) this.operands = operandsOf(this.op, sum, this.unit);
    return (this.length = this.rope?.length ?? this.operands.length) > this.least;
  }

  private at(index: number): Term {
    return this.rope === undefined ? this.operands[index] : this.rope.at(index);
  }
}
