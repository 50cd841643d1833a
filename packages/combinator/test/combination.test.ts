import { combine } from "@eunify/combinator";
import { apply, Signature, variable } from "@eunify/core";
import { free } from "@eunify/theory-free";
import { group } from "@eunify/theory-group";
import { expect, test } from "vitest";
import { answers, count, defaults, series, solve } from "../../../tools/config/answers.js";

const AC = "op + [assoc, comm];";
const ACU = "op + [assoc, comm, unit z];";

test("deterministic pairs run before any branching", () => {
  const actions = [];
  solve(`${AC} f(X + X + X + X, a) = f(A + B + C + D, b)`, { trace: ({ action }) => actions.push(action) });
  expect(actions).toEqual(["decompose", "fail"]);
});

test("recursive pairs run after the deterministic ones and before branching", () => {
  const rules = [];
  const text = `${AC} op same [builtin "KEQUAL.eq"]; unify X + Y = U + V, same(Z, a) = false, W = b`;
  solve(text, { limit: 1, trace: ({ rule }) => rules.push(rule) });
  expect(rules.slice(0, 3)).toEqual(["bind", "equality with false", "basis"]);
});

test("the equations of one operator are solved jointly", () => {
  const branches = [];
  const trace = ({ action }) => action === "branch" && branches.push(action);
  expect(answers(`${AC} unify X + X = A + B, X + X = A + A + A`, { trace })).toHaveLength(1);
  expect(branches).toHaveLength(1);
});

test("equations that feed each other across two operators end", () => {
  expect(count(`${AC} op * [assoc, comm]; unify X + Y = U + V, X * Y = U * V`, { minimal: true })).toBe(2);
  expect(count(`${AC} unify X + g(Y) = U + g(V), Y + g(X) = V + g(U)`, { minimal: true })).toBeGreaterThan(0);
});

test("different heads clash, unless one can collapse", () => {
  expect(answers(`${AC} op * [assoc, comm]; X + Y = U * V`)).toEqual([]);
  expect(answers(`${ACU} op * [assoc, comm]; X + a = U * V`)).toEqual([]);
  expect(answers(`${ACU} op * [assoc, comm, unit one]; X + a = b * V`)).toEqual([]);
  expect(answers(`${ACU} op * [assoc, comm, unit one]; X + a = U * V`, { minimal: true })).toEqual([
    "U = a + X, V = one",
    "U = one, V = a + X",
  ]);
});

test("a cycle through a collapsing operator may have solutions", () => {
  expect(answers(`${ACU} X = g(X + Y)`)).toEqual([]);
  expect(answers(`${ACU} X = X + Y`)).toEqual(["Y = z"]);
  expect(answers(`${AC} X = X + Y`)).toEqual([]);
});

test("a cycle may go through two units, or be broken by a compound one", () => {
  expect(answers(`${ACU} op * [assoc, comm, unit one]; X = (X * Z) + Y`, { minimal: true })).toEqual([
    "X = one, Z = z, Y = one",
    "Z = one, Y = z",
  ]);
  expect(answers("op + [assoc, comm, unit c(a, b)]; X = c(X + Y, Z)")).toEqual(["X = c(a, b), Y = a, Z = b"]);
});

test("two cycles that each need a choice end", () => {
  const twoUnits = `${ACU} op * [assoc, comm, unit o];`;
  expect(answers(`${twoUnits} unify X = X * Y + a, Y = X * Y + b`)).toEqual([]);
  expect(answers(`${twoUnits} X * Y = (a + Y) * (b + Y)`, { minimal: true })).toHaveLength(1);
});

test.each([
  "op + [assoc, comm, unit f(a)]; op * [assoc, comm, unit a + b]; unify b * X = X, X + b = X * Z",
  "op + [assoc, comm, unit e]; op * [assoc, unit k]; X * e + k + X * Y = X + k + X",
  "op + [comm, unit z]; op * [assoc, comm, unit o]; X * Y = (a + Y) * (b + Y)",
])("%s ends", (problem) => expect(solve(problem).status).toBe("complete"));

test("a cycle through a constructor and two cancelling terms ends", () => {
  const theories = [...defaults(), group()];
  expect(solve("op * [group]; op u [unit e]; X = u(inv(X), inv(X))", { theories }).status).not.toBe("running");
});

test("minimal keeps the variables that matching has fixed apart", () => {
  expect(answers(`${AC} match X + Y = P + Q`, { minimal: true })).toEqual(["X = P, Y = Q", "X = Q, Y = P"]);
});

test("an element variable takes one element", () => {
  const bags = "sort Item < Bag; op + : Bag Bag -> Bag [assoc, comm];";
  expect(count(`${bags} I::Item + X::Bag = J::Item + Y::Bag`)).toBe(3);
});

test("minimal drops instances, and compares constraints", () => {
  expect(count("[...X, ...X] = [...Y, ...Y]")).toBe(2);
  expect(answers("[...X, ...X] = [...Y, ...Y]", { minimal: true })).toEqual(["X = Y"]);
  const either = 'op p [function]; op either [builtin "PATTERN.or"];';
  expect(answers(`${either} c(X, a) = either(c(Y, p(Y)), c(b, a))`, { minimal: true })).toHaveLength(2);
  expect(answers(`${either} c(X, a) = either(c(X, p(X)), c(b, p(b)))`, { minimal: true })).toEqual([
    "identity | p(X) = a",
  ]);
});

test.each([
  ["a commutative operator", "op c [comm];", (inner) => `c(a, ${inner})`],
  ["a sum", AC, (inner) => `g(a + ${inner})`],
  ["a list", "", (inner) => `[a, ${inner}]`],
  ["a map", "", (inner) => `{k: 1, next: ${inner}}`],
])("deep nesting of %s needs no call stack", (_, declarations, wrap) => {
  const [open, close] = wrap("@").split("@");
  const nest = (leaf) => open.repeat(30_000) + leaf + close.repeat(30_000);
  expect(answers(`${declarations} ${nest("f(X)")} = ${nest("f(b)")}`)).toEqual(["X = b"]);
});

test("flattening that would fill the memory is refused, and counting needs none", () => {
  const text = `${AC} unify ${series(40, (i) => `X${i + 1} = X${i} + X${i}`)}`;
  expect(count(text)).toBe(1);
  expect(() => solve(text)).toThrow("limit of 20,000,000 operands");
});

test.each([0, 5000])("a plugin's partial operator without attributes is watched, beside %i others", (others) => {
  const signature = new Signature();
  for (let i = 0; i < others; i++) signature.declare(`c${i}`);
  const term = apply(signature.declare("half", { arity: 1 }), [apply(signature.declare("a"))]);
  const halves = { ...free(), partial: (op) => op.name === "half" };
  const [unifier] = combine([halves]).solve({ signature, equations: [{ left: variable("X"), right: term }] });
  expect(unifier.constraints.map(({ kind, term }) => `${kind} ${term}`)).toEqual(["defined half(a)"]);
});
