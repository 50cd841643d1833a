import { combine } from "@eunify/combinator";
import { apply, Substitution, variablesOf } from "@eunify/core";
import { group } from "@eunify/theory-group";
import fc from "fast-check";
import { expect, test } from "vitest";
import { answers, count, defaults, parse, series, solve } from "../../../tools/config/answers.js";

const SUMS = "op + [assoc, comm]; op * [assoc, comm];";
const withoutMatchers = defaults().map((theory) => ({ ...theory, matcher: undefined }));

test.each([30, 1000])("the left sides of a simplifier match %i operands at once", (n) => {
  const atoms = series(n, (i) => `a${i}`, " + ");
  const products = series(n, (i) => `a${i} * b${i}`, " + ");
  expect(count(`${SUMS} match X + neg(X) + R = ${atoms} + neg(b)`)).toBe(0);
  expect(answers(`${SUMS} match X + neg(X) + R = ${atoms} + neg(b) + neg(a0)`)).toEqual([
    expect.stringMatching(/^X = a0, R = /),
  ]);
  expect(count(`${SUMS} match X + X * Y + R = ${products}`)).toBe(0);
  expect(count(`${SUMS} match X + X + R = ${atoms}`)).toBe(0);
  expect(count(`${SUMS} match X * Y + X * Z + R = ${products} + a7 * c`)).toBe(2);
});

test.each([
  ["g(X) + R = g(a) + g(a) + g(b)", ["X = a, R = g(a) + g(b)", "X = b, R = g(a) + g(a)"]],
  ["a + R = a + a", ["R = a"]],
  ["a + R = a", []],
  ["g(X) + X = g(a + b) + a + b", ["X = a + b"]],
  ["g(X) + X = g(a + b) + a + a", []],
  ["g(X) + X = g(a) + a + a", []],
  ["g(X) & R = g(a)", ["X = a, R = 1"]],
  ["g(X) & X = g(1)", ["X = 1"]],
  ["g(X) & R = 1", []],
])("one operand and the rest: %s", (problem, expected) => {
  expect(answers(`${SUMS} op & [assoc, comm, unit 1]; match ${problem}`)).toEqual(expected);
});

test("a part without a matcher leaves the whole pattern to the search", () => {
  const theories = [...defaults(), group()];
  expect(answers("op * [group]; op c [comm]; match c(a * Z, a) = c(a, a)", { theories })).toEqual(["Z = 1"]);
});

test("a variable in several sums takes only what they all have", () => {
  const sum = (prefix) => series(40, (i) => prefix + i, " + ");
  expect(answers(`${SUMS} match f(X + Y, X + Z) = f(k + ${sum("a")}, k + ${sum("b")})`)).toEqual([
    expect.stringMatching(/^X = k, /),
  ]);
});

test("sums with a unit that share their variables are split one operand at a time", () => {
  const atoms = series(40, (i) => `a${i}`, " + ");
  const problem = (extra) =>
    `op + [assoc, comm, unit 0]; match f(X + Y + Z, X + Y, X + X + Z) = f(${atoms}, ${atoms}, ${atoms} + ${atoms}${extra})`;
  expect(answers(problem(""))).toEqual([expect.stringMatching(/^X = a.*, Y = 0, Z = 0$/)]);
  expect(count(problem(" + a39"))).toBe(0);
});

test("the minimal set is found where each unifier has a dozen variables in several sums", () => {
  const declarations =
    "sort E < T; op e : -> E; op p, q : -> T; op + : T T -> T [assoc, comm, unit e]; op + : E E -> E";
  const problem = "X::E + X + Z::T + Z + q = W::T + Y::T + Y + V::T + U::T + p";
  expect(solve(`${declarations}; ${problem}`, { minimal: true }).answers).toHaveLength(9);
});

test("a pattern that has no choice is known to be complete at its one match", () => {
  expect(solve("match [a, ...X] = [a, b]", { limit: 1 })).toEqual({ answers: ["X = [b]"], status: "complete" });
});

test("matches come lazily", () => {
  const { answers, status } = solve(`${SUMS} match X + Y = ${series(200, (i) => `a${i}`, " + ")}`, { limit: 3 });
  expect([answers.length, status]).toEqual([3, "limit"]);
});

