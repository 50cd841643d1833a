import { refutes } from "@eunify/conditions";
import { apply } from "@eunify/core";
import { describe, expect, test } from "vitest";
import { series } from "../../../tools/config/answers.js";
import { setting } from "./setting.js";

const DECLARATIONS = `sort Low < Left, Right < Top; sort Other < Top; sort Value < Exp
  op a, b : -> Low; op o : -> Other; var T, U : Top; var S : Set; var M : Map; var L, R : List; var V, W : String
  op z : -> Value; op s : Value -> Value; op s : Exp -> Exp; op add : Exp Exp -> Exp; var E : Exp
  op f, g : Int -> Int [function]; op p, q : Top -> Bool [function]; op isValue : Exp -> Bool [function]
  op sign, half, sum : Int -> Int [function]; op left, right, other : Top -> Bool [function]; op any [function]
  eq p(a) = true; eq p(T) = false [owise]; eq q(b) = true; eq q(T) = false [owise]
  eq isValue(N::Value) = true; eq isValue(E) = false [owise]
  eq sign(X) = 1 if X > 0; eq sign(0) = 0; eq sign(X) = -1 [owise]
  eq half(X) = X / 2 if X % 2 == 0
  eq sum(X) = 0 if X <= 0; eq sum(X) = X + sum(X - 1) if X > 0`;

const sortTest = ({ name }) =>
  builder.signature.sorts.find({ left: "Left", right: "Right", other: "Other" }[name] ?? "");
const { builder, engine, read, decider, ...ask } = setting(DECLARATIONS, { sortTest });

