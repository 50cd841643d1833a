import { expect, test } from "vitest";
import { measure } from "./sets.js";

const along = (before, after, condition, edge = "(e, a, b, x)") =>
  `(a, ${before[0]}) (b, ${before[1]}) | ${edge} => (a, ${after[0]}) (b, ${after[1]}) | ${edge} where ${condition}`;
const PATH = "(a, x) (b, y) (d, z) | (e, a, b, h) (f, b, d, k)";

test.each([
  [["(a, x) => (a, x # red) (b, x # red)"], "the number of unmarked nodes"],
  [["(a(R), x) => (a, x)"], "the number of rooted nodes"],
  [["(a, h:x) => (a, x)"], "the number of atoms in all labels"],
  [['(a, s."b") => (a, s)'], "the number of characters in all labels"],
  [["(a, 0:x) => (a, x:1:1)"], "the number of times that 0 stands in all labels"],
  [["(a, i) => (a, -i) where i < 0"], "the number of nodes labelled i (int) where i < 0"],
  [["(a, x) => (a, 1) where x != 1"], "the number of nodes labelled x where x != 1"],
  [
    ["(a, x # red) (b, y # blue) | (e, a, b, z) => (a, x # red) (b, y # blue) | (e, b, a, z)"],
    "the number of unmarked edges from red nodes to blue nodes",
  ],
  [[`${PATH} => ${PATH} (g, a, d, 0) where not edge(a, d)`], "the number of ordered pairs of nodes without an edge"],
  [
    [`${PATH} => ${PATH} (g, a, d, h) where not edge(a, d, h)`],
    "the number of edges that could still be added with the labels at hand",
  ],
  [["(a, x) => (a, x) | (e, a, a, 0) where outdeg(a) < 3"], "the distance of the outdegrees from an upper bound"],
  [
    ["(a, i) => (a, i - 1) (b, i - 2) where i > 0"],
    "the integers that end the labels of nodes, which have a lower bound",
  ],
  [["(a, i) => (a, i / 2) where i > 1"], "the integers that end the labels of nodes, which have a lower bound"],
  [
    [along(["m", "n"], ["m", "m + i"], "i >= 0 and m + i < n", "(e, a, b, i)")],
    "the integers that end the labels of nodes, which have a lower bound",
  ],
  [
    [along(["m", "n"], ["m - n", "n"], "m > n and n > 0")],
    "the integers that end the labels of nodes, which have a lower bound",
  ],
  [
    [along(["m", "n"], ["m + 1", "n"], "m < n")],
    "the distance of the integers that end the labels of nodes from an upper bound",
  ],
  [
    ["(a, i:n) => (a, i + 2:n) where i < n"],
    "the distance of the integers that start the labels of nodes from an upper bound",
  ],
  [
    [along(["m", "n"], ["m + 1", "n - 1"], "m + 1 < n")],
    "the integers that end the labels of nodes, which have a lower bound",
  ],
  [
    ["(a, x) => (a, x:0) where length(x) < 3"],
    "the distance of the numbers of atoms in the labels of nodes from an upper bound",
  ],
])("%j", (rules, quantity) => expect(measure(rules)).toBe(`every step lowers ${quantity}`));

test("a later quantity may rise while an earlier one falls", () => {
  expect(measure(["(a, i # red) => (a, i * i)", "(a, i) => (a, i - 1) where i > 0"])).toBe(
    "every step lowers one of these, and raises none before it: the number of red nodes; " +
      "the integers that end the labels of nodes, which have a lower bound",
  );
});

test("integers that only change places are bounded by the greatest of all", () => {
  expect(measure(["(a, i:j:m) => (a, j:i:m) where i > j", "(a, i:j:m) => (a, i:m:j) where j > m"])).toMatch(
    /the integers that end the labels of nodes from an upper bound/,
  );
});

test("counts are weighed against each other", () => {
  expect(measure(["(a, x # red) => (a, x) (b, x) (d, x)", "(a, x) (b, y) (d, z) (g, w) => (a, x # red)"])).toMatch(
    /: the number of nodes plus \d times the number of red nodes; /,
  );
});

test("making a root is progress only if roots are reflected", () => {
  const rules = ["(a, x) => (a(R), x)"];
  expect(measure(rules)).toBeUndefined();
  expect(measure(rules, { reflectRoots: true })).toBe("every step lowers the number of unrooted nodes");
});

test.each([
  [["(a, x) => (a, x # red)", "(a, x # any) => (a, x)"]],
  [["(a, x # any) => (a, x # red)"]],
  [["(a, i) => (a, i - 1)"]],
  [["(a, i) => (a, i - 1) where i > n and n > 0"]],
  [["(a, i:j) => (a, j:j - 1) where i > j"]],
  [["(a, i) => (a, i - 1) where i != 0"]],
  [["(a, i) => (a, i / 2) where i >= 0"]],
  [["(a, i) => (a, i - 1) where i > 0", "(a, i) => (a, i + 1) where i < 5"]],
  [["(a, h:x) => (a, x:x)"]],
  [["(a, 0:x) => (a, x:length(x))"]],
  [[along(["m", "n"], ["m", "m + i"], "m + i < n", "(e, a, b, i)")]],
  [[along(["m", "n"], ["m + 2", "n"], "m < n")]],
  [[along(["m", "n"], ["m + 1", "n - 1"], "m < n")]],
  [[along(["m", "n"], ["n", "m"], "m < n")]],
  [[along(["x # red", "y"], ["x", "y # red"], "1 = 1", "(e, a, b, z)")]],
  [["(a, x) => (a, x) (b, x) | (e, a, a, 0) where not edge(a, a)"]],
  [["(a, x) => (a, x) | (e, a, a, 1) where not edge(a, a, 0)"]],
  [["(a, i) => (a, i + 1) | (e, a, a, i) where not edge(a, a, i)"]],
  [["(a, i) => (a, i + 1) | (e, a, a, 0) where i < indeg(a)"]],
])("no measure for a loop that need not end: %j", (rules) => expect(measure(rules)).toBeUndefined());
