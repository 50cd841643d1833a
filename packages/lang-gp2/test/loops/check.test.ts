import { check, readProgram } from "@eunify/lang-gp2";
import { describe, expect, test } from "vitest";
import { solver } from "../notation.js";

const verdicts = (text, options) => [...check(readProgram(text), solver, options)];
const loop = (rules, options) =>
  verdicts(rules, { rules: readProgram(rules).rules.map(({ name }) => name), ...options })[0];
/** Each witness as its start and its results. */
const shown = ({ witnesses }) => witnesses.map(({ start, results }) => [start, ...results.toSorted()]);
/** A rule that gives one node another label. */
const relabel = (head, from, to, where) =>
  `${head} [ (a, ${from}) | ] => [ (a, ${to}) | ] interface = {a} ${where ? `where ${where}` : ""}\n`;

const RED = relabel("to_red()", "empty", "empty # red");
const BLUE = relabel("to_blue()", "empty", "empty # blue");

describe("the loops of a program", () => {
  const named = (main) => {
    const found = check(readProgram(`${main}\n${RED}${BLUE}`), solver);
    return [
      ...[...found].map(({ subject, line, verdict }) => `${line} ${subject} ${verdict}`),
      ...found.notJudged.map(({ subject, line }) => `${line} ${subject} not judged`),
    ];
  };

  test.each([
    ["Main = to_red!;\n{to_blue, to_red}!", ["1 to_red confluent", "2 {to_blue, to_red} not-confluent"]],
    ["Main = to_red!; (({to_red}))!", ["1 to_red confluent", "1 {to_red} confluent"]],
    ["Main = A!\nA = B\nB = ({to_red, to_blue})", ["1 {to_red, to_blue} not-confluent"]],
    ["Main = {to_red, to_blue}; to_red", []],
    ["Main = (to_red; // first\n to_blue!)!", ["2 to_blue confluent", "1 (to_red; to_blue!)! not judged"]],
    ["Main = (to_red or to_blue)!", ["1 (to_red or to_blue)! not judged"]],
    ["Main = (try to_red)!", ["1 (try to_red)! not judged"]],
    ["Main = (to_red; break)!; (skip)!", ["1 (to_red; break)! not judged", "1 (skip)! not judged"]],
    ["Main = A!\nA = to_red!", ["2 to_red confluent", "1 A! not judged"]],
    ["Main = A!\nA = A", ["1 A! not judged"]],
    ["Main = if to_red! then skip", ["1 to_red confluent"]],
  ])("%s", (main, expected) => expect(named(main)).toEqual(expected));

  test("rules that are chosen make one loop, on the line of such a loop or else of the first rule", () => {
    const text = `Main = skip;\n{to_red, to_blue}!; (to_red; to_blue)!\n${RED}${BLUE}`;
    const both = check(readProgram(text), solver, { rules: ["to_blue", "to_red"] });
    expect([[...both], both.notJudged]).toMatchObject([[{ subject: "{to_blue, to_red}", line: 2 }], []]);
    expect(verdicts(text, { rules: ["to_blue"] })).toMatchObject([{ subject: "{to_blue}", line: 4 }]);
    expect(() => verdicts(text, { rules: ["to_rad"] })).toThrow("the program has no rule to_rad");
    expect(() => verdicts(text, { rules: [] })).toThrow("names no rule");
  });

  test("a join by a rule of one loop does not count for a loop without that rule", () => {
    const mend = relabel("mend()", "empty # red", "empty # blue");
    const text = `Main = {to_red, to_blue, mend}!; {to_red, to_blue}!; {mend, to_blue, to_red}!\n${RED}${BLUE}${mend}`;
    expect(verdicts(text).map(({ verdict }) => verdict)).toEqual(["confluent", "not-confluent", "confluent"]);
  });

  test("a stop keeps the witnesses that were found, and proves nothing", () => {
    const signal = { aborted: false };
    const others = relabel("one()", "0", "1") + relabel("two()", "0", "2") + relabel("mend()", "1", "2");
    const program = readProgram(`Main = {to_red, to_blue, one, two, mend}!\n${RED}${BLUE}${others}`);
    const found = check(program, solver, { signal, progress: () => (signal.aborted = true) });
    const [{ verdict, open }] = found;
    expect([verdict, [...found], found.status]).toEqual(["not-confluent", [], "aborted"]);
    expect(open).toContainEqual({ rules: ["one", "two"], lines: [4, 5], reason: "the search was stopped" });
  });
});

