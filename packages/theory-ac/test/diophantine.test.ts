import fc from "fast-check";
import { expect, test } from "vitest";
import { minimalSolutions } from "../src/diophantine.js";

const LARGEST = 6;

function basisOf(rows, atomic) {
  const run = minimalSolutions({ rows, atomic, isolated: atomic.map(() => false), conflict: () => false });
  let next = run.next();
  while (!next.done) next = run.next();
  return next.value.map(({ unknowns, values }) => atomic.map((_, i) => values[unknowns.indexOf(i)] ?? 0));
}

function bruteForce(rows, atomic) {
  const vectors = atomic.reduce(
    (prefixes, bounded) =>
      prefixes.flatMap((v) => Array.from({ length: bounded ? 2 : LARGEST + 1 }, (_, n) => [...v, n])),
    [[]],
  );
  const solves = (v) => v.some(Boolean) && rows.every((row) => row.reduce((sum, c, i) => sum + c * v[i], 0) === 0);
  const solutions = vectors.filter(solves);
  return solutions.filter((v) => !solutions.some((u) => u !== v && u.every((n, i) => n <= v[i])));
}

test("the basis is exactly the minimal solutions", () => {
  const four = (each) => fc.array(each, { minLength: 4, maxLength: 4 });
  const rows = fc.array(four(fc.integer({ min: -3, max: 3 })), { minLength: 1, maxLength: 2 });
  const property = fc.property(rows, four(fc.constantFrom(false, false, true)), (system, atomic) => {
    const small = basisOf(system, atomic).filter((v) => v.every((n) => n <= LARGEST));
    expect(small.sort()).toEqual(bruteForce(system, atomic).sort());
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("large coefficients need no call stack", () => {
  expect(basisOf([[20_000, -19_999]], [false, false])).toEqual([[19_999, 20_000]]);
});
