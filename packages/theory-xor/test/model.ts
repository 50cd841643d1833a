import { apply, compare, equal } from "@eunify/core";

/** A sum is a sorted list of operands, from which equal ones are struck out in pairs. */
export function evaluate(op, args) {
  const zero = op.attributes.unit();
  const operands = [];
  for (const arg of args.flatMap((term) => (term.op === op ? term.args : equal(term, zero) ? [] : [term]))) {
    const twin = operands.findIndex((other) => equal(other, arg));
    if (twin >= 0) operands.splice(twin, 1);
    else operands.push(arg);
  }
  return operands.length > 1 ? apply(op, operands.sort(compare)) : (operands[0] ?? zero);
}