describe("a witness", () => {
  const DROP = "drop() [ (a, empty # any) | ] => [ | ] interface = {}";

  test("has its rules, its start, its results and the steps to each", () => {
    expect(JSON.parse(JSON.stringify(loop(RED + BLUE + relabel("next()", "empty # blue", "1"))))).toEqual({
      subject: "{to_red, to_blue, next}",
      line: 1,
      verdict: "not-confluent",
      witnesses: [
        {
          lines: [1, 2],
          rules: ["to_red", "to_blue"],
          start: "[ (0, empty) | ]",
          results: ["[ (0, empty # red) | ]", "[ (0, 1) | ]"],
          steps: [["to_red"], ["to_blue", "next"]],
        },
      ],
      open: [],
    });
  });

  test("gets an edge that keeps a node from being deleted", () => {
    expect(loop(RED + BLUE + DROP).witnesses[0].start).toBe("[ (0, empty) | (0, 0, 0, empty) ]");
  });

  test("gets the edges that a condition asks for", () => {
    const [[start]] = shown(loop(relabel("busy()", "empty", "1", "indeg(a) = 7 and outdeg(a) = 0") + RED));
    expect(start.match(/\(\d, \d, 0, empty\)/g)).toHaveLength(7);
    const looped = loop(relabel("looped()", "empty", "1", 'edge(a, a, "x" # dashed)') + RED);
    expect(looped.witnesses[0].start).toBe('[ (0, empty) | (0, 0, 0, "x" # dashed) ]');
  });

  test("gets the values that a condition asks for", () => {
    const rules =
      relabel("odd(m, n: int)", "m:n", "empty", "m + n = 1000 and m - n = 334") +
      relabel("head(m, n: int)", "m:n", "m");
    expect(shown(loop(rules))).toEqual([["[ (0, 667:333) | ]", "[ (0, 667) | ]", "[ (0, empty) | ]"]]);
  });

  test("gets the one value for which a join fails", () => {
    const rules =
      relabel("to_red(m, n: int)", "m:n", "m:n # red") +
      relabel("to_blue(m, n: int)", "m:n", "m:n # blue") +
      relabel("mend(m, n: int)", "m:n # red", "m:n # blue", "m + n != 1000 or m - n != 334");
    expect(loop(rules).witnesses[0].start).toBe("[ (0, 667:333) | ]");
  });

  test("may take a long run", () => {
    const up = relabel("up(n: int)", "n # red", "n + 1 # red", "n < 2000");
    const down = relabel("stop()", "2000 # red", "empty");
    const { witnesses } = loop(relabel("go()", "0", "0 # red") + relabel("stay()", "0", "1") + up + down);
    expect(witnesses.map(({ steps }) => steps.map(({ length }) => length))).toEqual([[2002, 1]]);
  });

  test("has the length of one string as the compiler has it", () => {
    const rules = relabel("r(x: list)", "x", "1 # red", "length(x) = 3") + relabel("s()", '"abc"', "2");
    expect(loop(rules).witnesses[0].start).toBe('[ (0, "abc") | ]');
  });

  test.each([
    ["x: list", "length(x) = 9", /^\[ \(0, (\d(:\d){8}|".{9}")\)/],
    ["x: string", "length(x) > 20", /^\[ \(0, ".{21}"\)/],
  ])("gets a long label where a condition asks for one: %s, %s", (parameter, condition, start) => {
    const rules = relabel(`r(${parameter})`, "x", "x # red", condition) + relabel("s(x: list)", "x", "x # blue");
    expect(loop(rules).witnesses[0].start).toMatch(start);
  });

  test("says if it needs a root that no rule mentions", () => {
    const rule = "drop() [ (a, 1) (b, 1) | (e(B), a, b, 0) ] => [ (a, 1) | ] interface = {a}";
    const { witnesses, reason } = loop(rule);
    expect(shown({ witnesses })[0][0]).toMatch(/^\[ (\(\d, 1\) )?\(\d\(R\), 1\) (\(\d, 1\) )?\|/);
    expect([reason, witnesses[0].note]).toEqual(Array(2).fill(expect.stringContaining("a root that no rule mentions")));
    expect(loop(rule, { reflectRoots: true }).verdict).toBe("confluent");
  });

  test("is found where all pairs join, but the loop need not end", () => {
    const rules = [
      [1, 0],
      [1, 2],
      [2, 1],
      [2, 3],
    ]
      .map(([from, to], i) => relabel(`r${i}()`, from, to))
      .join("");
    expect(loop(rules)).toMatchObject({ verdict: "not-confluent", reason: expect.stringContaining("need not end") });
  });

  test.each([
    ["divide by zero", "0", "1 / n"],
    ["overflow", "2147483647", "n + 1"],
    ["overflow on the way", "65536", "n * n / n - 1"],
  ])("does not %s", (_, value, result) => {
    const { verdict, witnesses } = loop(relabel("r(n: int)", "n", `${result} # red`) + relabel("s()", value, "empty"));
    expect([verdict, witnesses]).toEqual([expect.not.stringMatching(/^not-confluent$/), []]);
  });

  test("rounds a quotient towards zero", () => {
    const rules = relabel("r(n: int)", "n", "n / 2 # red") + relabel("s()", "-3", "empty");
    expect(loop(rules).witnesses[0].results[0]).toBe("[ (0, -1 # red) | ]");
  });

  test("leaves out conditions if they are to be ignored", () => {
    const rules = relabel("r(n: int)", "n", "empty # red", "n < 0") + relabel("s(n: int)", "n", "empty", "n > 0");
    expect([loop(rules).verdict, loop(rules, { ignoreConditions: true }).verdict]).toEqual([
      "confluent",
      "not-confluent",
    ]);
  });
});

describe("a proof", () => {
  const twins = (name, from, to, where = "") =>
    `${name}(x: list) [ (a, x) (b, x) | (e, a, b, ${from}) ] => [ (a, x) (b, x) | ${to} ] interface = {a, b} ${where}\n`;
  const SHIFT = `shift(x: list) [ (a, x:1) (b, 1:x) | (e, a, b, empty) ] => [ (a, x:1) (b, 1:x) | (e, a, b, 0) ]
    interface = {a, b}\n`;

  test("covers labels that have infinitely many unifiers", () => {
    const rules = twins("cut", "empty", "") + SHIFT;
    expect(loop(rules + twins("mend", "0", "")).verdict).toBe("confluent");
    expect(loop(rules).verdict).toBe("not-confluent");
    expect(loop(rules + twins("mend", "0", "", "where length(x) < 14")).verdict).toMatch(/^(not-confluent|unknown)$/);
  });

  test("compares lengths where there is no condition", () => {
    const counts = (...labels) => labels.map((from, i) => relabel(`r${i}(x: list)`, from, "length(x) # red")).join("");
    expect(loop(counts("0:x", "x:0")).verdict).toBe("confluent");
    expect(loop(counts("0:x", "x:0:0")).verdict).toBe("not-confluent");
  });

  test("knows that a multiple of a multiple is a multiple", () => {
    const sieve = (where) =>
      `sieve(m, n: int) [ (a, m) (b, n) | ] => [ (a, m) (b, n # grey) | ] interface = {a, b} where ${where}`;
    expect(loop(sieve("m > 1 and n > m and n / m * m = n")).verdict).toBe("confluent");
    expect(loop(sieve("m > 1 and n > m and n / m * m != n")).verdict).toBe("not-confluent");
  });

  test("cancels a divisor only where it divides", () => {
    const pair = (left, right) =>
      relabel("r(m, n: int)", "m:n", `${left} # red`) + relabel("s(m, n: int)", "m:n", `${right} # red`);
    expect(loop(pair("(m * n + m) / m", "n + 1")).verdict).toBe("confluent");
    expect(loop(pair("(m * n + 1) / m", "n")).verdict).toBe("not-confluent");
    expect(loop(pair("n / m * m", "n")).verdict).toBe("not-confluent");
  });

  test("follows a long count", () => {
    const up = relabel("up(n: int)", "n", "n + 1", "n > 0 and n < 200");
    expect(loop(relabel("walk()", "0", "1") + relabel("jump()", "0", "200") + up).verdict).toBe("confluent");
  });
});
