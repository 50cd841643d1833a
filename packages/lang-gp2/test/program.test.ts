import { readFileSync } from "node:fs";
import { readProgram } from "@eunify/lang-gp2";
import { expect, test } from "vitest";
import { failure, pairs } from "./notation.js";

const sample = readFileSync(new URL("samples/paths.gp2", import.meta.url), "utf8");
const paint = (name) => `${name}(x: list) [ (n, x) | ] => [ (n, x # red) | ] interface = {n}`;

test("a program with procedures, local rules, layout positions and conditions is read", () => {
  const { rules, warnings } = readProgram(sample);
  expect(rules.map(({ name, line }) => `${name} ${line}`)).toEqual([
    "step 5",
    "back 12",
    "start 19",
    "finish 21",
    "stray 26",
    "tidy 27",
  ]);
  expect(warnings).toEqual([]);
});

test("a byte-order mark, CRLF, no-break spaces and a damaged comment change nothing", () => {
  const saved = `\ufeff${sample.replace("Walks", "caf\ufffd").replaceAll("\n", "\r\n").replaceAll(" = ", "\u00a0=\u00a0").trimEnd()}`;
  expect(pairs(saved)).toEqual(pairs(sample));
});

test("a local rule hides a global one, and is named after its procedure", () => {
  const text = `Main = P\nP = [ ${paint("r")} Q = [] r! ] Q\n${paint("r")}`;
  expect(pairs(text).map(({ rules, competes }) => [...rules, competes])).toEqual([["P.r", "r", "none"]]);
  const twoWays = text
    .replaceAll("(n, x) |", "(n, x) (m, x) |")
    .replaceAll("red) |", "red) (m, x) |")
    .replaceAll("{n}", "{n, m}");
  expect(pairs(twoWays).filter(({ competes }) => competes === "loop")[0].rules).toEqual(["P.r", "P.r"]);
});

test.each([
  ["r() [ | ] => [ | ] interface = {}", "1:1: the program has no Main"],
  [
    "Main = r r(x, x: list) [ | ] => [ | ] interface = {}",
    "1:15: variable x is declared twice; the first declaration holds",
  ],
  [
    "Main = r r() [ (1, 0) | (e, 1, 1, 0) (e, 1, 1, 1) ] => [ | ] interface = {}",
    "1:39: two edges of this graph are named e; they are read as different edges",
  ],
  [
    "Main = r r() [ (1, 0) (1, 1) | ] => [ | ] interface = {}",
    "1:24: two nodes of this graph are named 1; they are read as different nodes",
  ],
  ["Main = r r() [ (1, 0) | ] => [ (01, 0) | ] interface = {1, 1}", "1:60: node 1 is in the interface twice"],
  [
    "Main = r r(s, t: string) [ (1, s.t) | ] => [ | ] interface = {}",
    "1:32: a left-hand string has more than one string variable, so a match does not fix their values",
  ],
  [
    "Main = r r(n: int) [ | ] => [ | ] interface = {} where n > 0",
    "1:56: variable n is not in the left graph, so no match gives it a value",
  ],
  ["Main = skip P = {gone}", "1:18: rule gone is not declared (Main never calls P)"],
  ["Main = skip Some = Sone", "1:20: procedure Sone is not declared; did you mean Some? (Main never calls Some)"],
  [
    "Main = P; Q P = [ L = skip ] L Q = [ L = fail ] L",
    "1:38: there is an earlier procedure L, and the compiler takes every call for that one",
  ],
  [
    "Main = r r() [ (a, 0) | (e, a, a, 1 # any) (f, a, a, 2 # any) ] => [ (a, 0) | (e, a, a, 1 # any) ] interface = {a}",
    "1:80: edge e gets another direction or mark than its name suggests, as the compiler pairs edges by their ends",
  ],
  [
    "Main = r r() [ (a, 0) | (e, a, a, 1 # any) (f, a, a, 1) ] => [ (a, 0) | (e, a, a, 1 # any) ] interface = {a}",
    "1:74: edge e is marked any, but the compiler pairs edges by their ends, and loses a mark in this rule",
  ],
])("warning: %s", (text, warning) => {
  expect(readProgram(text).warnings.map(({ place, message }) => `${place.line}:${place.column}: ${message}`)).toEqual([
    warning,
  ]);
});

