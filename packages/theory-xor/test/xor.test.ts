import { combine } from "@eunify/combinator";
import { apply, Signature, variable } from "@eunify/core";
import { read } from "@eunify/lang-eun";
import { ac } from "@eunify/theory-ac";
import { free } from "@eunify/theory-free";
import { logic } from "@eunify/theory-logic";
import { sorts } from "@eunify/theory-sorts";
import plugin, { xor } from "@eunify/theory-xor";
import { expect, test } from "vitest";

const theories = [free(), sorts(), ac(), logic(), xor()];

/** The unifiers of the last problem, unfiltered, and then its status unless that is `complete`. */
function solve(text) {
  const entries = [...read(text, { theories })];
  const failed = entries.find(({ kind }) => kind === "error");
  if (failed) throw failed.error;
  const { problem, notation } = entries.at(-1);
  const stream = combine(theories).solve(problem);
  const answers = Array.from(stream, (unifier) => {
    const names = notation.names(unifier.variables);
    return unifier
      .entries()
      .map(([{ value: name }, value]) => `${name} = ${notation.term(value, names)}`)
      .join(", ");
  });
  return answers.sort().concat(stream.status === "complete" ? [] : stream.status);
}

test.each([
  ["X + a = b", ["X = a + b"]],
  ["X + X = a", []],
  ["X + X = 0", [""]],
  ["X + Y = 0", ["X = Y"]],
  ["X + Y + Z = a + b", ["X = a + b + Y + Z"]],
  ["X + Y = a, Y + Z = b, X + Z = c", []],
  ["X + Y = a, Y + Z = b, X + Y + Z = c", ["X = b + c, Y = a + b + c, Z = a + c"]],
  ["match X + a = Y", ["X = a + Y"]],
  ["f(X) + f(Y) = f(a) + f(b)", ["X = a, Y = b", "X = b, Y = a"]],
  ["X + f(X) = 0", []],
  ["X + f(X + Y) = 0", ["X = f(_1), Y = f(_1) + _1"]],
  ["sort Key; op k, l : -> Key; var A, B : Key; A + B = k + l", ["A = k, B = l", "A = l, B = k"]],
])("%s", (problem, answers) => {
  expect(solve(`op + [xor]; ${problem}`)).toEqual(answers);
});

test.each([
  ["op + [xor zero]; X + a = a", "X = zero"],
  ["op + [xor, unit zero]; X + a = a", "X = zero"],
  ["op + [assoc, comm, xor]; X + a = a", "X = 0"],
  ["op xor [xor]; xor(X, a) = a", "X = 0"],
  ["sort S; op + : S S -> S [xor zero]; op a : -> S; var X : S; X + a = a", "X = zero"],
])("%s", (text, answer) => {
  expect(solve(text)).toEqual([answer]);
});

test.each([
  ["op + [xor, idem]", "+ cannot have both xor and idem"],
  ["op + [xor, function]", "+ cannot have both xor and function"],
  ["op + [xor, left unit e]", "+ cannot have both xor and a left unit"],
  ["op + [xor e, unit z]", "+ can have only one zero"],
  ["op + [xor e z]", "+ can have only one zero"],
  ["sort S; op + : S S -> S [xor]", "+ needs a zero of sort S"],
  ["sort S; sort T; op + : S T -> S [xor e]", "+ must have one sort"],
])("%s is refused", (declaration, message) => {
  expect(() => solve(`${declaration}; X + Y = Z`)).toThrow(message);
});

test("the default export works on a signature that is built by hand", () => {
  const signature = new Signature();
  const plus = signature.declare("+", { arity: 2, custom: new Map([["xor", []]]) });
  const equations = [{ left: apply(plus, [variable("X"), variable("Y")]), right: variable("Y") }];
  const unifiers = [...combine([free(), plugin()]).solve({ signature, equations })];
  expect(unifiers.map((each) => each.get("X").value)).toEqual([0n]);
});

test("a chain of 300 equations has one unifier", () => {
  const chain = Array.from({ length: 300 }, (_, i) => `X${i} + X${i + 1} = a`);
  const values = Array.from({ length: 301 }, (_, i) => `X${i} = ${i % 2 === 0 ? "0" : "a"}`);
  expect(solve(`op + [xor]; unify ${chain.join(", ")}, X0 + a = a`)).toEqual([values.join(", ")]);
});
