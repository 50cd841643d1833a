import { TermMap, type Context, type Equation, type Operator, type Term } from "@eunify/core";
import { mayHold } from "@eunify/core/flat";
import { cancel, type Cancelled } from "./cancel.js";
import type { LinearSystem } from "./diophantine.js";
import type { Bounds } from "./covers.js";

/** Beyond this many unknowns, further equations wait: they are cheaper to solve with the first ones' bindings. */
const MOST_JOINT_UNKNOWNS = 48;

/**
 * AC equations as linear ones: an unknown for each distinct operand. A foreign term stands as a variable, and is
 * unified with its value afterwards. An operand is atomic unless an instance of it can have the operator on top.
 */
export class OperandSystem implements LinearSystem, Bounds {
  readonly operands: Term[] = [];
  // These are filled by `push`: `map` changes the kind of its result once it is optimised, which undoes all that reads it.
  readonly rows: number[][] = [];
  readonly atomic: boolean[] = [];
  readonly optional: boolean[] = [];
  readonly isolated: boolean[] = [];
  /** The equations that share no variable with those taken, or would have made the system too large. */
  readonly remaining: Equation[];
  private readonly unknowns = new TermMap<number>();

  constructor(
    private readonly op: Operator,
    equations: readonly Equation[],
    private readonly context: Context,
  ) {
    const { operands } = this;
    const waiting: Cancelled[] = [];
    for (const equation of equations) waiting.push(uncancelKeys(cancel(op, equation, context)));
    this.remaining = equations.slice();
    const taken: Cancelled[] = [];
    for (let next = 0; next >= 0; next = waiting.findIndex((sides) => this.joins(sides))) {
      const sides = waiting.splice(next, 1)[0];
      this.remaining.splice(next, 1);
      taken.push(sides);
      for (let i = 0; i < sides.left.length; i++) this.unknownOf(sides.left[i]);
      for (let i = 0; i < sides.right.length; i++) this.unknownOf(sides.right[i]);
    }
    for (let k = 0; k < taken.length; k++) this.rows.push(this.rowOf(taken[k]));
    // Within one equation, equal keys have been paired already, so concrete keys that are left are all different.
    const keyed = taken.length === 1 && taken[0].sameKey.length === 0 ? op.attributes.entry : undefined;
    for (let i = 0; i < operands.length; i++) {
      const operand = operands[i];
      this.atomic.push(!context.maySpread(op, operand));
      this.optional.push(context.mayVanish(op, operand));
      this.isolated.push((operand.op === keyed ? operand.args[0] : operand).concrete);
    }
  }

  conflict(a: number, b: number): boolean {
    const { atomic, operands, context } = this;
    if (atomic[a] && atomic[b]) return !context.mayUnify(operands[a], operands[b]);
    return !mayHold(this.op, operands[atomic[a] ? b : a], operands[atomic[a] ? a : b], context);
  }

  unknownOf(operand: Term): number {
    let unknown = this.unknowns.get(operand);
    if (unknown === undefined) this.unknowns.set(operand, (unknown = this.operands.push(operand) - 1));
    return unknown;
  }

  private rowOf({ left, right }: Cancelled): number[] {
    const row: number[] = [];
    while (row.length < this.operands.length) row.push(0);
    for (let i = 0; i < left.length; i++) row[this.unknownOf(left[i])]++;
    for (let i = 0; i < right.length; i++) row[this.unknownOf(right[i])]--;
    return row;
  }

  private joins({ left, right }: Cancelled): boolean {
    if (this.operands.length + left.length + right.length > MOST_JOINT_UNKNOWNS) return false;
    const shared = (operand: Term): boolean => !operand.ground && this.unknowns.get(operand) !== undefined;
    return left.some(shared) || right.some(shared);
  }
}

/** Puts back the entries with equal keys, which an equation has here only if it was bound since its last step. */
function uncancelKeys({ left, right, sameKey }: Cancelled): Cancelled {
  if (sameKey.length === 0) return { left, right, sameKey };
  return { left: [...left, ...sameKey.map((p) => p.left)], right: [...right, ...sameKey.map((p) => p.right)], sameKey };
}
