import { isVariable, termsOf, variablesOf, type Term } from "@eunify/core";
import { hasCustom } from "@eunify/core/engine";
import { hasChoice } from "./critical-pairs.js";
import type { Inquiry } from "./inquiry.js";
import { bindersOf, termsOfRule, type Rule } from "./rules.js";
import { subtermsOf } from "./subterms.js";
import type { System } from "./system.js";
import { proveTermination } from "./termination/prove.js";

/**
 * Whether a system whose critical pairs all join is confluent, and a sentence on why.
 */
export function whyConfluent(
  system: System,
  { joined, arithmetic }: Inquiry,
): { readonly sufficient: boolean; readonly reason: string } {
  const pairs =
    joined === 0
      ? "no two steps conflict"
      : `${joined === 1 ? "the one critical pair joins" : `all ${joined} critical pairs join`}`;
  const proof = proveTermination(system, arithmetic);
  if (proof.proved) return { sufficient: true, reason: `${pairs}, and the rules terminate: ${proof.reason}` };
  const own = system.rules.filter(({ stated }) => !stated.trusted);
  if (joined === 0 && own.every((rule) => isPlain(rule) && onlyTests(rule, system))) {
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

/**
 * Whether each condition compares a term with a fixed value, or two terms that no rule of the text rewrites. Otherwise it can
 * do what a repeated variable does: with `b = f(b)`, `f(X) = a if X = f(X)` takes `b` to both `a` and `f(a)`.
 */
function onlyTests(rule: Rule, system: System): boolean {
  const binders = bindersOf(rule);
  const isRewritten = (term: Term): boolean =>
    subtermsOf([term]).some(({ op }) => system.rulesFor(op).some(({ stated }) => !stated.trusted));
  return rule.conditions.every((condition) => {
    const sides = termsOf(condition);
    const isTest = sides.some((side) => side.ground && !isRewritten(side)) || !sides.some(isRewritten);
    return condition.kind !== "equal" || binders.has(condition) || isTest;
  });
}
