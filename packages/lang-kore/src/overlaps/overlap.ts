import type { Unifier } from "@eunify/core";
import type { KoreDefinition } from "../read/definition.js";
import type { Pair, Side } from "./side.js";
import { textOf, type OverlapText } from "./text.js";

/**
 * Why an overlap needs no attention: a rule is `non-executable`; the rules are `interleaving`, so that both orders have one
 * result; just one of them is `cooling`; or they are `hidden` by rules of a higher priority than both.
 */
export type SetAside = "non-executable" | "interleaving" | "cooling" | "hidden";

export interface Standing {
  readonly setAside: SetAside | null;
  /** For a `hidden` overlap, the rules of which one always goes first. */
  readonly hiddenBy?: readonly string[];
}

/** The JSON of an overlap. Its terms are KORE. */
export interface OverlapRecord extends Standing {
  readonly rules: Pair<string>;
  readonly lines: Pair<number>;
  readonly bindings: Readonly<Record<string, string>>;
  readonly constraints: readonly string[];
  readonly priorities: Pair<number>;
  readonly locations: Pair<string | null>;
}

/** Two rules, and one most general way in which both apply to one configuration. */
export interface Overlap extends Standing {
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

export function createOverlap(
  definition: KoreDefinition,
  sides: Pair<Side>,
  unifier: Unifier,
  standing: Standing,
): Overlap {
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
    ...standing,
    unifier,
    readable: () => textOf(definition, sides, unifier),
    toJSON() {
      const { notation } = definition;
      const names = notation.names(unifier.variables);
      const bindings = Object.fromEntries(
        unifier.entries().map(([each, value]) => [notation.variable(each), notation.term(value, names, each.sort)]),
      );
      const constraints = unifier.constraints.map((constraint) => notation.constraint(constraint, names));
      return { rules, lines, bindings, constraints, priorities, locations, ...standing };
    },
  };
}
