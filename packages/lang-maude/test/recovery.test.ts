import { read } from "@eunify/lang-maude";
import { expect, test } from "vitest";
import { outline } from "./session.js";

const module = (body) => `fmod M is sort S . ops a b : -> S .\n${body}\nendfm\n`;
const ASK = "unify X:S =? a .";

test.each([
  ["op c : -> S . oops .", "2:15: unknown declaration oops; did you mean ops?"],
  ["sort T . the second sort .", "2:10: unknown declaration the"],
  ["sort T . subsort T < S . why .", "2:26: unknown declaration why"],
  ["eq a = b . opp c : -> S .", "2:12: unknown declaration opp; did you mean op?"],
  ["eq a = b .\noperator c : -> S .", "3:1: unknown declaration operator"],
  ["eq a = b\nsubsort T < S .", "3:1: missing period before subsort"],
])("no command runs in a module with %j", (body, message) => {
  expect(outline(module(body) + ASK).at(-1)).toBe(message);
});

test.each([
  "op _._ : S S -> S . eq a . b = a .\n b .",
  "op var_ : S -> S . eq a =\n var b .",
  "var op : S . eq a =\n op [owise] .",
  "rl [sort] : a => b .",
])("%j is no mistake", (body) => expect(outline(module(body) + ASK)).toEqual(["X = a"]));

test.each([
  ["selct N .", /^5:1: the command on line 4 has an error, so the current module is unknown/],
  ["rde in N : a .", /^5:1: the command on line 4 has an error/],
  ["fmdo M is sort S .\n op a : -> S .\nendfm", /^4:1: unknown command fmdo; did you mean fmod\?/],
  ["subsort T < S .", /^4:1: subsort must be inside a module/],
])("after %j, no command runs in the module before", (text, message) => {
  expect(outline(`${module("")}${text}\n${ASK}`).at(-1)).toMatch(message);
});

test("obj is the old word for fmod", () => {
  expect(outline(`obj M is sort S . op a : -> S . endo\n${ASK}`)).toEqual(["X = a"]);
});

test.each(["done", "done ."])("stray text after a command: %s", (text) => {
  expect(outline(`${module("")}${ASK} ${text}\n${ASK}`)).toEqual([
    expect.stringMatching(/^4:1\d: .*stray text after the period: done/),
    "X = a",
  ]);
});

// The open parenthesis would be the error, had the whole command been read.
const LONG = `unify in M : X:S =? ${"a ".repeat(50_000)}( .\n`;

test("time runs out while a command is cut into tokens, and the next runs in its module", () => {
  const text = `${module("")}fmod N is sort T . endfm\n${LONG}${ASK}`;
  expect(outline(text, { timeout: 0 })).toEqual(["5:1: time ran out", "X = a"]);
});

test.each([LONG, LONG.replace("unify", "red"), module(`eq a = ${"a ".repeat(50_000)}.`)])(
  "a signal stops %#",
  (text) => {
    const entries = [...read(text + ASK, { signal: AbortSignal.abort() })];
    expect(entries).toMatchObject([{ error: { code: "aborted" } }]);
    expect(entries[0].error.place.line).toBeLessThan(3);
  },
);