test.each([
  ["", "1:1: expected a rule or a procedure, found the end"],
  ["(x: list) x = 1", '1:1: expected a rule or a procedure, found "("; label equations are for eunify solve'],
  [`Main = piant ${paint("paint")}`, "1:8: rule piant is not declared; did you mean paint?"],
  [`Main = r P = [ ${paint("r")} ] r`, "1:8: rule r is local to P"],
  ["Main = Loop", "1:8: procedure Loop is not declared"],
  ["Main = skip Main = fail", "1:13: procedure Main is declared twice"],
  [`${paint("r")}\n${paint("r")}`, "2:1: rule r is declared twice"],
  ["main = skip", "1:1: the name of a procedure starts with a capital letter"],
  [paint("Paint"), "1:1: the name of a rule starts with a small letter"],
  ["Main = P! ; P P = break", "1:19: break is not in a loop"],
  ["Main = (try break)!", "1:13: break is in a condition, and not in a loop within it"],
  [
    "Main = (if (skip; P) then skip)! P = try skip else break",
    "1:52: break is in a condition, and not in a loop within it",
  ],
  ["Main = P P = Q Q = {gone}", "1:21: rule gone is not declared"],
  ["Main = P P = [ L = skip L = fail ] L", "1:25: procedure L is declared twice"],
  [
    "r() [ (m, 1) (n, 1) | (e, m, n, 1 # any) ] => [ (m, 1) (k, 1) | (e, m, k, 1 # any) ] interface = {m}",
    "1:66: edge e is marked any, so both its ends must be in the interface",
  ],
  ["Main = skip, fail", '1:12: expected ";" between commands, found ","'],
  ["Main = if skip else fail", '1:16: expected "then" after the condition of if, found the keyword "else"'],
  ["Main = {P}", '1:9: expected a rule, not a procedure, found "P"'],
  ["r(x, y: list) [ (n, x:y) | ]", "1:21: a left-hand label can have one list variable at most"],
  ["r(i: int) [ (n, i + 1) | ]", '1:19: "+" cannot stand in a left-hand label; test it in a where condition'],
  ["r(i: int) [ | ] => [ (n, i) | ]", "1:26: variable i is not in the left graph, so no match gives it a value"],
  [
    "r() [ (n, 1 # gray) | ]",
    '1:15: expected a mark (red, green, blue, grey, dashed or any), found "gray"; did you mean grey?',
  ],
  ["r() [ (n, 1 # dashed) | ]", "1:13: only an edge can be dashed"],
  ["r() [ (n, 1 <1>) | ]", "1:13: a layout position is two numbers, as in <1.5, -2>"],
  ["r() [ (n1, 1) | (e, n1, n2, 1) ]", "1:25: node n2 is not in this graph; did you mean n1?"],
  ["r() [ (n, 1) | ] => [ | ] interface = {n}", "1:40: node n is not in the right graph"],
  ["r() [ (n, 1) | ] => [ | ] interface = {} where indeg(n) = 0", "1:54: node n is not in the interface"],
  [
    "r() [ (n, 1) | ] => [ (n, 1 # any) | ] interface = {n}",
    "1:24: node n is marked any, so it must be kept from a left node marked any",
  ],
  [
    "r() [ (n, 1) | ] => [ (n, 1) | (e(B), n, n, 1) ] interface = {n}",
    "1:33: edge e is bidirectional, but no such left edge joins the same interface nodes",
  ],
  [
    "r() [ (m, 1) (n, 1) | (e(B), m, n, 1) (f(B), n, m, 1) ] => [ | ] interface = {}",
    "1:40: one bidirectional edge at most can join two nodes",
  ],
  ["r(i: int) [ (n, i) | ] => [ | ] interface = {} where i", "1:54: expected a condition, found an int"],
  [
    "r(i: int) [ (n, i) | ] => [ (n, length(i)) | ]",
    "1:40: length takes a string, atom or list variable, but i has type int",
  ],
])("error: %s", (text, message) => expect(failure(() => readProgram(text))).toBe(message));

test.each([
  "Main = (if (skip; break)! then break else break)!",
  "Main = (try P! then P)! P = break",
  "Main = skip P = try break",
])("a break with a loop to leave, or that Main never reaches: %s", (text) =>
  expect(readProgram(text).warnings).toEqual([]),
);

test("the local rules of two procedures with one name stay apart", () => {
  const text = `Main = P; Q P = [ L = [ ${paint("r")} ] r ] L Q = [ L = [ ${paint("r")} ] r ] L`;
  expect(readProgram(text).rules.map(({ name }) => name)).toEqual(["L.r", "L.2.r"]);
  expect(pairs(text, { rules: ["r"] }).map(({ rules }) => rules)).toEqual([["L.r", "L.2.r"]]);
});

test("commands and conditions nest 100,000 deep, and a million is the limit", () => {
  const deep = (open, inner, close) => open.repeat(1e5) + inner + close.repeat(1e5);
  const text = `Main = ${deep("(", "{p, q}", ")!")} ${paint("p")} where ${deep("not (not ", "int(x)", ")")} ${paint("q")}`;
  expect(pairs(text).map(({ competes }) => competes)).toEqual(["set"]);
  expect(failure(() => readProgram(`Main = ${"(".repeat(3e6)}`))).toBe(
    "1:1000008: nesting is deeper than the limit of 1,000,000",
  );
});
