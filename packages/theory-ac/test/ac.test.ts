import { describe, expect, test } from "vitest";
import { answers, count, series, solve } from "../../../tools/config/answers.js";

const AC = "op + [assoc, comm];";
const ACU = "op + [assoc, comm, unit z];";

describe("AC and ACU", () => {
  test.each([
    [`${AC} X + X + Y = p + q + p`, ["X = p, Y = q"]],
    [`${AC} X + Y = a`, []],
    [`${AC} f(g(X)) + f(Y) = Z + Z`, ["Y = g(X), Z = f(g(X))"]],
    [`${AC} f(Y) + f(g(X)) = Z + Z`, ["Y = g(X), Z = f(g(X))"]],
    [`${AC} f(X) + f(Y) = f(a) + f(a)`, ["X = a, Y = a"]],
    [`${AC} X + X = a + b`, []],
    [`${AC} f(X) + f(a) = f(Y) + f(b)`, ["X = b, Y = a"]],
    [`${AC} X + Y = f(X) + g(Y)`, []],
    [`${AC} X + Y = f(X) + a`, ["X = a, Y = f(a)"]],
    ["op + [assoc, comm, unit f(a)]; X + b = f(X) + a + Y", ["X = a, Y = b"]],
    [`${ACU} X + Y = a`, ["X = a, Y = z", "X = z, Y = a"]],
    [`${ACU} X + X = Y + Y + Y`, ["X = _1 + _1 + _1, Y = _1 + _1"]],
    [`${AC} match X + Y = a + Z`, ["X = Z, Y = a", "X = a, Y = Z"]],
  ])("%s", (problem, expected) => expect(answers(problem)).toEqual(expected));

  test.each([
    ["X + Y = U + V", 7],
    ["X + X + Y = A + B + C", 381],
    ["X1 + X2 + X3 + X4 = Y1 + Y2 + Y3 + Y4", 41_503],
    ["X + X + X = U + V + W + T", 1_044_569],
  ])("%s has %i unifiers, all minimal", (problem, expected) => {
    expect(count(`${AC} ${problem}`)).toBe(expected);
    expect(count(`${AC} ${problem}`, { minimal: true })).toBe(expected);
  });

  test("a variable is not tried with each subset of the operands that it stands in", () => {
    const nests = series(60, (i) => `f${i}(X)`, " + ");
    expect(count(`${AC} X + Y = ${nests} + a`)).toBe(1);
  });

  test.each([
    "X + X + X + X = A + B + C + D",
    `${series(30, (i) => `X${i}`, " + ")} = ${series(30, (i) => `c${i}`, " + ")}`,
    `${series(20, (i) => `f(X${i})`, " + ")} + R = ${series(60, (i) => `f(c${i})`, " + ")}`,
  ])("the first of very many unifiers come without the rest: %#", (problem) => {
    expect(solve(`${AC} ${problem}`, { limit: 5 })).toMatchObject({ answers: { length: 5 }, status: "limit" });
  });
});

test("a basis that would fill the memory is refused", () => {
  const side = (v) => series(5000, (i) => v + i, " + ");
  expect(() => solve(`${AC} ${side("X")} = ${side("Y")}`)).toThrow("limit of 2,000,000");
});

describe("maps and sets", () => {
  test.each([
    ["{K: V, ...M} = {K: W, ...N}", ["V = W, M = N | defined({K: W, ...N})"]],
    ["{p: V, ...M} = {q: c, ...N}", ["M = {q: c, ..._1}, N = {p: V, ..._1} | defined({p: V, q: c, ..._1})"]],
    ["{K: V, ...M} = {a: 1, b: 2}", ["K = a, V = 1, M = {b: 2}", "K = b, V = 2, M = {a: 1}"]],
    ["X = {J: 1, K: 2}", ["X = {J: 1, K: 2} | defined({J: 1, K: 2})"]],
    ["X = {f(J): 1, g(K): 2}", ["X = {f(J): 1, g(K): 2}"]],
    ["X = {[1, ...J]: 1, [2, ...K]: 2}", ["X = {[1, ...J]: 1, [2, ...K]: 2}"]],
    ["unify X = {J: 1, K: 2}, J = K", []],
    ["{a: 1, a: 1} = {a: 1, a: 1}", []],
    ["#{K, ...S} = #{K, ...S}", ["identity | defined(#{K, ...S})"]],
    ["{K: V, ...M, ...M} = {a: 1}", ["K = a, V = 1, M = {}"]],
    ["#{A, B} = #{1}", []],
    ["#{f(A), ...S} = #{f(1), g(2)}", ["A = 1, S = #{g(2)}"]],
    ["#{f(A, A), ...S} = #{f(1, 2), f(3, 3)}", ["A = 3, S = #{f(1, 2)}"]],
    ["#{f(A::Int), g(A)} = #{f(1), g(2)}", []],
    [
      "{K: V, ...M} = {a: 1, ...N}",
      [
        "K = a, V = 1, M = N | defined({a: 1, ...N})",
        "M = {a: 1, ..._1}, N = {K: V, ..._1} | defined({a: 1, K: V, ..._1})",
      ],
    ],
    ["op f [function]; {a: V, ...f(X)} = {a: 1, b: 2}", ["V = 1 | f(X) = {b: 2}"]],
  ])("%s", (problem, expected) => expect(answers(problem)).toEqual(expected));

  test("ground keys are looked up, also with a variable on both sides", () => {
    const entries = (prefix) => series(50_000, (i) => `${prefix}${i}: ${i}`);
    expect(count(`{k777: V, ...M} = {${entries("k")}}`)).toBe(1);
    expect(count(`{${entries("j")}, ...M} = {${entries("k")}, ...N}`)).toBe(1);
  });
});
