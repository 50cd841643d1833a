import {
  apply,
  isVariable,
  mapConstraint,
  renameApart,
  Substitution,
  termsOf,
  transform,
  variablesOf,
  type Clock,
  type Constraint,
  type Term,
} from "@eunify/core";
import { isAnonymous } from "../print/configuration.js";
import type { KoreDefinition } from "../read/definition.js";
import type { Rule } from "../read/rule.js";

export type Pair<T> = readonly [T, T];

/** The two sides of a rule and its conditions. */
export interface Rewrite {
  readonly left: Term;
  readonly right: Term;
  readonly requires: readonly Constraint[];
}

/** A rule whose variables are renamed for one place in a pair, and whose impure calls are its own. */
export interface Side extends Rule {
  readonly variables: readonly Term[];
  /** The same rule, where each name that `#as` gives is replaced by its pattern. */
  readonly plain: Rewrite;
}

export function sideOf(rule: Rule, place: number, definition: KoreDefinition, clock: Clock): Side {
  const { impurity } = definition;
  const matched = [rule.left, ...rule.requires.flatMap(termsOf)];
  const renaming = renameApart([...matched, rule.right], ({ value }) => `${String(value)}'Hash'${place}`);
  const own = (term: Term): Term => impurity.separate(renaming.apply(term), clock);
  const rewrite = {
    left: own(rule.left),
    right: renaming.apply(rule.right),
    requires: rule.requires.map((condition) => mapConstraint(condition, own)),
  };
  return { ...rule, ...rewrite, variables: renaming.applyAll(variablesOf(matched)), plain: withoutNames(rewrite) };
}

function withoutNames({ left, right, requires }: Rewrite): Rewrite {
  const names: Term[] = [];
  const patterns: Term[] = [];
  const [bare] = transform([left], {
    enter: (term) => (term.ground || term.args.length === 0 ? term : undefined),
    leave(term, args) {
      const structured = args.filter((arg) => !isVariable(arg));
      if (term.op.attributes.builtin !== "PATTERN.and" || structured.length > 1) {
        return args === term.args ? term : apply(term.op, args);
      }
      const pattern = structured.at(0) ?? args.find((arg) => !isAnonymous(arg)) ?? args[0];
      const own = args.filter((arg) => arg !== pattern);
      // A name for two patterns says that they are equal, and has to stay.
      if (own.some((name) => names.includes(name))) return apply(term.op, [pattern, ...own]);
      for (const name of own) patterns[names.push(name) - 1] = pattern;
      return pattern;
    },
  });
  const naming = new Substitution(names, patterns);
  const expand = (term: Term): Term => naming.apply(term);
  return { left: expand(bare), right: expand(right), requires: requires.map((each) => mapConstraint(each, expand)) };
}

/** The configuration to which both rules apply. Undefined if both left sides have a connective. */
export function configurationOf(sides: Pair<Side>, unifier: Substitution): Term | undefined {
  return sides.map(({ plain }) => unifier.apply(plain.left)).find(isTerm);
}

/** Whether a pattern has no connective, such as `#Or`. */
function isTerm(pattern: Term): boolean {
  let found = false;
  transform([pattern], {
    enter: (term) =>
      (found ||= term.op.attributes.builtin?.startsWith("PATTERN.") === true) || term.concrete ? term : undefined,
  });
  return !found;
}
