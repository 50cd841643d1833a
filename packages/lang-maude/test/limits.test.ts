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

const numbered = (n: number, item: (i: number) => string) => Array.from({ length: n }, (_, i) => item(i)).join(" ");
/** A few words that count nearly 50,000,000 symbols: 1,000 operators of 24,900 arguments. */
const FULL = `fmod FULL is sort S . ops ${numbered(1000, (i) => `f${i}`)} : ${"S ".repeat(24_900)}-> S . endfm\n`;

test.each([
  ["constants", "a ".repeat(200_000)],
  ["variables", numbered(10_000, (i) => `V${i}:S`)],
  ["tokens for the general parser", `{${"a ".repeat(40_000)}}`],
])("a command with more %s than the modules leave room for is refused, and the next runs", (_, term) => {
  expect(outline(`${FULL}${MODULE}unify X =? ${term} .\nunify X =? a .`)).toEqual([
    expect.stringMatching(/^5:\d+: the problem has more than the limit of 50,000,000 symbols$/),
    "X = a",
  ]);
});

test("modules with too many symbols end the reading", () => {
  const sorts = (name: string) => numbered(3000, (i) => name + i);
  expect(outline(`${MODULE}unify X =? a .\nfmod N is subsorts ${sorts("A")} < ${sorts("B")} . endfm`)).toEqual([
    "X = a",
    expect.stringMatching(/^5:\d+: .* limit of 50,000,000 symbols; the rest of the input is not read$/),
  ]);
});

test("a module with too many sorts is refused", () => {
  expect(outline(`fmod M is sorts ${numbered(50_001, (i) => `S${i}`)} . endfm unify X:S0 =? Y:S0 .`)).toEqual([
    "1:1: the module has more than the limit of 50,000 sorts",
  ]);
});

test("commands are read and printed alike after the words of earlier ones are freed", () => {
  const words = numbered(120_000, (i) => `w${i}`);
  const command = "unify X =? {s a + Y:S} .\n";
  const found = problems(`${MODULE}${command}reduce ${words} .\n${command}fmod N is pr M . eq ${words} . endfm
    unify X:S =? {s a + Y:S} .`);
  const texts = found.map(({ problem, notation }) => notation.term(problem.equations[0].right, notation.names([])));
  expect(texts).toEqual(Array(3).fill("{s a + Y:S}"));
});

test("an operator's name may have millions of characters", () => {
  const text = `fmod M is sort S . ops a ${"c".repeat(12_000_000)} : -> S . endfm unify X:S =? a .`;
  expect(outline(text)).toEqual(["X = a"]);
});
