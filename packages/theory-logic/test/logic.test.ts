import { free } from "@eunify/theory-free";
import { logic } from "@eunify/theory-logic";
import { describe, expect, test } from "vitest";
import { answers } from "../../../tools/config/answers.js";

const BUILTINS = Object.entries({
  add: "INT.add",
  div: "INT.tdiv",
  mod: "INT.emod",
  lt: "INT.lt",
  ge: "INT.ge",
  cat: "STRING.concat",
  not: "BOOL.not",
  and: "BOOL.and",
  or: "BOOL.or",
  same: "KEQUAL.eq",
  ite: "KEQUAL.ite",
  has: "MAP.in_keys",
  both: "PATTERN.and",
  either: "PATTERN.or",
  top: "PATTERN.top",
  bottom: "PATTERN.bottom",
})
  .map(([name, hook]) => `op ${name} [builtin "${hook}"];`)
  .join(" ");
const SIZE = "op size [function]; eq size([]) = 0; eq size([_, ...R]) = add(1, size(R));";
const check = (problem, expected) =>
  expect(answers(`${BUILTINS} op p [function]; op q [function]; ${problem}`)).toEqual(expected);

describe("functions", () => {
  test.each([
    ["p(X) = a", ["identity | p(X) = a"]],
    ["p(X) = p(Y)", ["identity | p(X) = p(Y)"]],
    ["op i [function, injective]; i(X) = i(a)", ["X = a"]],
    ["X = c(p(X))", ["identity | X = c(p(X))"]],
    ["X = c(p(X), X)", []],
    [`${SIZE} unify N = size(L), L = [a, b, c]`, ["N = 3, L = [a, b, c]"]],
    [`${SIZE} unify size(L) = 2, L = [a]`, []],
    ["eq p(a) = c(b); unify p(X) = c(Y), X = a", ["X = a, Y = b"]],
    ["eq p(c(_)) = yes; eq p(_) = no [owise]; unify A = p(d(X)), B = p(c(X)), C = p(X)", ["A = no, B = yes, C = p(X)"]],
    [
      "eq p(N) = yes if lt(N, 5); eq p(_) = no [owise]; unify A = p(1), B = p(9), C = p(X)",
      ["A = yes, B = no, C = p(X)"],
    ],
    ["eq p(N) = ite(lt(N, 1), 0, add(N, p(add(N, -1)))); X = p(1000)", ["X = 500500"]],
    ["eq p(X) = p(s(X)); p(z) = a", ["identity | p(z) = a"]],
    ["eq p(X) = p(X); p(z) = a", ["identity | p(z) = a"]],
  ])("%s", check);
});

describe("built-ins", () => {
  test.each([
    ["X = add(99999999999999999999, 1)", ["X = 100000000000000000000"]],
    ["unify X = div(-7, 2), Y = mod(-7, 2)", ["X = -3, Y = 1"]],
    ["div(1, 0) = 1", []],
    ['X = cat("a", "b")', ['X = "ab"']],
    ["unify X = has(a, {a: 1}), Y = has(b, {a: 1}), Z = has(K, {a: 1})", ["X = true, Y = false, Z = has(K, {a: 1})"]],
    ["and(p(X), not(q(X))) = true", ["identity | p(X) = true | q(X) = false"]],
    ["unify p(X) = true, not(p(X)) = true", []],
    ["unify or(p(X), q(X)) = true, p(X) = false", ["identity | p(X) = false | q(X) = true"]],
    ["unify lt(X, Y) = true, ge(X, Y) = true", []],
    ["unify lt(X, 3) = true, lt(2, X) = true", []],
    ["unify lt(X, 4) = true, lt(2, X) = true", ["identity | lt(X, 4) = true | lt(2, X) = true"]],
  ])("%s", check);
});

describe("conditions and patterns", () => {
  test.each([
    ["ite(true, X, Y) = a", ["X = a"]],
    ["ite(B, X, b) = a", ["B = true, X = a"]],
    ["ite(p(B), X, Y) = a", ["X = a | p(B) = true", "Y = a | p(B) = false"]],
    ["same(X, a) = true", ["X = a"]],
    ["same(c(X), d(X)) = false", ["identity"]],
    ["same(X, a) = false", ["identity | X != a"]],
    ["unify same(X, a) = false, X = a", []],
    ["match c(X, same(X, a)) = c(Y, false)", ["X = Y | Y != a"]],
    ["c(top, top) = c(a, b)", ["identity"]],
    ["X = c(bottom)", []],
    ["X = c(both(d(Y), d(a)))", ["X = c(d(a)), Y = a"]],
    ["X = either(a, c(either(b, bottom)))", ["X = a", "X = c(b)"]],
    ["X = either(a, #{1, 1})", ["X = a"]],
    ["eq p(_) = a; X = p(both(a, b))", []],
    ["eq p(_) = a; X = p(c(both(Y, b)))", ["X = a, Y = b"]],
    ["eq p(Y) = c(Y, Y); X = p(either(a, b))", ["X = c(a, a)", "X = c(b, b)"]],
  ])("%s", check);
});

test("a simplifier of the user's can drop a unifier, or its constraints", () => {
  const simplify = (constraints) => (constraints.some(({ right }) => right.op.name === "bad") ? false : []);
  const theories = [free(), logic({ simplify })];
  expect(answers("op p [function]; p(X) = bad", { theories })).toEqual([]);
  expect(answers("op p [function]; p(X) = good", { theories })).toEqual(["identity"]);
});