test("the compiled matcher finds what the search does, each match once", () => {
  const declarations = `sort E < S < T; op a, b : -> E; op c : -> S; op w : S -> E; op z : -> T
    op + [assoc, comm]; op * [assoc, comm, unit one]; op ~ [comm]; op % [comm, unit one]; op / [left unit one]
    op - [right unit nil]; op @ [assoc]; op ^ [assoc, unit nil]; op & : S S -> S [assoc, comm]; op & : E E -> S
    op | : T T -> T [assoc, comm, unit z]; op $ : S S -> S [assoc]; op ? [unit g(a)]
    var A, B : E; var P : S; var Q : T; var L : List; var M : Map; var N : Set\n`;
  const shapes = [..."++**~%/-@^&|$?"].map((op) => `(#1 ${op} #2)`);
  shapes.push("f(#1, #2)", "g(#1)", "w(#1)", "[#1, ...L]", "[...L, #1, ...L]", "{#1: #2, ...M}", "#{#1, ...N}");
  const widen = (text) => (/^[A-Z]$/.test(text) ? text : `(${text})::Any`);
  const term = (leaves, depth) => {
    const leaf = fc.constantFrom(...leaves);
    if (depth === 0) return leaf;
    const part = term(leaves, depth - 1);
    const node = fc.tuple(fc.constantFrom(...shapes), part, part);
    return fc.oneof(leaf, {
      weight: 3,
      arbitrary: node.map(([shape, s, t]) => shape.replace("#1", widen(s)).replace("#2", widen(t))),
    });
  };
  const constants = ["a", "b", "c", "d", "one", "nil", "z", "U"];
  const [compiled, searching] = [defaults(), withoutMatchers].map(combine);
  let matched = 0;

  const check = (pattern, values, other, isInstance) => {
    const { signature, equations } = parse(`${declarations} ${pattern} = v(${values}, ${other})`, defaults()).problem;
    const [{ left, right }] = equations;
    const variables = variablesOf([left]);
    const fitting = variables.map((each, i) => (each.sort.name === "Any" ? right.args[i % 3] : each));
    const subject = isInstance ? new Substitution(variables, fitting).apply(left) : right.args[3];
    const problem = { signature, mode: "instance", equations: [{ left, right: subject }], variables };
    const tuple = signature.declare("tuple", { arity: variables.length });
    const [mine, theirs] = [compiled, searching].map((solver) => {
      const solutions = solver.solve(problem, { limit: 400 });
      const found = Array.from(solutions, ({ values }) => String(searching.normalize(signature, apply(tuple, values))));
      return solutions.status === "complete" ? found.sort() : undefined;
    });
    if (theirs === undefined) return;
    expect(mine, `${left} against ${subject}`).toEqual([...new Set(theirs)]);
    if (mine.length > 0) matched++;
  };
  const small = term(constants, 1);
  const pattern = term(["X", "Y", "X", "Y", "Z", "A", "B", "P", "Q", "a", "c", "one"], 3).filter(
    (text) => text.length < 50,
  );
  const runs = Number(process.env.RUNS ?? 1500);
  fc.assert(fc.property(pattern, fc.tuple(small, small, small), term(constants, 2), fc.boolean(), check), {
    seed: 13,
    numRuns: runs,
  });
  expect(matched).toBeGreaterThan(runs / 4);
});

test("the same holds for systems of sums with a unit", () => {
  const declarations = `sort E < N < T; op a, b : -> E; op c : -> T; op z : -> T; op + : T T -> T [assoc, comm, unit z]
    op + : N T -> N; op * [assoc, comm, unit one]; op g : T -> T; var A : E; var P : N; var X, Y, Z, U : T\n`;
  const sum = (leaves, op) =>
    fc.array(fc.constantFrom(...leaves), { minLength: 2, maxLength: 4 }).map((all) => all.join(op));
  const system = (op) => {
    const pattern = sum(["X", "Y", "Z", "X", "Y", "Z", "X", "Y", "A", "P", "a", "g(X)", "g(X + Y)"], op);
    const value = sum(["a", "b", "c", "U", "g(a)", "z", "z", "z", "z", "z"], op);
    return fc.tuple(fc.array(pattern, { minLength: 2, maxLength: 3 }), fc.tuple(value, value, value), fc.boolean());
  };
  let matched = 0;
  const check = ([sums, [x, y, z], isSpoilt]) => {
    const values = { X: x, Y: y, Z: z, A: "b", P: "a" };
    const pattern = `f(${sums.join(", ")})`;
    const spoilt = isSpoilt ? pattern.replace(/X(?=[^X]*$)/, "Y") : pattern;
    const subject = spoilt.replace(/[XYZAP]/g, (name) => `(${values[name]})`);
    const text = `${declarations} match ${pattern} = ${subject}`;
    const [mine, theirs] = [defaults(), withoutMatchers].map((theories) => solve(text, { theories, limit: 400 }));
    if (theirs.status !== "complete") return;
    expect(mine.answers.toSorted(), text).toEqual([...new Set(theirs.answers)].sort());
    if (mine.answers.length > 0) matched++;
  };
  const runs = Number(process.env.RUNS ?? 300);
  fc.assert(fc.property(fc.oneof(system(" + "), system(" * ")), check), { seed: 14, numRuns: runs });
  expect(matched).toBeGreaterThan(runs / 4);
});
