import { free } from "@eunify/theory-free";
import { group } from "@eunify/theory-group";
import {
  algebra,
  apply,
  combine,
  defaultTheories,
  equal,
  isVariable,
  problems,
  Signature,
  unify,
  type Problem,
  type Term,
  type View,
} from "eunify";
import { describe, expect, test } from "vitest";

const AC = "op + [assoc, comm]";
const all = (answers: Iterable<unknown>): string[] => Array.from(answers, String).sort();
function nest<T>(depth: number, leaf: T, wrap: (inner: T) => T): T {
  for (let i = 0; i < depth; i++) leaf = wrap(leaf);
  return leaf;
}

describe("terms", () => {
  const alg = algebra(AC);
  const { parse, term, print } = alg;

  test.each<[string, () => Term]>([
    ['f(1, 2, "X", true, g(a))', () => term`f(${1}, ${2n}, ${"X"}, ${true}, ${parse("g(a)")})`],
    ["f(a, 1)", () => alg.apply("f", [alg.apply("a"), 1])],
    ["-7", () => alg.literal(-7)],
    ["[]", () => alg.list([])],
    ["[1, 2, ...R]", () => alg.list([1, 2], alg.variable("R"))],
    ["#{1, ...R}", () => alg.set(new Set([1]), alg.variable("R"))],
    ['{"a": 1, ...R}', () => alg.map(new Map([["a", 1]]), alg.variable("R"))],
  ])("%s is built, printed and read", (text, build) => {
    expect([print(build()), String(build())]).toEqual([text, text]);
    expect(alg.equal(build(), parse(text))).toBe(true);
  });

  test("a name is one variable, and _ and fresh are new each time", () => {
    const blank = (): Term => term`f(_)`;
    expect(equal(parse("X"), alg.variable("X"))).toBe(true);
    expect([equal(blank(), blank()), equal(alg.fresh(), alg.fresh())]).toEqual([false, false]);
    expect([isVariable(alg.fresh()), alg.fresh("Int").sort.name]).toEqual([true, "Int"]);
  });

  test("a variable keeps the sort of its declaration or its first use", () => {
    const { variable, parse } = algebra("var N : Int");
    variable("S", "String");
    expect(["N", "S", "X"].map((name) => parse(name).sort.name)).toEqual(["Int", "String", "Any"]);
    expect(() => variable("X", "Int")).toThrow("X cannot have both the sorts Any and Int");
  });

  test("a renamer makes new variables, and keeps those that are the same", () => {
    const copy = alg.renamer(parse("f(X, X, Y)"));
    const [[x, again, y], [other]] = [copy().args, copy().args];
    expect([again, y, other, parse("X")].map((each) => equal(x, each))).toEqual([true, false, false, false]);
  });

  test("a habit from Prolog is warned of", () => {
    const { parse, warnings } = algebra();
    parse("[H|T]");
    expect(warnings).toMatchObject([{ place: { line: 1, column: 3 } }]);
  });

  test.each<[string, () => unknown]>([
    ["expected a declaration", () => algebra("X = a")],
    ["no option limt", () => algebra({ limt: 1 } as never)],
    ["the end of the term", () => parse("X = a")],
    ["no exact integer", () => alg.literal(1.5)],
    ["make it a term with list", () => term`f(${[1] as never})`],
    ["a hole stands for a whole term", () => term`"${1}"`],
    ["arguments of + is 2, not 1", () => alg.apply("+", [1])],
    ["must be of sort List", () => alg.list([1], alg.literal(2))],
    ["unknown sort Nope", () => alg.fresh("Nope")],
    ["parse it first", () => alg.unify("X" as never, parse("a"))],
  ])("bad input: %s", (message, run) => expect(run).toThrow(message));
});

