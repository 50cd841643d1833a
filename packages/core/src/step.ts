import type { Constraint, Equation } from "./constraint.js";
import type { Family } from "./family.js";
import type { Term } from "./structure.js";

/**
 * `clash`: different heads or elements. `occurs`: a variable inside its own value. `sort`: no value of the right sort.
 * `length`: too many or too few parts. `undefined`: a repeated key, or bottom. `condition`: a false constraint.
 */
export type FailureReason = "clash" | "occurs" | "sort" | "length" | "undefined" | "condition";

/** One way forward: `left[i] = right[i]` for each i, under the constraints. A variable is bound by pairing it. */
export interface Alternative {
  readonly left: readonly Term[];
  readonly right: readonly Term[];
  readonly constraints?: readonly Constraint[];
  /** Set by `members`. The search may move the family on by itself, for as long as it is `solved`. */
  readonly family?: Family;
}

/**
 * What a theory does with a pair. The kind is also the pair's priority: `fail` and `decompose` are deterministic and
 * run first, then `recurse`, then `branch` and `defer`. A pair that has to wait is stepped again if bindings change.
 * `rule` names the step in a trace, and `key` is one that a map or a set lacks, or has twice.
 */
export type Step =
  | { readonly kind: "fail"; readonly reason: FailureReason; readonly rule?: string; readonly key?: Term }
  /** Replaces the pair. With no new pairs it discharges it; with constraints alone it constrains. */
  | (Alternative & { readonly kind: "decompose"; readonly rule?: string })
  /** Work that needs a search of its own, and so waits for the deterministic pairs. */
  | { readonly kind: "recurse"; readonly run: () => Step }
  | {
      readonly kind: "branch";
      /**
       * Read lazily, each time with the bindings as they were at the first. It must end. Give undefined every
       * millisecond or so of fruitless work, so that the search can pause.
       */
      readonly alternatives: Iterable<Alternative | undefined>;
      /** From `Theory.solve`: the equations that the alternatives leave for later. */
      readonly remaining?: readonly Equation[];
      /**
       * A promise that lets the alternatives be bound unchecked. They all have the same `left`, of distinct variables and
       * of concrete terms. Each is paired with itself, or is a variable and has a resolved value of its sort, in which no
       * variable gets a value. For `[...X, ...Y] = [a]`, they are `X = [], Y = [a]` and `X = [a], Y = []`.
       */
      readonly solved?: boolean;
      /** A promise that each alternative gives at most one unifier, and that none is an instance of another's. */
      readonly irredundant?: boolean;
      readonly rule?: string;
    }
  /** Leaves the pair to `Theory.solve`, with all others of its operator. `last` lets other operators and sorts go first. */
  | { readonly kind: "defer"; readonly last?: boolean };

export function fail(reason: FailureReason, rule?: string): Step {
  return { kind: "fail", reason, rule };
}

export function decompose(
  left: readonly Term[],
  right: readonly Term[],
  rule?: string,
  constraints?: readonly Constraint[],
): Step {
  return { kind: "decompose", left, right, constraints, rule };
}

export function discharge(rule?: string): Step {
  return decompose([], [], rule);
}

export function constrain(constraint: Constraint, rule?: string): Step {
  return decompose([], [], rule, [constraint]);
}

/** A choice among `alternatives`. An array of one is no choice, and an empty one is a clash. */
export function branch(alternatives: Iterable<Alternative | undefined>, rule?: string): Step {
  if (Array.isArray(alternatives) && alternatives.length < 2) {
    const only = (alternatives as readonly Alternative[]).at(0);
    return only === undefined ? fail("clash", rule) : decompose(only.left, only.right, rule, only.constraints);
  }
  return { kind: "branch", alternatives, rule };
}
