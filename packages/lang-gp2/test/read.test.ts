import { equal } from "@eunify/core";
import { read } from "@eunify/lang-gp2";
import { describe, expect, test } from "vitest";
import { failure, problemOf, solve, solver } from "./notation.js";

describe("label equations", () => {
  test.each([
    ["(a:atom; x,y:list) a:x = y:2", ["a = 2, x = empty, y = empty", "x = list1:2, y = a:list1"]],
    ["(n:int; y:list) n = 1:y", ["n = 1, y = empty"]],
    ["(n:int; s:string) n = s", []],
    ["(x,y:list; m,n:int) x:m = 1:2:3, y:n = x", ["x = 1:2, m = 3, y = 1, n = 2"]],
    ['(c:char; s:string) c.s = "hello"', ['c = "h", s = "ello"']],
    ['(c:char) c = ""', []],
    ['(c:char) c = "ab"', []],
    ['(c,d:char) c.d = "𝒳é"', ['c = "𝒳", d = "é"']],
    ['(s,t:string) "a".s = t."b"', ['s = string1."b", t = "a".string1']],
    ['(x:list) x:"" = ""', ["x = empty"]],
    ['"" = empty', []],
    ['"a":"b" = "ab"', []],
    ['("a"."b"):1 = "ab":empty:1', [""]],
    ["(n:int) -n = 3", ["n = -3"]],
    ['(n:int) -n = "a"', []],
    ["(m,n:int) --n = 2 * (3 + -4)", ["n = -2"]],
    ["(n:int) n + 2 = 3 * n", ["if n+2 = 3*n"]],
    ["(n:int) n + 1 = 3 * n", []],
    ["(x:list) x = 123456789012345678901234567890 + 1", ["x = 123456789012345678901234567891"]],
    ["(__proto__, größe:list) __proto__:größe = empty", ["__proto__ = empty, größe = empty"]],
    ["(a:atom; x,list1:list) a:x = list1:2", ["a = 2, x = empty, list1 = empty", "x = list2:2, list1 = a:list2"]],
  ])("%s", (line, unifiers) => expect(solve(line)).toEqual(unifiers));

  test("-n = -m makes n and m equal", () =>
    expect(solve("(m,n:int) -n = -m")).toEqual([expect.stringMatching(/^(n = m|m = n)$/)]));

  test("a string of 200,000 characters is one flat word", () => {
    const long = "ab".repeat(100_000);
    expect(solve(`(c:char; s:string) s.c = "${long}"`)).toEqual([`s = "${long.slice(0, -1)}", c = "b"`]);
  });
});

describe("printing", () => {
  test.each([
    "1:-2:empty:x",
    "n-(m-1)*-(n+m)/2--3",
    's."ab".c:""',
    String.raw`"a\b\u0041"`,
    String.raw`"tab\u0009bell\u0007 \u005cu0009 \ud800"`,
    "x':list1:char2",
  ])("%s is printed as it is read", (label) => {
    const { problem, notation } = problemOf(`(x,x':list; m,n:int; s:string; c:char) ${label} = x`);
    expect(notation.term(problem.equations[0].left, notation.names([]))).toBe(label);
  });

  test("a control character is escaped, and reads back as itself", () => {
    const { problem, notation } = problemOf('"\u001b[2J" = empty');
    const printed = notation.term(problem.equations[0].left, notation.names([]));
    expect(printed).toBe(String.raw`"\u001b[2J"`);
    const { signature, equations } = problemOf(`${printed} = "\u001b[2J"`).problem;
    expect(equal(solver.normalize(signature, equations[0].left), equations[0].right)).toBe(true);
  });
});

describe("errors", () => {
  test.each([
    ["(x:lsit) x = 1", '1:4: expected a type (int, char, string, atom or list), found "lsit"; did you mean list?'],
    ["(rest:list) rset = 1", "1:13: variable rset is not declared; did you mean rest?"],
    ["x = 1", "1:1: variable x is not declared: start the line with a parameter list, such as (x: list)"],
    ["(x:list) x + 1 = 2", '1:10: expected an int for "+", found a list'],
    ['(n:int) "a".n = 2', '1:13: expected a string for ".", found an int'],
    ["(x:list) x = “a”", '1:14: curly quote “: write a straight one (")'],
    ['(x:list) x = "a', '1:14: this string has no closing straight quote (") on its line'],
    ["(x:list) x:1", '1:13: expected "=" between two labels, found the end'],
    ["(x:list) x = (1", '1:16: expected an operator or ")", found the end'],
    ["(red:list) 1 = 1", '1:2: expected the name of a variable, found the keyword "red"'],
    ["(x:list) length(x) = 1", "1:10: length can stand in a rule, but not in a label equation"],
    [
      "// a program\nMain = skip",
      "2:1: this is a GP 2 program, not a list of label equations: analyse it with eunify overlaps",
    ],
  ])("%s", (line, message) => expect(failure(() => problemOf(line))).toBe(message));

  test("the lines after a bad one still run, whatever their ends and spaces", () => {
    const entries = [...read("\ufeff// caf\ufffd\r\n(x:list) x = ?\r\n\r\n(x,x:list)\u00a0x = 1 // twice\r\n  1 = 1")];
    expect(entries.map((entry) => `${entry.kind} ${(entry.place ?? entry.problem).line}`)).toEqual([
      "error 2",
      "warning 4",
      "problem 4",
      "problem 5",
    ]);
  });

  test("nesting of 1,000,000 is read and printed, and more is refused", () => {
    const { problem, notation } = problemOf(`(n:int) ${"1+(".repeat(1e6)}n${")".repeat(1e6)} = n`);
    expect(notation.term(problem.equations[0].left, notation.names([])).length).toBe(4e6 - 1);
    expect(failure(() => problemOf(`() ${"(".repeat(3e6)}`))).toBe(
      "1:1000004: nesting is deeper than the limit of 1,000,000",
    );
  });

  test("a chain of operators nests too", () => {
    expect(failure(() => problemOf(`(n:int) n${"-n".repeat(1e6 + 1)} = n`))).toBe(
      "1:9: nesting is deeper than the limit of 1,000,000",
    );
  });

  test("parentheses in strings and comments are not nesting", () => {
    const inner = `"${"(".repeat(1e6)}" /* ${"(".repeat(1e6)} */`;
    expect(problemOf(`(s:string) ${"(".repeat(5000)}${inner}${")".repeat(5000)} = s`).kind).toBe("problem");
  });

  test("long runs of spaces are passed over", () => {
    const gap = " ".repeat(300_000);
    expect(solve(`${"\r".repeat(300_000)}(${gap}x${gap}:${gap}list${gap})${gap}x = 1`)).toEqual(["x = 1"]);
  });

  test("a signal stops the reading", () => {
    const entries = [...read("1 = 1\n2 = 2", { signal: AbortSignal.abort() })];
    expect(entries.map(({ error }) => error.code)).toEqual(["aborted"]);
  });
});
