import { ANY, apply, Signature, Substitution, variable } from "@eunify/core";
import { read as readNative } from "@eunify/lang-eun";
import { read } from "@eunify/lang-gp2";
import { derive, select } from "@eunify/theory-au/rules";
import { describe, expect, test } from "vitest";

const gp2 = (equations) => [...read(`(x, y, z: list; a, b: atom; n: int; s: string; c: char) ${equations}`)][0];
const native = (text) => [...readNative(text)].at(-1);
const treeOf = ({ problem }) => derive(problem.signature, problem.equations[0]);

/** Each path from the root to a leaf, as its rules and then how it ends. */
function paths(entry) {
  const show = (term) => entry.notation.term(term, entry.notation.names([]));
  const walk = ({ rule, state, substitution, children }) => {
    const bindings = substitution.entries().map(([each, value]) => `${show(each)} = ${show(value)}`);
    const ends =
      state === "open" ? children.flatMap(walk) : [state === "solved" ? `{${bindings.sort().join(", ")}}` : state];
    return ends.map((end) => (rule ? `${rule} ${end}` : end));
  };
  return walk(treeOf(entry));
}

const unifiers = (entry) => [...new Set(paths(entry).flatMap((path) => path.match(/\{.*\}$/) ?? []))].sort();

/** The path that Select gives. The equations after the first are the unifier. */
function selected(equations) {
  const {
    signature,
    equations: [equation, ...bindings],
  } = gp2(equations).problem;
  const unifier = new Substitution(
    bindings.map(({ left }) => left),
    bindings.map(({ right }) => right),
  );
  return select(signature, equation, unifier)
    ?.map(({ rule }) => rule)
    .join(" ");
}

describe("the paper's examples", () => {
  test("Example 3.4: a:x = y:2 has its two minimal unifiers, and an instance of the second", () => {
    expect(unifiers(gp2("a:x = y:2"))).toEqual([
      "{a = 2, x = empty, y = empty}",
      "{x = 2, y = a}",
      "{x = y':2, y = a:y'}",
    ]);
  });

  test("Figure 8: the tree of y:2 = a:x", () => {
    const drawn = [
      "Decomp1 Orient1 Subst1 {x = 2, y = a}",
      "Subst2 Orient1 Decomp1' Subst1 {a = 2, x = empty, y = empty}",
      "Subst3 Orient2 Subst1 {x = y':2, y = a:y'}",
      "Subst3 Decomp2 Subst2 Clash2 failed",
      "Subst3 Decomp2' Orient1 Subst1 {x = y':2, y = a:y'}",
    ];
    const notDrawn = ["Subst3 Subst2 Orient1 Subst1 {x = 2, y = a}", "Subst3 Decomp1 Clash2 failed"];
    expect(paths(gp2("y:2 = a:x")).sort()).toEqual([...drawn, ...notDrawn].sort());
  });

  test("Figure 8: the problems on the failing path", () => {
    const entry = gp2("y:2 = a:x");
    const show = (term) => entry.notation.term(term, entry.notation.names([]));
    let node = treeOf(entry);
    const problems = ["Subst3", "Decomp2", "Subst2"].map((rule) => {
      node = node.children.find((child) => child.rule === rule);
      return `${show(node.equation.left)} = ${show(node.equation.right)} with y = ${show(node.substitution.get("y"))}`;
    });
    expect(problems).toEqual(["y':2 = x with y = a:y'", "y'':2 = empty with y = a:x:y''", "2 = empty with y = a:x"]);
  });

  test.each([
    ["Example 4.1", "y:2 = a:x, a = 2, x = empty, y = empty", "Subst2 Orient1 Decomp1' Subst1"],
    ["Example 4.2", "y:2 = a:x, x = 1:2, y = a:1", "Subst3 Decomp2' Orient1 Subst1"],
    ["Example 4.3", "n = y:n, y = empty", "Orient3 Subst2 Remove"],
    ["what is no unifier has no path", "y:2 = a:x, x = a:1, y = 1:2", undefined],
  ])("Select, %s", (_, equations, path) => expect(selected(equations)).toBe(path));
});

