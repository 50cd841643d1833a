import { group } from "@eunify/theory-group";
import { expect, test } from "vitest";
import { answers, defaults } from "../../../tools/config/answers.js";

const DECLARATIONS = `
  op size [builtin "SET.size"]; op / [builtin "INT.tdiv"]; op at [builtin "MAP.lookup"]; op nth [builtin "LIST.get"]
  op ite [builtin "KEQUAL.ite"]; op | [builtin "PATTERN.or"]; op log [builtin "INT.log2"]; op > [builtin "INT.gt"]
  op forget, pair, count, sign [function]
  eq forget(X) = a
  eq pair(f(X, Y)) = #{X, Y}
  eq count(X) = size(#{X, 1})
  eq sign(X) = plus if 1 / X > 0
  eq sign(X) = other [owise]
`;

test.each([
  ["N = size(#{1, 1})", []],
  ["N = size(#{X, Y})", ["N = 2 | defined(#{X, Y})"]],
  ["N = size(#{X, Y}), X = Y", []],
  ["X = 1 / 0", []],
  ["X = 6 / 3", ["X = 2"]],
  ["X = 1 / Y", ["X = 1 / Y | defined(1 / Y)"]],
  ["X = 1 / Y, Y = 0", []],
  ["X = Y / 2", ["X = Y / 2"]],
  ["1 / Y = 1", ["identity | 1 / Y = 1"]],
  ["1 / 0 = 1 / 0", []],
  ["X = log(0)", []],
  ["X = at({a: 1}, b)", []],
  ["X = at({a: 1, a: 2}, a)", []],
  ["X = nth([a], 1)", []],
  ["X = forget(1 / 0)", []],
  ["X = forget(g(#{Y, 1}))", ["X = a | defined(#{1, Y})"]],
  ["X = a, defined(1 / 0)", []],
  ["X = a, defined(forget(#{Y, Z})), Y = Z", []],
  ["X != forget(1 / 0), X = b", []],
  ["S = pair(P), P = f(1, 1)", []],
  ["S = pair(P), P = f(X, 1)", ["S = #{1, X}, P = f(X, 1) | defined(#{1, X})"]],
  ["N = size(pair(P)), P = f(1, 1)", []],
  ["N = count(1)", []],
  ["N = count(2)", ["N = 2"]],
  ["N = count(X)", ["N = count(X)"]],
  ["N = count(X), X = 1", []],
  ["S = sign(0)", ["S = other"]],
  ["X = ite(true, 1, 1 / 0)", ["X = 1"]],
  ["X = ite(C, 1, 1 / 0), C = false", []],
  ["ite(C, b, forget(1 / 0)) = a", []],
  ["X = (size(#{1, 1}) | 3)", ["X = 3"]],
  ["N = size(#{a | b, b})", ["N = 2"]],
  ["X = forget(4 / (0 | 2))", ["X = a"]],
  ['op & [builtin "PATTERN.and"]; N = size(#{A & a, B})', ["N = 2, A = a | defined(#{a, B})"]],
])("%s", (problem, expected) => {
  expect(answers(DECLARATIONS + problem)).toEqual(expected);
});

test("a term that cancels has to be defined too", () => {
  const solve = (problem) => answers(`op * [group]; ${problem}`, { theories: [...defaults(), group()] });
  expect(solve("#{a, a} * inv(#{a, a}) = 1")).toEqual([]);
  expect(solve("#{X, a} * inv(#{X, a}) = 1")).toEqual(["identity | defined(#{a, X})"]);
});
