// Steps as the compiled program takes them.
import { expect, test } from "vitest";
import { between, pairs, rule } from "./notation.js";

const nodes = "(m, 1) (n, 2) |";
const result = (left, right) => {
  const all = between(rule("p", `${nodes} ${left}`, `(m, 1 # red) (n, 2) | ${right}`), rule("q", `${nodes} ${left}`));
  return all[0].results[0].split("| ")[1].slice(0, -2);
};
test.each([
  ["(e(B), m, n, 0)", "(e, m, n, 5)", "(e(B), m, n, 5)"],
  ["(e(B), m, n, 0)", "(f, m, n, 5)", "(e(B), m, n, 5)"],
  ["(e(B), m, n, 0)", "(e, n, m, 5)", "(e_v2, n, m, 5)"],
  ["(e(B), m, n, 1) (f, m, n, 2)", "(e(B), m, n, 1)", "(f, m, n, 1)"],
  ["(e, m, n, 1 # any) (f, m, n, 2 # blue)", "(e, m, n, 1 # any)", "(f, m, n, 1 # blue)"],
  ["(e, m, n, 1 # any) (f, n, m, 2 # blue)", "(e, m, m, 1 # any)", "(e_v2, m, m, 1 # blue)"],
  ["(e, m, n, 1) (f, m, n, 2)", "(e, m, n, 1)", "(e, m, n, 1)"],
])("%s => %s", (left, right, expected) => expect(result(left, right)).toBe(expected));

test("a step that divides by zero is none", () => {
  const invert = rule("p", "(n, i) |", "(n, 6 / i) |");
  const constraints = (label) => between(invert, rule("q", `(n, ${label}) |`)).map((pair) => pair.constraints);
  expect(["0", "2", "j"].map(constraints)).toEqual([[], [[]], [["i != 0"]]]);
});

test("a match that splits a string in two ways conflicts with itself", () => {
  const [pair, ...more] = pairs("p(s, t: string) [ (n, s.t) | ] => [ (n, t) | ] interface = {n}");
  expect([pair.overlay, ...pair.results, more]).toEqual([
    "[ (n, s.t_part.t_2) | ]",
    "[ (n, t_part.t_2) | ]",
    "[ (n, t_2) | ]",
    [],
  ]);
});

test("with reflectRoots, only a root is glued to a root", () => {
  const program = [rule("p", "(n(R), x) |", "(n(R), x # red) |"), rule("q", "(n, y) |")];
  expect([false, true].map((reflectRoots) => between(...program, { reflectRoots }).length)).toEqual([1, 0]);
});