describe("questions", () => {
  const { parse, equal, unify, match, apply } = algebra(AC);

  test("equality is modulo the theories, and binds nothing", () => {
    expect(["b + a", "a + X"].map((text) => equal(parse("a + b"), parse(text)))).toEqual([true, false]);
  });

  test.each([
    ["X + Y", "a + b", ["X = a, Y = b", "X = b, Y = a"]],
    ["[H, ...T]", "[1, 2]", ["H = 1, T = [2]"]],
    ["{a: A, ...R}", "{b: 2, a: 1}", ["A = 1, R = {b: 2}"]],
    ["f([1, ...T], T)", "f(L, 2)", []],
  ])("%s = %s", (left, right, answers) => expect(all(unify(parse(left), parse(right)))).toEqual(answers));

  test("a variable is not spread in two kinds of collection", () => {
    expect(() => unify(parse("[1, ...R]"), parse("{a: 1, ...R}"))).toThrow("R is spread both");
  });

  test("matching fixes the subject", () => {
    expect(all(match(parse("f(X)"), parse("f(Y)")))).toEqual(["X = Y"]);
    expect(all(match(parse("f(a)"), parse("f(Y)")))).toEqual([]);
  });

  test("a call's options replace the algebra's", () => {
    const { parse, unify } = algebra(AC, { limit: 1 });
    const count = (options = {}) => unify(parse("X + Y"), parse("a + b + c"), options).count();
    expect([count(), count({ limit: 4 })]).toEqual([1, 4]);
  });

  test("the theories can be added to, or replaced", () => {
    const units = algebra("op * [group]", { plugins: [group()] });
    expect(all(units.unify(units.parse("U * U"), units.parse("m * m")))).toEqual(["U = m"]);
    expect(() => {
      const { parse, unify } = algebra(AC, { theories: [free()] });
      unify(parse("X + a"), parse("a + b")).count();
    }).toThrow(/theory/);
  });

  test.each([
    ["100,000 deep", (leaf: Term) => nest(100_000, leaf, (inner) => apply("s", [inner]))],
    ["shared to 2^60 leaves", (leaf: Term) => nest(60, leaf, (inner) => apply("p", [inner, inner]))],
  ])("terms that are %s", (_, around) => {
    const [open, closed] = [around(parse("X")), around(parse("a"))];
    expect([all(unify(open, closed)), all(match(open, closed))]).toEqual([["X = a"], ["X = a"]]);
    expect([equal(open, closed), equal(closed, around(parse("a")))]).toEqual([false, true]);
  });
});

describe("terms of another signature", () => {
  const alg = algebra();
  const [own, foreign] = [alg.parse("f(a)"), algebra().parse("f(a)")];

  test.each<[string, () => unknown]>([
    ["term", () => alg.term`g(${foreign})`],
    ["apply", () => alg.apply("g", [foreign])],
    ["list", () => alg.list([foreign])],
    ["a rest", () => alg.list([], foreign)],
    ["set", () => alg.set([foreign])],
    ["map", () => alg.map([[1, foreign]])],
    ["renamer", () => alg.renamer(foreign)],
    ["print", () => alg.print(foreign)],
    ["equal", () => alg.equal(own, foreign)],
    ["unify", () => alg.unify(foreign, own)],
    ["match", () => alg.match(own, foreign)],
    ["a state's unify", () => alg.state().unify(own, foreign)],
    ["a state's choices", () => alg.state().choices(foreign, own).next()],
    ["a state's resolve", () => alg.state().resolve(foreign)],
  ])("are refused by %s", (_, run) => expect(run).toThrow("another signature"));

  test("are refused as the operands of a sum", () => {
    const plus = new Signature().declare("+", { assoc: true, comm: true });
    expect(() => apply(plus, [own, own])).toThrow("another signature");
  });

  test("are refused when they come from two readings of one text", () => {
    const [first, second] = [problemOf("Y = g(b)"), problemOf("Y = g(b)")];
    const equations = [{ left: first.equations[0].right, right: second.equations[0].right }];
    expect(() => unify({ signature: first.signature, equations }).count()).toThrow("another signature");
  });
});

function problemOf(text: string): Problem {
  const [item] = problems(text);
  return (item as { problem: Problem }).problem;
}

test("a trace tells of a record that lacks a field", () => {
  const actions: string[] = [];
  const problem = problemOf("{name: N, ...R} = {born: 1815}");
  const count = combine(defaultTheories())
    .solve(problem, { trace: ({ action }) => void actions.push(action) })
    .count();
  expect([count, actions.includes("fail")]).toEqual([0, true]);
});

