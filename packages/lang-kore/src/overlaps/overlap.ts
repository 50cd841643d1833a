import {
  isVariable,
  mapConstraint,
  renameApart,
  TermMap,
  termsOf,
  transform,
  variablesOf,
  type Term,
  type Unifier,
} from "@eunify/core";
import type { KoreDefinition } from "../read/definition.js";
import type { Rule } from "../read/rule.js";

type Pair<T> = readonly [T, T];

/** A rule in the readable notation. Its variables end in `#1` or `#2`, for its place in the pair. */
export interface RuleText {
  readonly left: string;
  readonly right: string;
  readonly requires: readonly string[];
}

/** An overlap in the readable notation. The strings are plain text, not escaped for HTML. */
export interface OverlapText {
  readonly rules: Pair<RuleText>;
  /** Without those that only rename a variable of the compiler's own, as for a cell that neither rule looks at. */
  readonly bindings: readonly { readonly variable: string; readonly value: string }[];
  readonly constraints: readonly string[];
}

/** The JSON of an overlap. Its terms are KORE. */
export interface OverlapRecord {
  readonly rules: Pair<string>;
  readonly lines: Pair<number>;
  readonly bindings: Readonly<Record<string, string>>;
  readonly constraints: readonly string[];
  readonly priorities: Pair<number>;
  readonly locations: Pair<string | null>;
}

/** Two rules, and one most general way in which both apply to one configuration. */
export interface Overlap {
  /** Each rule's label; else its file and line in the K source; else `axiom:` and its line. */
  readonly rules: Pair<string>;
  /** The lines of the two `axiom` keywords. */
  readonly lines: Pair<number>;
  readonly priorities: Pair<number>;
  /** `file:line:column` in the K source, where the definition gives it. */
  readonly locations: Pair<string | null>;
  /** Its constraints are what remains of both `requires`. */
  readonly unifier: Unifier;
  readable(): OverlapText;
  toJSON(): OverlapRecord;
}

/** A rule whose variables are renamed for one place in a pair. */
export interface Side extends Rule {
  readonly variables: readonly Term[];
}

export function sideOf(rule: Rule, place: 1 | 2): Side {
  const matched = [rule.left, ...rule.requires.flatMap(termsOf)];
  const renaming = renameApart([...matched, rule.right], ({ value }) => `${String(value)}'Hash'${place}`);
  const [left, right] = renaming.applyAll([rule.left, rule.right]);
  const requires = rule.requires.map((condition) => mapConstraint(condition, (term) => renaming.apply(term)));
  return { ...rule, left, right, requires, variables: renaming.applyAll(variablesOf(matched)) };
}

export function createOverlap(definition: KoreDefinition, sides: Pair<Side>, unifier: Unifier): Overlap {
  const both = <T>(part: (side: Side) => T): Pair<T> => [part(sides[0]), part(sides[1])];
  const rules = both((side) => side.name);
  const lines = both((side) => side.line);
  const priorities = both((side) => side.priority);
  const locations = both((side) => side.location ?? null);
  return {
    rules,
    lines,
    priorities,
    locations,
    unifier,
    readable() {
      const { readable } = definition;
      const names = readable.names(unifier.variables);
      return {
        rules: both(({ left, right, requires }) => ({
          left: readable.term(left, names),
          right: readable.term(right, names),
          requires: requires.map((condition) => readable.constraint(condition, names)),
        })),
        bindings: tellingBindings(sides, unifier).map(([variable, value]) => ({
          variable: readable.variable(variable),
          value: readable.term(value, names, variable.sort),
        })),
        constraints: unifier.constraints.map((constraint) => readable.constraint(constraint, names)),
      };
    },
    toJSON() {
      const { notation } = definition;
      const names = notation.names(unifier.variables);
      const bindings = Object.fromEntries(
        unifier.entries().map(([each, value]) => [notation.variable(each), notation.term(value, names, each.sort)]),
      );
      const constraints = unifier.constraints.map((constraint) => notation.constraint(constraint, names));
      return { rules, lines, bindings, constraints, priorities, locations };
    },
  };
}

/**
 * Leaves out a renaming if one of its two variables is anonymous, and nothing else in the answer mentions that one;
 * and an anonymous name for a subterm (`#as`), whose value the other bindings give.
 */
function tellingBindings(sides: Pair<Side>, unifier: Unifier): [Term, Term][] {
  const aliases = new TermMap<true>();
  transform([sides[0].left, sides[1].left], {
    enter({ op, args }) {
      if (op.attributes.builtin === "PATTERN.and") for (const arg of args) aliases.set(arg, true);
      return undefined;
    },
  });
  const entries = unifier.entries();
  const mentions = new TermMap<number>();
  for (const term of [...entries.map(([, value]) => value), ...unifier.constraints.flatMap(termsOf)]) {
    for (const each of variablesOf([term])) mentions.set(each, (mentions.get(each) ?? 0) + 1);
  }
  const isAnonymous = ({ value }: Term): boolean => String(value).startsWith("Var'Unds");
  return entries.filter(([variable, value]) => {
    if (isAnonymous(variable) && aliases.get(variable)) return false;
    if (!isVariable(value) || value.sort !== variable.sort) return true;
    return !isAnonymous(variable) && !(isAnonymous(value) && mentions.get(value) === 1);
  });
}
