import { equal, type Constraint, type Operator, type Term } from "@eunify/core";
import type { Arithmetic } from "../arithmetic.js";
import type { System } from "../system.js";
import type { Descent } from "./shapes.js";
import { Change, type Call } from "./size-change.js";

/**
 * The calls that a rule makes within its group, with the integer arguments compared by value. One is smaller if the rule's
 * conditions, and the tests of the conditionals around the call, show that it falls and was not negative.
 */
export function countedCalls(
  { rule, left, smaller }: Descent,
  group: readonly Operator[],
  { primitives }: System,
  arithmetic: Arithmetic,
): Call[] {
  const calls: Call[] = [];
  const changeOf = (whole: Term, part: Term, facts: readonly Constraint[]): Change => {
    if (equal(whole, part)) return Change.NoLarger;
    if (![whole, part].every((term) => arithmetic.isInteger(facts, term))) return Change.Unknown;
    const fall = arithmetic.signsOf(facts, whole, part);
    if (fall.includes(-1)) return Change.Unknown;
    return fall.includes(0) || arithmetic.signsOf(facts, whole).includes(-1) ? Change.NoLarger : Change.Smaller;
  };
  const visit = (term: Term, facts: readonly Constraint[]): void => {
    if (group.includes(term.op))
      calls.push({ left, call: term, changeOf: (whole, part) => changeOf(whole, part, facts) });
    const isBranching = primitives.hookOf(term) === "KEQUAL.ite";
    term.args.forEach((arg, i) => {
      const right = isBranching && i > 0 ? primitives.termOf(i === 1) : undefined;
      visit(arg, right === undefined ? facts : [...facts, { kind: "equal", left: term.args[0], right }]);
    });
  };
  // Only the right side, which comes last, waits for all the conditions.
  smaller.forEach((term, i) => visit(term, i === smaller.length - 1 ? rule.conditions : []));
  return calls;
}
