import { equal, isSubsort, isVariable, type Term } from "@eunify/core";
import { Rank, type Claims } from "./claims.js";

/** Larger values are not outlined, as they may be far larger than they are in memory. */
const LARGEST = 4096;

/** Facts about a unifier's values that every instance shares. Most pairs of unifiers differ in these alone. */
export interface Outline {
  readonly values: readonly Term[];
  /** For each variable inside the values, the set of values that have it, as bits modulo 31. */
  readonly supports: readonly number[];
  /** For each value, its number of leaves. */
  readonly leaves: readonly number[];
  /** The highest rank of any operator inside. */
  readonly rank: Rank;
}

export function outline(values: readonly Term[], claims: Claims): Outline {
  const supports = new Map<Term, number>();
  let rank = Rank.Free;
  const leaves = values.map((value, i) => {
    let count = 0;
    const stack = value.size > LARGEST ? [] : [value];
    if (stack.length === 0) rank = Rank.Cancelling;
    for (let term = stack.pop(); term !== undefined; term = stack.pop()) {
      rank = Math.max(rank, claims.of(term.op).rank);
      if (term.args.length === 0) count++;
      if (isVariable(term)) supports.set(term, (supports.get(term) ?? 0) | (1 << (i % 31)));
      for (const arg of term.args) stack.push(arg);
    }
    return count;
  });
  return { values, supports: [...new Set(supports.values())], leaves, rank };
}

/** False if `special` is surely no instance of `general`. */
export function mayGeneralize(general: Outline, special: Outline, claims: Claims): boolean {
  if (general.rank > Rank.Collapsing || special.rank > Rank.Collapsing) return true;
  if (general.rank <= Rank.Rigid) {
    for (let i = 0; i < general.leaves.length; i++) if (general.leaves[i] > special.leaves[i]) return false;
  }
  // No variable can cancel, so one of `special` is in exactly the values where those that it came from were.
  for (const support of special.supports) {
    let covered = 0;
    for (const source of general.supports) if ((source & ~support) === 0) covered |= source;
    if (covered !== support) return false;
  }
  return general.values.every((value, i) => mayMatch(value, special.values[i], claims));
}

function mayMatch(pattern: Term, subject: Term, claims: Claims): boolean {
  if (pattern.ground) return equal(pattern, subject);
  if (isVariable(pattern)) return isSubsort(subject.sort, pattern.sort);
  return pattern.op === subject.op || claims.of(pattern.op).rank === Rank.Collapsing;
}
