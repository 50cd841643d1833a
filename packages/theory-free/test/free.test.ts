import { expect, test } from "vitest";
import { answers, count, series } from "../../../tools/config/answers.js";

test.each([
  ["f(X, g(a)) = f(b, Y)", ["X = b, Y = g(a)"]],
  ["g(A, B) = g(k(c), A)", ["A = k(c), B = k(c)"]],
  ["f(a) = f(a)", ["identity"]],
  ["f(X) = g(X)", []],
  ['1 = "1"', []],
  ["f(X, 100000000000000000001) = f(Y, 100000000000000000002)", []],
  ["X = f(X)", []],
  ["f(X, Y) = f(g(Y), g(X))", []],
  ["unify X = f(f(X)), Y = f(f(Y)), X = f(Y)", []],
  ["match f(X, Y) = f(Z, a)", ["X = Z, Y = a"]],
  ["match f(X, a) = f(Z, W)", []],
  ["match f(X) = f(g(X))", []],
])("%s", (problem, expected) => expect(answers(problem)).toEqual(expected));

test("exponentially shared twins are unified, and checked for cycles, once for each subterm", () => {
  const tower = (v) => series(5000, (i) => `${v}${i + 1} = f(${v}${i}, ${v}${i})`);
  expect(count(`unify ${tower("X")}, ${tower("Y")}, X5000 = Y5000`)).toBe(1);
  expect(count(`unify ${tower("X")}, ${tower("Y")}, X5000 = Y5000, X0 = Y1`)).toBe(0);
});

test("long chains of variables and deep terms need no call stack", () => {
  expect(count(`unify ${series(100_000, (i) => `X${i} = X${i + 1}`)}, X0 = a`)).toBe(1);
  expect(count(`unify ${series(100_000, (i) => `X${i} = s(X${i + 1})`)}, X100000 = X0`)).toBe(0);
  const nest = (leaf) => "s(".repeat(100_000) + leaf + ")".repeat(100_000);
  expect(answers(`${nest("X")} = ${nest("a")}`)).toEqual(["X = a"]);
});