describe("refutes", () => {
  test.each([
    "B; not(B)",
    "B || C; not(B); not(C)",
    "xor(B, C); B == C",
    "(B => C) && B; C != true",
    "X == 0 || X == 1; X =/= 0 && X =/= 1",
    "if(B, X, Y) = 3; X < 3; Y > 3",
    "X < Y; Y < Z; Z < X",
    "X < Y; Y < X + 1",
    "2 * X = 2 * Y + 1",
    "3 * X + 5 * Y = 1; X >= 0; Y >= 0",
    "1 <= 3 * X - 3 * Y; 3 * X - 3 * Y <= 2",
    "X >= 0; X <= 2; X != 0; X != 1; X != 2",
    "max(X, Y) < X",
    "min(X, Y) != min(Y, X)",
    "abs(X) < 0",
    "X % 4 = 1; X % 2 = 0",
    "mod(X, 3) < 0",
    "X >= 0; X / 2 > X",
    "band(X, 255) > 255",
    "shl(X, 3) != 8 * X",
    "X * Y > 0; Y * X < 0",
    "X * X < 0",
    "X * (Y + 1) != X * Y + X",
    "X / Y = 1; Y >= 0; Y <= 0",
    "before(V, W); before(W, V)",
    "length(V) < 0",
    "size([X, ...L]) = 0",
    "X = Y; f(X) != f(Y)",
    "X <= Y; Y <= X; f(X) < f(Y)",
    "f(X + Y) != f(Y + X)",
    "any(T) == any(U); any(T) =/= any(U)",
    "any(T) = c(X); any(T) = c(Y); X < Y",
    "any(T) = c(X); any(T) = d(X)",
    "[X + Y, ...L] != [Y + X, ...L]",
    "not(has(X, #{X, ...S}))",
    "has(X, #{1, 2}); X > 2",
    "has(X, S); not(has(Y, S)); X - Y = 0",
    "defined {T: 1, ...M}; inKeys(T, M)",
    "lookup(M, T) = 1; not(inKeys(T, M))",
    "left(T); other(T)",
    "not(left(T)); T = a",
  ])("%s, also inside a search", (text) => {
    expect(ask.refutes(text)).toBe(true);
    const normal = (term) => engine.normalize(builder.signature, term);
    const constraints = read(text).map((each) =>
      each.kind === "defined"
        ? { ...each, term: normal(each.term) }
        : { ...each, left: normal(each.left), right: normal(each.right) },
    );
    expect(refutes(constraints, engine.context(builder.signature), { sortTest })).toBe(true);
  });

  test.each([
    "A = c(A)",
    "[X, ...L] = [...R]; R = []",
    "[1, ...L] = [...R, 2]; size(L) = 0",
    "X / 0 = 1",
    "X = 3; pow(2, X) != 8",
    "p(T); q(T)",
    "not(p(T)); T = a",
    "isValue(s(E)); not(isValue(E))",
    "sign(X) = 2",
    "sign(X) = -1; X >= 0",
    "sign(X) * X < 0",
    "X > 0; X < 3; sum(X) > 3",
    "X = 2 * Y; half(X) != Y",
  ])("%s", (text) => expect(ask.refutes(text)).toBe(true));

  test.each([
    "",
    "B || C; not(B)",
    "X < Y; Y < X + 2",
    "3 * X + 5 * Y = 1",
    "X % 2 = -1",
    "orElse(Y == 0, X / Y > 1); Y = 0",
    "if(Y == 0, 0, X / Y) = 0; Y = 0",
    "f(X) = f(Y); X != Y",
    "A != true; A != false",
    "left(T); right(T)",
    "not(p(T)); not(q(T))",
    "not(isValue(s(E)))",
    "half(X) = 1; X = 3",
    "[1, ...L] = [...L, 1]; size(L) = 9",
    "has(X, S); not(has(Y, S))",
  ])("leaves %s", (text) => expect(ask.refutes(text)).toBe(false));

  test("a call with no equation for it has no value, if the function is exhaustive", () => {
    expect(setting(DECLARATIONS, { isExhaustive: () => true }).refutes("defined half(X); X % 2 = 1")).toBe(true);
  });

  test.each([
    ["T != a; T != b; not(other(T))", true],
    ["T != a; not(other(T))", false],
    ["rank(T) > 2", true],
    ["rank(T) > 1", false],
  ])("where the cases of a sort are known, %s is refuted: %s", (text, proved) => {
    const declarations = `sort Other < Top; op a, b : -> Top; var T : Top; op other : Top -> Bool [function]
      op rank : Top -> Int [function]; eq rank(a) = 0; eq rank(b) = 1; eq rank(O::Other) = 2`;
    const other = () => own.builder.signature.sorts.get("Other");
    const own = setting(declarations, {
      sortTest: ({ name }) => (name === "other" ? other() : undefined),
      cases: ({ name }, fresh) =>
        name === "Top" ? [own.builder.parse("a"), own.builder.parse("b"), fresh(other())] : undefined,
    });
    expect([own.refutes(text), setting(declarations).refutes(text)]).toEqual([proved, false]);
  });

  test("uses the facts of a call", () => {
    const own = setting("op count : List -> Int [function]", {
      facts: (call) => {
        const atLeast = own.builder.parse("0 >= X").op;
        const [zero, truth] = ["0", "true"].map((text) => own.builder.parse(text));
        return call.op.name === "count" ? [{ kind: "equal", left: apply(atLeast, [call, zero]), right: truth }] : [];
      },
    });
    expect([own.refutes("count(L) + count(R) < 0"), own.refutes("count(L) < 1")]).toEqual([true, false]);
  });

  test("a head that a variant equation rewrites is no constructor", () => {
    expect(setting("eq dec(enc(M, K), K) = M [variant]").refutes("dec(A, k) = m")).toBe(false);
  });

  test("a pattern stands for each of its values", () => {
    const own = setting('op | [builtin "PATTERN.or"]');
    expect([own.refutes("A = a | b; D = a | b; A != D"), own.refutes("A = a | b; A != a; A != b")]).toEqual([
      false,
      true,
    ]);
  });

  test("takes the constraints of an answer whose search has gone on", () => {
    const lists = [{ left: builder.parse("[...L, ...R]"), right: builder.parse("[...P, ...Q]") }];
    const conditions = read("any(L) != any(P); L != []");
    const splits = [...engine.solve({ signature: builder.signature, equations: lists, conditions })];
    expect(splits.map(({ constraints }) => decider.refutes(constraints).proved)).toEqual(splits.map(() => false));
    expect(splits.length).toBeGreaterThan(1);
  });

  test("leaves numbers alone that would fill the memory", () => {
    const squares = series(60, (i) => `f(${i + 1}) = f(${i}) * f(${i})`, "; ");
    expect(refutes(read(`f(0) = 3; ${squares}`), engine.context(builder.signature))).toBe(false);
  });

  test("is not held up by choices that do not matter", () => {
    const noise = series(30, (i) => `f(${i}) > 0 || g(${i}) > 0`, "; ");
    expect(ask.refutes(`${noise}; X == 1 || X == 2; X > 5 || X < 0`)).toBe(true);
  });

  test("gives up on a hard question, and takes a deep term for an unknown", () => {
    const pigeons = series(
      12,
      (i) => `f(${i}) >= 0; f(${i}) < 11; ${series(i, (j) => `f(${i}) != f(${j}); `, "")}B`,
      "; ",
    );
    expect(ask.refutes(pigeons)).toBe(false);
    const deep = `${"f(".repeat(20_000)}X${")".repeat(20_000)}`;
    expect([ask.refutes(`${deep} > 0`), ask.refutes(`${deep} > 0; ${deep} < 0`)]).toEqual([false, true]);
  });

  test("says where an SMT solver could help", () => {
    expect(decider.refutes(read("X * X = 2"))).toEqual({ proved: false, needsSmt: true });
    expect(decider.refutes(read("X * Y = 0"))).toEqual({ proved: false, needsSmt: false });
    expect(decider.refutes(read("f(X) = 2"))).toEqual({ proved: false, needsSmt: false });
  });

  test("refuses an smt that is no solver", () => expect(() => setting("", { smt: true })).toThrow("must be a solver"));

  test("stops at the signal", () => {
    const own = setting("", { signal: { aborted: true } });
    expect(() => own.refutes(series(300, (i) => `X + ${i} > Y`, "; "))).toThrow("aborted");
  });
});

