import { apply, compare, equal } from "@eunify/core";
import { notation, read } from "@eunify/lang-eun";
import { expect, test } from "vitest";

const print = (term) => notation.term(term, notation.names([]));

test("a long statement reads as a short one does", () => {
  const part = (i) => `f(X${i % 7}, c${i}, -${i + 1}, "s", [a, ...L], {k: #{a, ${i}}}, a + b * c, true)`;
  const text = `[${Array.from({ length: 3000 }, (_, i) => part(i)).join(", ")}]`;
  const [{ problem }] = read(`${text} = g(Z::Int)`);
  expect(print(problem.equations[0].left) === text).toBe(true);
  expect(problem.equations[0].right.args[0].sort.name).toBe("Int");
});

test.each([1023, 1024, 1025, 2048, 2049])("a map of %i entries is printed whole, with its spread last", (count) => {
  const entries = Array.from({ length: count }, (_, i) => `${i}: a`).join(", ");
  const [{ problem }] = read(`X = {...M, ${entries}}`);
  expect(print(problem.equations[0].right) === `{${entries}, ...M}`).toBe(true);
});

test("an error late in a long statement has its place", () => {
  const [{ error }] = read(`op f : Int -> Int\nX = [${"a, ".repeat(5000)}f("s")]`);
  expect(error.place).toEqual({ line: 2, column: 15_008 });
});

test("equal elements of a long list are one term", () => {
  const [{ problem }] = read(`X = [${"a, 1, ".repeat(5000)}]`);
  expect(new Set(problem.equations[0].right.args).size).toBe(2);
});

test("a problem with too many symbols is refused with its place, and reading goes on", () => {
  const [{ error }, next] = read(`X = [${"_,".repeat(6e6)}]\nX = a`);
  expect([error.code, error.message]).toEqual(["limit", "the problem has more than the limit of 40,000,000 symbols"]);
  expect(error.place.line).toBe(1);
  expect(next.kind).toBe("problem");
}, 60_000);

test("a huge name is one name", () => {
  const [{ problem }] = read(`X = ${"ä".repeat(1e7)}`);
  expect(problem.equations[0].right.op.name.length).toBe(1e7);
});

test("the numbers of a huge list are equal to those of a short one, and in the same order", () => {
  const numbers = [0n, 1n, 127n, 128n, 2n ** 30n - 36n, 2n ** 30n - 35n, 2n ** 30n - 1n, 2n ** 30n, 2n ** 70n, -1n];
  const [short, huge] = [...read(`X = f(${numbers})\nX = [${"a, ".repeat(130_000)}f(${numbers})]`)].map(
    ({ problem }) => problem.equations[0].right,
  );
  const [usual, compact] = [short.args, huge.args.at(-1).args[0].args];
  expect(compact.map(({ value }) => value)).toEqual(numbers);
  expect(compact.map(String)).toEqual(usual.map(String));
  const table = (left, right) => left.map((a) => right.map((b) => [equal(a, b), Math.sign(compare(a, b))]));
  expect(table(compact, usual)).toEqual(table(usual, usual));
  expect(table(compact, compact)).toEqual(table(usual, usual));
});

test("the elements of a huge text are those that `apply` builds", () => {
  const small = "f([0, 7, -1, b, true, g(b)], {1: 2, b: 3, 4: b, c: d, 5: -5, 6: X}, #{8, b})";
  const [{ problem }] = read(`[${"a, ".repeat(130_000)}] = ${small}`);
  const { right } = problem.equations[0];
  expect(String(right)).toBe(small);
  for (const element of right.args.flatMap(({ args }) => args)) {
    const usual = apply(element.op, element.args);
    const facts = ({ hash, size, sort, ground, concrete }) => [hash, size, sort.name, ground, concrete];
    expect(facts(element)).toEqual(facts(usual));
    expect([equal(element, usual), equal(usual, element), compare(element, usual)]).toEqual([true, true, 0]);
  }
});

test("each of very many names is one constant, wherever it stands", () => {
  const names = Array.from({ length: 110_000 }, (_, i) => `c${i}`).join(", ");
  const [{ problem }] = read(`f(${names}) = g(${names})`);
  const [{ left, right }] = problem.equations;
  expect(left.args.map(String).join(", ") === names).toBe(true);
  expect(left.args.every((each, i) => each.op === right.args[i].op)).toBe(true);
});

test("a huge text keeps each name: short, long or beyond Latin-1, with other operators declared in between", () => {
  const name = (i) => [`c${i}`, `λ${i}`, `${"n".repeat(i > 6000 ? 200 : 9)}${i}`, `f${i}(c${i - 3})`][i % 4];
  const text = `[${Array.from({ length: 9000 }, (_, i) => name(i)).join(", ")}]`;
  const [{ problem }] = read(`g([${"a, ".repeat(130_000)}], ${text}) = ${text}`);
  const [{ left, right }] = problem.equations;
  expect(print(right) === text).toBe(true);
  expect(equal(left.args[1], right)).toBe(true);
  const heads = right.args.map(({ args }) => args[0].op);
  expect(new Set(heads).size).toBe(9000);
  expect(heads.every((op) => problem.signature.operators[op.id] === op)).toBe(true);
});

test("a constant of a huge statement is the same in the next, until it is declared", () => {
  const names = Array.from({ length: 5000 }, (_, i) => `c${i}`);
  const text = `X = [${"a, ".repeat(130_000)}${names}]\nX = c4999\nop c4999 : -> Int\nX = c4999`;
  const [huge, next, declared] = [...read(text)].map(({ problem }) => problem.equations[0].right);
  expect(next.op).toBe(huge.args.at(-1).args[0].op);
  expect([next.sort.name, declared.sort.name]).toEqual(["Any", "Int"]);
});

test("a name that is first met as an element is the same constant in every other place", () => {
  const names = Array.from({ length: 5000 }, (_, i) => `c${i}`);
  const others = "f(c4999, [c4999, s], #{c4999, s}, {c4999: s}, g(c4999))";
  const [{ problem }] = read(`f([${"a, ".repeat(130_000)}${names}], #{s}) = ${others}`);
  const [{ left, right }] = problem.equations;
  expect(String(right)).toBe(others);
  const rebuilt = (term) => apply(term.op, term.args.map(rebuilt));
  const facts = ({ hash, size, sort }) => [hash, size, sort.name];
  for (const term of [left.args[0].args.at(-1), left.args[1], ...right.args]) {
    expect(facts(term)).toEqual(facts(rebuilt(term)));
    expect([equal(term, rebuilt(term)), compare(rebuilt(term), term)]).toEqual([true, 0]);
  }
  const [constant, list, set] = right.args;
  expect(left.args[0].args.at(-1).args[0].op).toBe(constant.op);
  expect([list.args[0], list.args[1], set.args[0]].map(String)).toEqual(["[c4999]", "[s]", "#{c4999}"]);
  expect(equal(set.args[1], left.args[1])).toBe(true);
});

test("huge lists keep the terms before, between and after them, and a later error has its place", () => {
  const list = (name) => `[${`${name}, `.repeat(260_000)}z]`;
  const text = `f(X, [b, ...Y], ${list("a")}, g(c), ${list("d")}, e)`;
  const [{ problem }, { error }] = read(`op h : Int -> Int\n${text} = Z\nX = f(${list("a")}, h("s"))`);
  expect(print(problem.equations[0].left) === text).toBe(true);
  expect(error.place).toEqual({ line: 3, column: list("a").length + 11 });
});
