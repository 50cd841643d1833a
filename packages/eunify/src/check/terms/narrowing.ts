import { isVariable, type Constraint } from "@eunify/core";
import { instanceOfPeak, type Case, type Peak } from "./cases.js";
import { instanceOfRule, termsOfRule } from "./rules.js";
import type { System } from "./system.js";

const MOST_UNIFIERS = 16;

/**
 * Peaks that cover a case in which a call is assumed to have some other value, as in `even(X) = true`. Some rule has to
 * apply to the call, so there is one peak for each way that a left side unifies with it. `turn` picks among such calls.
 */
export function narrow({ peak, symbolic }: Case, turn: number, system: System): Peak[] | undefined {
  const { unification, primitives, context } = system;
  const needsStep = (fact: Constraint): boolean => {
    if (fact.kind !== "equal" || isVariable(fact.left)) return false;
    const { left: call, right: value } = fact;
    const isPlain = !call.op.attributes.assoc && !system.mayCollapse(call) && !primitives.mayEvaluate(call);
    const hasNoOtherCall = [...call.args, value].every((term) => system.cap(term) === term);
    return isPlain && hasNoOtherCall && !unification.mayUnify(call, value);
  };
  const facts = symbolic.facts.filter(needsStep);
  const fact = facts.at(turn % (facts.length || 1));
  if (fact?.kind !== "equal" || system.given.memberships?.length) return undefined;
  const peaks: Peak[] = [];
  for (const rule of system.rulesFor(fact.left.op)) {
    const { left } = instanceOfRule(rule, unification.renaming(termsOfRule(rule)), context);
    const { all, isComplete } = unification.unifiers(left, fact.left, MOST_UNIFIERS);
    if (!isComplete) return undefined;
    for (const { substitution, constraints } of all)
      peaks.push(instanceOfPeak(peak, substitution, system, constraints));
  }
  return peaks;
}
