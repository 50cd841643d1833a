import {
  ANY,
  equal,
  EunifyError,
  isSubsort,
  isVariable,
  mapConstraint,
  Substitution,
  TermMap,
  termsOf,
  variablesOf,
  type Constraint,
  type Context,
  type Term,
} from "@eunify/core";
import { escapeControls, suggestion, type RuleSystem, type StatedRule } from "@eunify/core/language";
import { canonical } from "@eunify/rewrite";
import { subtermsOf } from "./subterms.js";
import type { Unification } from "./unification.js";

const DEFAULT_PRIORITY = 50;
const MOST_ALTERNATIVES = 1000;

/** A rule whose terms are normal modulo the axioms, with no pattern on the left and with variables of its own. */
export interface Rule {
  readonly stated: StatedRule;
  readonly left: Term;
  readonly right: Term;
  readonly conditions: readonly Constraint[];
  readonly priority: number;
}

export const termsOfRule = ({ left, right, conditions }: Rule): Term[] => [left, right, ...conditions.flatMap(termsOf)];

export function instanceOfRule(rule: Rule, substitution: Substitution, context: Context): Rule {
  const instance = (term: Term): Term => canonical(substitution.apply(term), context);
  const conditions = rule.conditions.map((each) => mapConstraint(each, instance));
  return { ...rule, left: instance(rule.left), right: instance(rule.right), conditions };
}

/** One rule for each alternative of a left side with `PATTERN.or` and its like. */
export function prepare(stated: StatedRule, unification: Unification, context: Context): Rule[] {
  const { left, right, conditions = [], priority = DEFAULT_PRIORITY } = stated;
  const given = { stated, left, right, conditions, priority };
  const rule = instanceOfRule(given, unification.renaming(termsOfRule(given)), context);
  if (!subtermsOf([rule.left]).some((term) => context.natureOf(term) === "pattern"))
    return [withoutRest(rule, context)];
  const whole = unification.fresh(ANY);
  const { all, isComplete } = unification.unifiers(whole, rule.left, MOST_ALTERNATIVES);
  if (!isComplete) throw new EunifyError("limit", `the left side on line ${stated.line} has too many alternatives`);
  return all.map(({ substitution, constraints }) => {
    const each = instanceOfRule({ ...rule, left: whole }, substitution, context);
    return { ...each, conditions: [...constraints.filter(({ kind }) => kind !== "defined"), ...each.conditions] };
  });
}

/**
 * `Rest + a + b = Rest + c` takes the same steps as `a + b = c`, if `Rest` may be the unit. The shorter rule has far fewer
 * unifiers.
 */
function withoutRest(rule: Rule, context: Context): Rule {
  const { op, args } = rule.left;
  const unit =
    op.attributes.assoc && op.attributes.comm && !op.attributes.custom && !op.attributes.entry
      ? context.unitOf(op)
      : undefined;
  if (unit === undefined || args.length < 3) return rule;
  const tested = variablesOf(rule.conditions.flatMap(termsOf));
  for (const rest of args.filter((arg) => isVariable(arg) && isSubsort(unit.sort, arg.sort))) {
    const short = instanceOfRule(rule, new Substitution([rest], [unit]), context);
    const isRestored = (side: "left" | "right"): boolean => equal(context.build(op, [rest, short[side]]), rule[side]);
    if (isRestored("left") && isRestored("right") && !tested.some((each) => equal(each, rest))) return short;
  }
  return rule;
}

/** The conditions that are matches, each with the variables that it binds. */
export function bindersOf({ left, conditions = [] }: Pick<StatedRule, "left" | "conditions">): Map<Constraint, Term[]> {
  const known = new TermMap<true>();
  const takeNew = (term: Term): Term[] => {
    const found = variablesOf([term]).filter((each) => !known.get(each));
    for (const each of found) known.set(each, true);
    return found;
  };
  takeNew(left);
  const binders = new Map<Constraint, Term[]>();
  for (const condition of conditions) {
    const bound = condition.kind === "equal" ? takeNew(condition.left) : [];
    if (bound.length > 0) binders.set(condition, bound);
  }
  return binders;
}

/** A match stays, as the right side may need what it binds. */
export function withoutConditions(rule: StatedRule): StatedRule {
  return { ...rule, conditions: [...bindersOf(rule).keys()] };
}

const namesOf = ({ line, label, left }: StatedRule): string[] => [`${line}`, ...(label ? [label] : []), left.op.name];

/** The systems with only the rules that go by one of `names`: a line, a label, or the operator at the top of the left side. */
export function chooseRules(systems: readonly RuleSystem[], names: readonly string[]): RuleSystem[] {
  const known = new Set(systems.flatMap(({ rules }) => rules.filter(({ trusted }) => !trusted).flatMap(namesOf)));
  const unknown = names.find((name) => !known.has(name));
  if (unknown !== undefined) {
    const advice = suggestion(unknown, known) || "; give its line, its label or the operator at its top";
    throw new EunifyError("input", `unknown rule ${escapeControls(unknown + advice)}`);
  }
  return systems.flatMap((system) => {
    const rules = system.rules.filter((rule) => rule.trusted || namesOf(rule).some((name) => names.includes(name)));
    return rules.every(({ trusted }) => trusted) ? [] : { ...system, rules };
  });
}
