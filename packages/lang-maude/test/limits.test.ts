import { read } from "@eunify/lang-maude";
import { expect, test } from "vitest";
import { outline, problems } from "./session.js";

const MODULE = `fmod M is sorts E S . subsort E < S . op a : -> E . var X : S . op f : S -> S . op s_ : S -> S .
  op _+_ : S S -> S [assoc] . op _,_ : S S -> S [assoc prec 50] . op _:_ : E S -> S . op {_} : S -> S .
  op _-_ : S S -> S [gather (E e)] . op _?_ : S S -> S . op __ : S S -> S [assoc prec 30] . endfm\n`;

/** Each gives a term of `n` levels or operators. A pair of braces around it rules out the fast path. */
const SHAPES: [string, (n: number) => string][] = [
  ["calls", (n) => `${"f(".repeat(n)}a${")".repeat(n)}`],
  ["prefix operators", (n) => `${"s ".repeat(n)}a`],
  ["a chain to the right", (n) => `${"a : ".repeat(n)}a`],
  ["a chain to the left", (n) => `${"a - ".repeat(n)}a`],
  ["braces", (n) => `${"{".repeat(n)}a${"}".repeat(n)}`],
];
const CHAINS: typeof SHAPES = [
  ["a sum", (n) => `${"a + ".repeat(n)}a`],
  ["a list with commas", (n) => `${"f(a),".repeat(n)}a`],
  ["a word", (n) => `${"a f(a) ".repeat(n / 2)}a`],
];

function reprint(text: string): string {
  const [{ problem, notation }] = problems(`${MODULE}unify X =? ${text} .`);
  return notation.term(problem.equations[0].right, notation.names([]));
}

test.each([...SHAPES, ...CHAINS])("100,000 of %s are read by both parsers, and printed", (_, shape) => {
  for (const text of [shape(100_000), `{${shape(100_000)}}`]) expect(reprint(text) === text).toBe(true);
});

test.each([SHAPES[0], SHAPES[4]])("1,000,000 levels of %s are read", (_, shape) => {
  expect(reprint(shape(1_000_000))).toHaveLength(shape(1_000_000).length);
});

test.each(SHAPES)("one more level of %s is refused, and the next command runs", (_, shape) => {
  expect(outline(`${MODULE}unify X =? ${shape(1_000_002)} .\nunify X =? a .`)).toEqual([
    expect.stringMatching(/^4:\d+: nesting is deeper than the limit of 1,000,000$/),
    "X = a",
  ]);
});

test("a chain of an associative operator is not nesting", () => {
  expect(problems(`${MODULE}unify X =? {${"a,".repeat(1_100_000)}a} .`)[0].problem.equations[0].right.size).toBe(
    1_100_003,
  );
});

const HARD = `${MODULE}unify X =? ${"a ? ".repeat(5000)}a .\nunify X =? a .`;

test("a term with very many parses is given up, with two parses of a part", () => {
  expect(outline(HARD)).toEqual([
    "4:12: the term is too ambiguous to parse; a part of it can be read as (a ? a) ? a or as a ? (a ? a)",
    "X = a",
  ]);
});

test("a timeout stops one command, and a signal stops the reader", () => {
  expect([...read(HARD, { timeout: 5 })][0]).toMatchObject({ error: { code: "timeout" }, problem: { line: 4 } });
  expect([...read(HARD, { timeout: 5 })]).toHaveLength(2);
  let polls = 0;
  const signal = {
    get aborted() {
      return ++polls > 10;
    },
  };
  expect([...read(HARD, { signal })]).toMatchObject([{ error: { code: "aborted" } }]);
});
