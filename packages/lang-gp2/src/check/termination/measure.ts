import type { Decider } from "@eunify/conditions";
import type { PairSearch } from "../../overlaps/search.js";

/** A measure that every one of `rules` lowers, as a sentence without its full stop. Undefined if none is found. */
export function findMeasure(search: PairSearch, rules: readonly number[], decider: Decider): string | undefined;
export function findMeasure(search: PairSearch, rules: readonly number[]): string | undefined {
  const shrinks = rules.map((rule) => search.side(rule, 0)).every(({ left, right }) => right.length < left.length);
  return shrinks ? "every step lowers the number of nodes and edges" : undefined;
}
