import { isVariable, variablesOf, type Term } from "@eunify/core";
import { hasCustom } from "@eunify/core/engine";
import { hasChoice } from "./critical-pairs.js";
import { termsOfRule, type Rule } from "./rules.js";
import type { System } from "./system.js";
import { proveTermination } from "./termination/prove.js";

/**
 * Whether a system whose critical pairs all join is confluent, and a sentence on why. `joined` is the number of those that
 * needed steps for that.
 */
export function whyConfluent(
  system: System,
  joined: number,
): { readonly sufficient: boolean; readonly reason: string } {
  const pairs =
    joined === 0
      ? "no two steps conflict"
      : `${joined === 1 ? "the one critical pair joins" : `all ${joined} critical pairs join`}`;
  const proof = proveTermination(system);
  if (proof.proved) return { sufficient: true, reason: `${pairs}, and the rules terminate: ${proof.reason}` };
  const own = system.rules.filter(({ stated }) => !stated.trusted);
  if (joined === 0 && own.every(isPlain)) {
    return { sufficient: true, reason: `${pairs}, and no left side repeats a variable or has an operator with axioms` };
  }
  return { sufficient: false, reason: `${pairs}, but termination was not proved: ${proof.reason}` };
}

/** Such rules are confluent without termination, unless they overlap: they are orthogonal. */
function isPlain(rule: Rule): boolean {
  const { left } = rule;
  const count = (term: Term): number => (isVariable(term) ? 1 : term.args.reduce((sum, arg) => sum + count(arg), 0));
  return count(left) === variablesOf([left]).length && !hasChoice(rule) && !termsOfRule(rule).some(hasCustom);
}
