import { combine } from "@eunify/combinator";
import { apply, Signature, variable } from "@eunify/core";
import { COUNT_SORTS, declareIterated, iterate } from "@eunify/core/iterated";
import { rewriter } from "@eunify/rewrite";
import fc from "fast-check";
import { expect, test } from "vitest";
import { defaults } from "../../../tools/config/answers.js";

const solver = combine(defaults());

/** Even and odd numbers with sums. With `iterated`, `s` has counts; without, it is an ordinary constructor. */
function numbers(iterated = true) {
  const signature = new Signature({
    sorts: COUNT_SORTS,
    subsorts: [
      ["Even", "Nat"],
      ["Odd", "Nat"],
    ],
  });
  const sort = (name) => signature.sorts.get(name);
  const profile = (...names) => ({ domain: names.slice(0, -1).map(sort), range: sort(names.at(-1)) });
  const profiles = [profile("Even", "Odd"), profile("Odd", "Even"), profile("Nat", "Nat")];
  const op = iterated ? declareIterated(signature, "s", profiles) : signature.declare("s", { profiles });
  const zero = apply(signature.declare("0", { profiles: [profile("Even")] }));
  const plus = signature.declare("+", {
    assoc: true,
    comm: true,
    unit: () => zero,
    profiles: [profile("Nat", "Nat", "Nat")],
  });
  const s = (count, term) =>
    iterated ? iterate(signature, op, BigInt(count), term) : count === 0 ? term : apply(op, [s(count - 1, term)]);
  const leaves = {
    0: zero,
    X: variable("X", sort("Nat")),
    Y: variable("Y", sort("Nat")),
    E: variable("E", sort("Even")),
    O: variable("O", sort("Odd")),
  };
  const solve = (left, right, options) => [
    ...solver.solve({ signature, equations: [{ left, right }], ...options }, { minimal: true }),
  ];
  return { signature, s, plus, solve, ...leaves, zero, leaves };
}

test("huge counts cancel, and decide sorts", () => {
  const { s, solve, X, E, O, zero } = numbers();
  const huge = 10n ** 30n;
  expect(solve(s(huge, X), s(huge + 2n, zero))[0].get("X")).toEqual(s(2, zero));
  expect(solve(s(huge, X), s(5, zero))).toEqual([]);
  expect(solve(s(huge, X), X)).toEqual([]);
  expect(solve(E, s(huge, O))).toEqual([]);
  expect(solve(E, s(huge + 1n, X))[0].get("X").sort.name).toBe("Odd");
});

test("there are as many unifiers and matches as with the uses written out", () => {
  const { term } = fc.letrec((tie) => ({
    term: fc.tuple(
      fc.nat(3),
      fc.oneof({ maxDepth: 1 }, fc.constantFrom(..."0XYEO"), fc.tuple(tie("term"), tie("term"))),
    ),
  }));
  const worlds = [numbers(true), numbers(false)];
  let solved = 0;
  const check = (left, right, mode) => {
    const [counted, written] = worlds.map(({ s, plus, leaves, solve }) => {
      const build = ([count, inner]) => s(count, leaves[inner] ?? apply(plus, inner.map(build)));
      return solve(build(left), build(right), { mode }).length;
    });
    expect(counted).toBe(written);
    solved += Number(counted > 0);
  };
  fc.assert(fc.property(term, term, fc.constantFrom("unify", "instance"), check), { seed: 14, numRuns: 1000 });
  expect(solved).toBeGreaterThan(200);
});

test("a rule applies inside a run", () => {
  const { signature, s, zero, X } = numbers();
  const reduce = (rule, term) => rewriter(solver, signature, { rules: [rule] }).normalize(term).term;
  expect(reduce({ left: s(3, zero), right: zero }, s(1000, zero))).toEqual(s(1, zero));
  expect(reduce({ left: s(3, X), right: X }, s(1001, zero))).toEqual(s(2, zero));
});
