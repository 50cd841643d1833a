import { fail } from "@eunify/core";
import { free } from "@eunify/theory-free";
import { xor } from "@eunify/theory-xor";
import { describe, expect, test } from "vitest";
import { answers, defaults } from "../../../tools/config/answers.js";

const isOurs = ({ name }) => name === "half" || name === "nothing";
const isUndefined = ({ kind, term }) => kind === "defined" && ["half(odd)", "nothing"].includes(String(term));
const halves = {
  ...free(),
  claim: (op, signature) => (isOurs(op) ? "free" : free().claim(op, signature)),
  partial: isOurs,
  simplify: (constraints) => (constraints.some(isUndefined) ? fail("undefined") : undefined),
};
const theories = [...defaults().filter(({ name }) => name !== halves.name), halves, xor()];

describe.each([
  ["a constructor", "X = f(#)"],
  ["a function", "op fst [function]; eq fst(A, B) = A; X = fst(a, #)"],
  ["a variant equation", "eq fst(A, B) = A [variant]; X = fst(a, #)"],
  ["a right side", "op fst, f [function]; eq fst(A, B) = A; eq f(Y) = fst(a, #); X = f(Y)"],
  ["a sum that cancels", "op + [xor, unit z]; X = g(#) + g(#)"],
  ["a sum that cancels in a right side", "op + [xor, unit z]; op f [function]; eq f(Y) = # + #; X = f(Y)"],
])("a plugin's partial term is not lost in %s", (_, problem) => {
  const solve = (declaration, term) => answers(`${declaration}; ${problem.replaceAll("#", term)}`, { theories });

  test.each(["op half", "op half [halving]"])("with %s", (declaration) => {
    expect(solve(declaration, "half(odd)")).toEqual([]);
    // Either the answer has the constraint, or the call is left as it is.
    expect(solve(declaration, "half(Y)")).toEqual([expect.stringMatching(/defined\(half\(Y\)\)|X = f\(Y\)/)]);
  });

  test("as a constant", () => {
    expect(solve("op nothing [halving]", "nothing")).toEqual([]);
  });
});

test("a right side has no value if its sum cancels a built-in that has none", () => {
  const declarations =
    'op + [xor, unit z]; op div [builtin "INT.tdiv"]; op f [function]; eq f(A) = div(6, A) + b + div(6, A)';
  expect(answers(`${declarations}; X = f(0)`, { theories })).toEqual([]);
  expect(answers(`${declarations}; X = f(2)`, { theories })).toEqual(["X = b"]);
});
