import { combine as combineTheories, withStates, type StateSolver } from "@eunify/combinator";
import type { Theory } from "@eunify/core";

/** A solver for the union of `theories`, with its states. */
export function combine(theories: readonly Theory[]): StateSolver {
  return withStates(combineTheories(theories));
}