describe("each rule", () => {
  test.each([
    ["Remove", "empty = empty:empty", "Remove {}"],
    ["Decomp1", "x:1 = 2:1", "Decomp1 Remove {x = 2}"],
    ["Decomp1'", "a:a = n:1", "Decomp1' Subst1 {a = 1, n = 1}"],
    ["Decomp2", "x:1 = y:2:1", "Decomp2 Decomp1 Remove {x = y:2}"],
    ["Decomp2'", "x:1 = y", "Decomp2' Orient1 Subst1 {y = x:1}"],
    ["Decomp3", "1:x = 1:2", "Decomp3 Subst1 {x = 2}"],
    ["Decomp4", "a = 1:y", "Decomp4 Orient4 Subst1 {a = 1, y = empty}"],
    ["Decomp4, for a type below atom", "n = 1:y", "Decomp4 Orient4 Subst1 {n = 1, y = empty}"],
    ["Decomp4, for several list variables", "n = 1:y:z", "Decomp4 Orient4 Subst2 Subst1 {n = 1, y = empty, z = empty}"],
    ["Subst1", "x = 1:empty:a", "Subst1 {x = 1:a}"],
    ["Subst2", "x:1 = 1", "Subst2 Remove {x = empty}"],
    ["Subst3", "x:3 = 1:2:3", "Subst3 Decomp1 Remove {x = 1:2}"],
    ["Orient1", "1 = n", "Orient1 Subst1 {n = 1}"],
    ["Orient2", "x:1 = y", "Orient2 Subst1 {y = x:1}"],
    ["Orient3", "c = s", "Orient3 Subst1 {s = c}"],
    ["Orient4", "empty = x", "Orient4 Subst1 {x = empty}"],
    ["Occur", "1:x = x", "Orient1 Occur failed"],
    ["Clash1", '"ab":x = "a"."c":y', "Clash1 failed"],
    ["Clash2", "a:x = empty", "Clash2 failed"],
    ["Clash3", "empty = 1:x", "Clash3 failed"],
    ["Clash4", "n = s", "Clash4 failed"],
    ["none", "n:x = s:y", "stuck"],
  ])("%s: %s", (_, equation, path) => expect(paths(gp2(equation))).toContain(path));

  test("a fresh variable avoids the names in the problem", () => {
    expect(unifiers([...read("(y, y': list) y:2 = 1:y'")][0])).toContain("{y = 1:y'', y' = y'':2}");
  });
});

describe("other kinds of list", () => {
  test("native lists, whose elements are wrapped", () => {
    expect(unifiers(native("[A, ...X] = [...Y, 2]"))).toEqual([
      "{A = 2, X = [], Y = []}",
      "{X = [...Y', 2], Y = [A, ...Y']}",
      "{X = [2], Y = [A]}",
    ]);
  });

  test("GP 2 strings, as words of characters", () => {
    expect(unifiers(gp2('c.s = "ab"'))).toEqual(['{c = "a", s = "b"}']);
  });

  test("an operator with no sorts", () => {
    const signature = new Signature();
    const [e, a] = ["e", "a"].map((name) => apply(signature.declare(name)));
    const join = signature.declare(";", { assoc: true, unit: () => e });
    const tree = derive(signature, { left: apply(join, [a, variable("X", ANY)]), right: apply(join, [a, a]) });
    expect(tree.children[0].children[0].substitution.get("X")).toBe(a);
  });
});

describe("where the rules do not apply", () => {
  test.each([
    "f(X) = f(a)",
    "op + [assoc]; X + a = a + Y",
    "op + [assoc, comm, unit e]; X + a = a + Y",
    "[...X, 1] = [1, ...X]",
    "[f(A), ...X] = [f(1)]",
    "[X, ...X] = [[1], 1]",
    "op + [comm]; [a + b] = [b + a]",
    "sort Low < Left, Right; [A::Left] = [B::Right]",
    "[...A, ...B, ...C, ...D, ...E, ...F, ...G] = [...T, ...U, ...V, ...W, ...X, ...Y, ...Z]",
  ])("%s", (text) => expect(treeOf(native(text))).toBeUndefined());

  test.each(["-n = 3", 'x:s."a" = 1:"ba"', "x = x:y"])("%s", (text) => expect(treeOf(gp2(text))).toBeUndefined());
});