describe("implies", () => {
  test.each([
    ["X > 1; Y >= X", "Y > 0; Y != 0", true],
    ["X > 1", "X > 2", false],
    ["", "X > 0 || X <= 0", true],
    ["T = a", "p(T)", true],
    ["p(T)", "T = a", true],
    ["p(T)", "not(q(T)) = true", true],
    ["", "X / Y = X / Y", false],
    ["Y > 0", "X / Y = X / Y", true],
    ["X / Y == X / Y", "Y != 0", true],
    ["", "orElse(Y == 0, X % Y < abs(Y))", true],
    ["", "half(X) > 0 || half(X) <= 0", false],
    ["half(X) > 1", "half(X) > 0", true],
    ["", "f(X) > 0 || f(X) <= 0", true],
    ["inKeys(T, M)", "defined lookup(M, T)", true],
    ["", "defined lookup(M, T)", false],
    ["", "defined #{X, Y}", false],
  ])("%s gives %s: %s", (given, wanted, proved) => expect(ask.implies(given, wanted)).toBe(proved));

  test("trusts a function that is said to be total", () => {
    expect(setting(DECLARATIONS, { isTotal: () => true }).implies("", "half(X) > 0 || half(X) <= 0")).toBe(true);
  });
});

describe("models", () => {
  // The notation declares an operator at its first use.
  builder.parse("[o, add(z, s(z)), #{1, 2}, {1: 1, 2: 2}]");

  test.each([
    ["X > 5; Y < X", "6, 0"],
    ["X + Y = 10; X > Y", "6, 4"],
    ["X * X = 9; X > 0", "3"],
    ["B || C; not(B)", "false, true"],
    ["p(T)", "a"],
    ["other(T)", "o"],
    ["not(isValue(E))", "add(z, z)"],
    ["sign(X) = -1", "-1"],
    ["size(L) = 2", "[0, 0]"],
    ["has(X, S)", "0, #{0}"],
    ["inKeys(3, M)", "{3: 0}"],
    ['V != "a"', '"b"'],
    ["before(V, W)", '"a", "b"'],
    ["X = f(Y); X > 3", "4, 0"],
  ])("the first of %s is %s", (text, first) => expect(ask.models(text)[0]).toBe(first));

  test("there are none of a contradiction", () => expect(ask.models("X > 0; X < 0 || X == 0")).toEqual([]));

  test("variables are equal in some, and differ in others", () => {
    const models = ask.models("X >= 0; Y >= 0");
    expect(models.slice(0, 3)).toEqual(["0, 0", "0, 1", "1, 1"]);
    expect(new Set(models).size).toBe(models.length);
  });

  test("takes a language's own examples", () => {
    const own = setting("sort Node; var N : Node; op n1, n2 : -> Node", {
      examples: ({ name }) => (name === "Node" ? [own.builder.parse("n2")] : undefined),
    });
    expect(own.models("N = N")).toEqual(["n2"]);
  });
});
