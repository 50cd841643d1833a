// Most rules want one operand of a sum, and the rest: `X * neg(Y)`, `X + 0`. That takes an index, and no pool.
import { equal, type Context, type Move, type Operator, type Term } from "@eunify/core";
import { applyFlat, copiesOf, operandsOf } from "@eunify/core/flat";

/** The moves that part the sum in `register` into one operand and at least `least` others. */
export class Peel {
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
      const operands = this.operands();
      if (operands.length <= this.least) return false;
      for (let i = start; i < operands.length; i++) {
        const operand = operands[i];
        if ((head !== undefined && operand.op !== head) || (i > 0 && equal(operand, operands[i - 1]))) continue;
        this.index = i;
        this.registers[target] = operand;
        return true;
      }
      return false;
    };
    return { first: () => from(0), next: () => from(this.index + 1) };
  }

  /** Gives the sum of the other operands. */
  rest(target: number): Move {
    const first = (context: Context): boolean => {
      const operands = this.operands();
      const { index } = this;
      if (operands.length === 2) this.registers[target] = operands[1 - index];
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
      const operands = this.operands();
      const known = operandsOf(this.op, value(context), this.unit);
      if (known.length !== operands.length - 1) return false;
      for (let i = 0; i < known.length; i++) if (!equal(known[i], operands[i < this.index ? i : i + 1])) return false;
      return true;
    };
    return { first };
  }

  private operands(): readonly Term[] {
    return operandsOf(this.op, this.registers[this.register], this.unit);
  }
}
