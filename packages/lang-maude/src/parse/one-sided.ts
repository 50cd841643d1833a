import { apply, type Operator, type Term } from "@eunify/core";

/** The identity of an associative operator that has it on one side alone. It is a constant. */
export interface OneSided {
  readonly unit: Term;
  readonly side: "left" | "right";
}

/**
 * No theory solves equations under such an operator, but its ground terms need none: written in one normal form, they are
 * equal only if they are the same. Undefined if an operand has a variable, or may collapse to the identity or to a list.
 */
export function groundList(op: Operator, args: readonly Term[], { unit, side }: OneSided): Term | undefined {
  const operands: Term[] = [];
  for (let rest of args) {
    for (; rest.op === op; rest = rest.args[1]) operands.push(rest.args[0]);
    operands.push(rest);
  }
  const isFirm = ({ ground, op: { attributes } }: Term): boolean => ground && !attributes.unit && !attributes.custom;
  if (!operands.every(isFirm)) return undefined;
  const lasting = side === "left" ? operands.length - 1 : 0;
  const kept = operands.filter((operand, i) => i === lasting || operand.op !== unit.op);
  return kept.reduceRight((right, left) => apply(op, [left, right]));
}
