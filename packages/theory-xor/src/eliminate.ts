import type { Term } from "@eunify/core";
import type { Power, PureProblem } from "@eunify/core/cancelling";

/** Gauss-Jordan elimination modulo 2, where a sum is the set of its operands. */
export function eliminate(problem: PureProblem): Map<Term, Power[]> | undefined {
  const values = new Map<Term, Set<Term>>();
  const add = (sum: Set<Term>, operands: ReadonlySet<Term>): void => {
    problem.tick(operands.size);
    for (const operand of operands) if (!sum.delete(operand)) sum.add(operand);
  };
  for (const row of problem.rows) {
    const sum = new Set<Term>();
    for (const [base, times] of row) if (times % 2n !== 0n) add(sum, values.get(base) ?? new Set([base]));
    if (sum.size === 0) continue;
    const pivot = problem.unknowns.find((unknown) => sum.has(unknown));
    if (pivot === undefined) return undefined;
    // Adding a sum that is zero keeps a value as it is, and takes the pivot out of it.
    for (const value of values.values()) if (value.has(pivot)) add(value, sum);
    sum.delete(pivot);
    values.set(pivot, sum);
  }
  return new Map(Array.from(values, ([unknown, sum]) => [unknown, Array.from(sum, (base): Power => [base, 1n])]));
}