describe("an adapter", () => {
  /** A string is a variable, a number is itself, and any other node is its own view. */
  type Node = string | number | { kind: string; [member: string]: unknown };
  let count = 0;
  const trees = algebra(AC).adapt<Node>({
    view(node) {
      if (typeof node === "string") return { kind: "variable", key: node };
      return typeof node === "number" ? { kind: "literal", value: node } : (node as View<Node>);
    },
    build: (view) => (view.kind === "literal" ? Number(view.value) : view),
    fresh: () => `_${count++}`,
  });
  const call = (op: string, ...args: Node[]) => ({ kind: "apply", op, args });
  const list = (items: Node[], rest?: Node): Node => ({ kind: "list", items, rest });
  const set = (items: Node[], rest?: Node): Node => ({ kind: "set", items, rest });
  const record = (fields: Record<string, Node>, rest?: Node): Node => ({ kind: "record", fields, rest });

  test.each([
    ["a sum", call("+", "X", 1), call("+", 1, call("a")), call("a")],
    ["a list", list([1], "X"), list([1, 2]), list([2])],
    ["a set", set([1], "X"), set([2, 1]), set([2])],
    ["a record", record({ a: 1 }, "X"), record({ b: 2, a: 1 }), record({ b: 2 })],
  ])("gives nodes for a part of %s", (_, left, right, value) => {
    const answers = trees.unify(left, right);
    expect(Array.from(answers, (each) => [[...each.bindings], each.resolve("X")])).toEqual([[[["X", value]], value]]);
    expect(answers.status).toBe("complete");
  });

  test("compares and matches", () => {
    expect([trees.equal(call("+", 1, 2), call("+", 2, 1)), trees.equal("X", "Y")]).toEqual([true, false]);
    expect([[...trees.match("X", 1)].length, [...trees.match(1, "X")].length]).toEqual([1, 0]);
  });

  test("a variable that unification brings in can be bound later", () => {
    const state = trees.state();
    state.unify(record({ a: 1 }, "R"), record({ b: 2 }, "S"));
    state.unify((state.resolve("R") as { kind: string; rest: Node }).rest, record({ c: 3 }));
    expect(state.resolve("S")).toEqual(record({ a: 1, c: 3 }));
  });

  test("its state has failures as nodes, choices and marks", () => {
    const state = trees.state();
    const mark = state.mark();
    expect(state.unify(record({ a: list([1]) }), record({ a: list([2]) })).failure).toMatchObject({
      left: 1,
      right: 2,
      path: ["a", 0],
    });
    expect(Array.from(state.choices(call("+", "X", "Y"), call("+", 1, 2)), () => state.deref("X")).sort()).toEqual([
      1, 2,
    ]);
    state.unify("X", record({ a: 1 }, "R"));
    expect(state.constraints).toMatchObject([{ kind: "defined" }]);
    state.undo(mark);
    expect([state.resolve("X"), state.constraints]).toEqual(["X", []]);
  });

  test.each([
    ["100,000 deep", (leaf: Node) => nest(100_000, leaf, (inner) => call("s", inner))],
    ["shared to 2^60 leaves", (leaf: Node) => nest(60, leaf, (inner) => call("p", inner, inner))],
  ])("takes and gives trees that are %s", (_, around) => {
    const state = trees.state();
    expect(state.unify(around("X"), around(1)).status).toBe("unified");
    expect(trees.equal(state.resolve(around("X")), around(1))).toBe(true);
  });

  test("refuses a cycle, and a view of no known kind", () => {
    const loop = call("f");
    loop.args.push(list([loop]));
    expect(() => trees.unify("X", loop)).toThrow("cycle");
    expect(() => trees.state().resolve(loop)).toThrow("cycle");
    expect(() => trees.equal({ kind: "tuple" }, 1)).toThrow("view must give");
  });
});

test("a variable that is spread alone is a collection", () => {
  const { parse, state, unify, print } = algebra();
  expect(print(parse("[...X]"))).toBe("[...X]");
  expect(state().unify(parse("[...X]"), parse("1")).status).toBe("failed");
  expect(Array.from(unify(parse("{...X}"), parse("{a: 1}")), String)).toEqual(["X = {a: 1}"]);
  expect(unify(parse("{...X}"), parse("[]")).count()).toBe(0);
});

test("answers leave out _, but not a fresh variable", () => {
  const { parse, term, fresh, unify } = algebra();
  const texts = (pattern) => Array.from(unify(pattern, parse("f(a, b)")), String);
  expect([parse("f(_, X)"), term`f(_, X)`, term`f(${fresh()}, X)`].flatMap(texts)).toEqual([
    "X = b",
    "X = b",
    "_1 = a, X = b",
  ]);
});

test("a failure names a repeated key, and tells a false constraint from a clash", () => {
  const alg = algebra("op g [function]; eq g(a) = 1");
  const state = alg.state();
  const step = (left, right) => state.unify(alg.parse(left), alg.parse(right));
  step("f(M, g(X))", "f({a: 1, ...R}, 2)");
  expect(step("R", "{a: 2}").failure).toMatchObject({ reason: "undefined", key: "a" });
  expect(step("X", "a").failure.reason).toBe("condition");
});

test.each([
  [(alg) => alg.map({ a: 1 }), /iterable/],
  [(alg) => alg.map(["ab"]), /a key and a value/],
  [(alg) => alg.list(5), /iterable/],
  [(alg) => alg.apply("f", "ab"), /iterable/],
  [(alg) => alg.variable("x y"), /no name for a variable/],
  [(alg) => alg.adapt({}), /needs the function view/],
  [(alg) => alg.state().unify(alg.fresh(), alg.fresh(), { limt: 1 }), /no option limt/],
  [(alg) => alg.state().unify(alg.fresh(), alg.fresh(), { timout: 1 }), /did you mean timeout/],
  [(alg) => alg.state().unify(alg.fresh(), alg.fresh(), { signal: new AbortController() }), /must be an AbortSignal/],
  [(alg) => [...alg.state().choices(alg.fresh(), alg.fresh(), { signal: true })], /must be an AbortSignal/],
  [(alg) => alg.state().unify(alg.fresh(), alg.fresh(), 100), /must be an object/],
  [() => algebra(null), /must be an object/],
])("a slip gets a clear error: %s", (slip, message) => {
  expect(() => slip(algebra())).toThrow(message);
});

test("an undefined term has no normal form", () => {
  const { reduce, parse } = algebra("rule f(X) = a");
  expect(() => reduce(parse("f({a: 1, a: 2})"))).toThrow(/has no value/);
});
