import { read } from "@eunify/lang-eun";
import { expect, test } from "vitest";

/** What becomes of the last statement. */
const fate = (text) => {
  const entry = [...read(text, { theories: [] })].at(-1);
  return entry.kind === "error" && entry.problem !== undefined ? entry.error.message : entry.kind;
};

test.each([
  ["op + [asoc]\nX + a = a + X", "+ cannot be used: its declaration"],
  ["op +, * [assoc, comm\nx * a = Y", "* cannot be used: its declaration"],
  ["op f : Nope -> Int\nf(X) = Y", "f cannot be used: its declaration"],
  ["op _+_ : Int Int -> Int [comm]\nX + _ = Y", "+ cannot be used: its declaration"],
  ["ops a, b : -> Int\nX = b", "b cannot be used: its declaration"],
  ["opp + [comm]\nX + a = Y", "+ cannot be used: its declaration"],
  ["op * : Int Itn -> Int [unit one]\nX::Int = one", "one cannot be used: its declaration"],
  ["var X, Y : Nope\nf(Y) = a", "Y cannot be used: its declaration"],
  ["vars X Y : Int\nY = a", "Y cannot be used: its declaration"],
  ["var x : Int\nx = 1", "x cannot be used: its declaration"],
  ["op f [function]; eq f(g(X)) = Y\nf(a) = Z", "f cannot be used: its equation"],
  ["eq f(X) + 0 = X\na + 0 = Z", "+ cannot be used: its equation"],
  ["op f, g [function]; eq f(X) = (;\neq g(X) = f(X)\ng(a) = Z", "g depends on f, whose equation"],
  ["op f [function]; op + [unit e]; op e : -> Nope\na + X = Z", "+ depends on e, whose declaration"],
  ["sort A B\nX::B = a", "the sort B cannot be used: its declaration"],
  ["sort A, B; subsort A < B\nX::A = Y", "the sort A cannot be used: its declaration"],
  ["sort A < B; sort C < D; sort B < C!\nX::A = Y::D", "X depends on the sort B, whose declaration"],
  ["sort A; op a : -> A; sort A < A\nX = a", "a depends on the sort A, whose declaration"],
  ["sort Int <\nX = 1", "the sort Int cannot be used: its declaration"],
])("%j is not answered", (text, cause) => expect(fate(text)).toBe(`${cause} on line 1 has an error`));

test("a failure spreads through a declaration that needed it", () => {
  expect(fate("var X : Nope\nop f [function]; eq f(X) = a\nf(b) = Y")).toMatch(/^f .* equation on line 2 /);
});

test("a failure reaches an operator that an earlier problem used", () => {
  expect(fate("op h [x]\nf(a) = X\nop f [y]\nf(a) = X")).toMatch(/^f .* declaration on line 3 /);
});

test.each([
  "op + [asoc]\nX * a = a * X",
  "op f : Nope -> Int\nX = 1",
  "op _+_ : Int Int -> Int\nf(_) = X",
  "op f [function]; eq f(g(X)) = h(Y)\ng(X) = h(Y)",
  "var X : Nope\nX::Int = f(X)",
  "var X : Nope; var X : Int\nX = 1",
  "sort C; sort Any < A\nX::C = Y",
  "on + a = \nX + a = Y",
])("%j is answered", (text) => expect(fate(text)).toBe("problem"));
