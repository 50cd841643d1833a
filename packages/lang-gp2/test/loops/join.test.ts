import { expect, test } from "vitest";
import { joins } from "./sets.js";

const FORK = ["(a, x) => (a, x # red)", "(a, x) => (a, x # blue)"];
const settle = (label, condition, flag = "") =>
  `(a${flag}, ${label} # red) => (a${flag}, ${label} # blue)${condition ? ` where ${condition}` : ""}`;
const whyOpen = (rules, options) => [...joins(rules, options)].find(({ joined }) => !joined)?.reason;
const cases = (rules) => joins(rules).next().value.cases();

test.each([
  ["products commute", ["(a, x) | (e, a, a, m) (f, a, a, n) => (a, x) | (e, a, a, m * n)"]],
  ["the least label spreads", ["(a, m) (b, n) | (e(B), a, b, x) => (a, m) (b, m) | (e(B), a, b, x) where m < n"]],
  ["a list is sorted out from both ends", ["(a, i:x) => (a, x) where i < 0", "(a, x:i) => (a, x) where i < 0"]],
  [
    "a long product is not multiplied out",
    [...["red", "blue"].map((mark) => `(a, i) => (a, ${"(i + 1) * ".repeat(500)}1 # ${mark})`), settle("x")],
  ],
  ["a string is trimmed", ['(a, "-".s) => (a, s)', '(a, s."-") => (a, s)']],
  ["a label is empty or has a last atom", [...FORK, settle("empty"), settle("x:h")]],
  ["an atom is a number or a string", [...FORK, settle("empty"), settle("i:x"), settle("s:x")]],
  ["a length is small or not", [...FORK, settle("x", "length(x) < 2"), settle("x", "length(x) > 1")]],
  ["a node has a loop or not", [...FORK, settle("x", "edge(a, a)"), settle("x", "not edge(a, a)")]],
  ["a loop counts towards the degree", [...FORK, settle("x", "indeg(a) > 0"), settle("x", "not edge(a, a, 1 # red)")]],
  [
    "any is one of four marks on a node",
    [
      "(a, 0 # any) => (a, 1 # any)",
      "(a, 0 # any) => (a, 2 # any)",
      ...["red", "green", "blue", "grey"].map((mark) => `(a, 1 # ${mark}) => (a, 2 # ${mark})`),
    ],
  ],
  [
    "a node that has no further edges may be deleted",
    [...FORK.map((rule) => `${rule} where indeg(a) + outdeg(a) = 0`), "(a, x # any) => "],
  ],
  ["a created node may be deleted", ["(a, 0) => (a, 1)", "(a, 0) => (a, 1) (b, 2 # red)", "(b, 2 # red) => "]],
  [
    "a long run",
    ["(a, 0) => (a, 1 # red)", "(a, 0) => (a, 25 # red)", "(a, i # red) => (a, i + 1 # red) where i < 25"],
  ],
])("all pairs join: %s", (_, rules) => {
  expect(joins(rules).next().done).toBe(false);
  expect(whyOpen(rules)).toBeUndefined();
});

test.each([
  [FORK, "the results do not meet"],
  [[FORK[0], `${FORK[1]} where n > 0`, settle("x")], "the condition of r2 has a variable that no match binds"],
  [[...FORK, settle("x:h")], "the results do not meet, where x = empty"],
  [[...FORK, settle("x", "outdeg(a) < 3")], "the results do not meet, where outdeg(a) >= 3"],
  [[...FORK, settle("x", "not edge(a, a)")], "the results do not meet, where edge(a, a) outside the overlay"],
  [[...FORK, settle("x", "", "(R)")], "the results do not meet, where node a is not a root"],
  [[...FORK, "(a, x # any) => "], "the results do not meet, and r3 cannot delete node a if it has further edges"],
  [
    ["(a, i) => (a, i # red)", "(a, i) => (a, i # blue)", settle("i", "0 * (1 / i) = 0")],
    "the results do not meet, where i = 0",
  ],
  [
    ["(a, 0) (b, 0) => (a, 1) (b, 2)"],
    "the results meet only if nodes change places, which further edges or roots can tell apart",
  ],
  [
    ["(a, 0) => (a, 1 # red)", "(a, 0) => (a, 2 # red)", "(a, i # red) => (a, i * i + 2 * i # red)"],
    "no join was found within the bounds of the search",
  ],
])("a pair stays open: %j", (rules, reason) => expect(whyOpen(rules)).toBe(reason));

test("the marks of two edges that any has matched may differ", () => {
  const merge = (mark) => [`(a, x) | (e, a, a, 0 # ${mark}) (f, a, a, 0 # ${mark}) => (a, x) | (e, a, a, 0 # ${mark})`];
  expect([whyOpen(merge("red")), whyOpen(merge("any"))]).toEqual([undefined, "the results do not meet"]);
});

test("a node that is deleted may have been a root, unless roots are reflected", () => {
  const rules = ["(a, 0) (b, 0) | (e(B), a, b, 0) => (a, 1) where indeg(a) + outdeg(a) = 1"];
  expect(whyOpen(rules)).toMatch(/only if nodes change places/);
  expect(whyOpen(rules, { reflectRoots: true })).toBeUndefined();
});

test("a join gives its cases, with the graph after each step", () => {
  const number = ["(a, i) => (a, i # red)", "(a, i) => (a, i # blue)"];
  const shown = cases([...number, settle("i", "i > 0"), "(a, i # blue) => (a, i # red) where i <= 0"]);
  const steps = (side) => side.map(({ rule, graph }) => `${rule} ${graph.nodes[0].mark}`).join(", ");
  expect(shown.map(({ assumptions, sides }) => [...assumptions, ...sides.map(steps)])).toEqual([
    ["i <= 0", "r1 red", "r2 blue, r4 red"],
    ["i > 0", "r1 red, r3 blue", "r2 blue"],
  ]);
  expect(shown[0].overlay.nodes).toEqual([{ id: "a", label: "i", mark: "none", root: false, contested: false }]);
});

test("a join is strongly closed only if either side can do with one step", () => {
  const steps = (...pairs) => pairs.map((pair) => `(a, ${pair[0]}) => (a, ${pair[1]})`);
  const isClosed = (...pairs) => joins(steps(...pairs)).next().value.stronglyClosed;
  expect(isClosed("01", "02", "13", "23")).toBe(true);
  expect(isClosed("01", "02", "13", "32")).toBe(false);
  expect(isClosed("01", "02", "13", "32", "24", "41")).toBe(true);
});
