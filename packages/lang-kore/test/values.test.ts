import { describe, expect, test } from "vitest";
import { seeded } from "../../../tools/config/mutate.js";
import { kore, problemOf, solve, solver } from "./kore.js";
import { prelude } from "./prelude.js";

describe("the spellings of a value", () => {
  const { define, problem, errorOf } = prelude();
  const definition = define();
  const same = (a, b) => solve(problem(`Float'${a}' = Float'${b}'`), definition).length === 1;

  test.each([
    ["1.0", "1.00", true],
    ["+.1e1", "1.p53x11", true],
    ["1.0d", "10E-1", true],
    ["1.0f", "1.0p24x8", true],
    ["1.0f", "1.0", false],
    ["0.1", "0.10000000000000001", true],
    ["16777217f", "16777216f", true],
    ["16777219f", "16777220f", true],
    ["16777217", "16777216", false],
    ["0.0", "-0.0", false],
    ["1e-999999999999", "0", true],
    ["1e999999999999", "Infinity", true],
    ["3.5e38f", "Infinityf", true],
    ["NaN", "NaNp53x11", true],
  ])("the floats %s and %s: %s", (a, b, expected) => {
    expect(same(a, b)).toBe(expected);
  });

  test("doubles are equal just where JavaScript's are", () => {
    const below = seeded(7);
    for (let i = 0; i < 300; i++) {
      const [digits, scale] = [`${1 + below(9)}.${below(1e7)}${below(1e8)}`, [-324, -310, 0, 22, 308][below(5)]];
      const [a, b] = [0, 1].map(() => `${digits}${below(1000)}e${scale}`);
      expect(same(a, b), `${a} ${b}`).toBe(Number(a) === Number(b));
    }
  });

  test("machine integers are equal modulo their width", () => {
    const words = prelude(
      [],
      `sort Sort8{} [] hooked-sort SortMInt{W} [hook{}("MINT.MInt"), hasDomainValues{}()] symbol z{}() : SortMInt{Sort8{}} []`,
    ).define();
    const word = (text) => kore`\dv{SortMInt{Sort8{}}}("${text}")`;
    const counts = ["255p8", "+0255P8", "511p8", "255", "254p8"].map(
      (text) => solve(`${word("-1p8")} = ${word(text)}`, words).length,
    );
    expect(counts).toEqual([1, 1, 1, 1, 0]);
  });

  test.each([
    ["Float'1,5' = X", '"1,5" is not a float'],
    ["Float'1p0x0' = X", '"1p0x0" has no supported precision'],
    [kore`"\uD83D\uDE00" = X`, "a surrogate is no character"],
    ['"a\ud800" = X', "a surrogate is no character"],
    [kore`"\U0000DC00" = X`, "a surrogate is no character"],
  ])("%s is refused", (text, message) => {
    expect(errorOf(text)).toContain(message);
  });
});

describe("anywhere", () => {
  const marks = "anywhere{}(), injective{}()";

  test("a symbol that a rule rewrites is not injective, and one without rules is", () => {
    const { define, problem } = prelude([`wrap:T,T ${marks}`, `keep:T,T ${marks}`]);
    const definition = define("wrap(b) => wrap(a) [anywhere{}()]");
    expect(solve(problem("wrap(X) = wrap(a)"), definition)).toEqual(["if wrap(X) = wrap(a)"]);
    expect(solve(problem("wrap(b) = wrap(a)"), definition)).toEqual([""]);
    expect(solve(problem("keep(X) = keep(a)"), definition)).toEqual(["X = a"]);
  });

  test("the rules of an overload are obeyed", () => {
    const overload = kore`axiom{} \top{SortT{}}() [symbol-overload{}(box{}(), small{}())]`;
    const { define, problem } = prelude([`box:KItem,T ${marks}`, "small:Int,T"], overload);
    const definition = define("box(a) => b [anywhere{}()]");
    expect(definition.warnings).toEqual([]);
    expect(solve(problem("box(a) = b"), definition)).toEqual([""]);
    expect(solve(problem("box(X) = b"), definition)).toEqual(["if box(X) = b"]);
    expect(solve(problem("box(1) = small(1)"), definition)).toHaveLength(1);
  });
});

test("two impure calls may differ, also behind a function that is not marked", () => {
  const { define, problem } = prelude([
    "toss:Int,Int function{}(), impure{}()",
    "roll:Int,Int function{}()",
    "pure:Int,Int function{}()",
  ]);
  const definition = define("roll(N) => INT-add(toss(N), 1)");
  const count = (text) => solver.solve(problemOf(problem(text), definition)).count();
  expect(["toss", "roll", "pure"].map((f) => count(`INT-lt(${f}(6), ${f}(6)) = true`))).toEqual([1, 1, 0]);
  expect(count("pair(X:Int, INT-lt(X, X)) = pair(toss(6), true)")).toBe(0);
});

test("a call in the left side of an equation is evaluated, and owise waits for it", () => {
  const { define, problem } = prelude(["next:Int,Int function{}()", "get:Map,Int,KItem function{}()"]);
  const get = ["get({next(X): V, ...M}, X) => V", "get(M, X) => a [owise{}()]"];
  const definition = define("next(X) => INT-add(X, 1)", ...get);
  expect(solve(problem("get({2: b}, 1) = V"), definition)).toEqual(["V = b"]);
  expect(solve(problem("get({2: b}, 2) = V"), definition)).toEqual(["V = a"]);
});

test("pushList matches in an equation", () => {
  const { define, problem } = prelude(["first:List,KItem function{}()"]);
  expect(solve(problem("first([b, a]) = V"), define("first(LIST-push(X, L)) => X"))).toEqual(["V = b"]);
});

test("an optional cell is a constructor, though it names its unit", () => {
  const { define, problem } = prelude([
    'cell:T,Top constructor{}(), multiplicity{}("?"), unit{}(none{}())',
    "none:Top",
  ]);
  expect(solve(problem("cell(X) = cell(a)"), define())).toEqual(["X = a"]);
});

test("the prelude's axiom about inj gives no warning", () => {
  const axiom = kore`axiom{A, B, C, R} \equals{C, R}(inj{B, C}(inj{A, B}(T:A)), inj{A, C}(T:A)) []`;
  expect(prelude([], axiom).define().warnings).toEqual([]);
});

test.each([
  ["_+__IMP-SYNTAX_T_T_T", 2, "a + a"],
  ["_+__IMP__T_T", 2, "a + a"],
  ["if(_)_else__IMP", 3, "if(a) a else a"],
  ["_in_keys(_)_MAP_T_T_T", 2, "a in_keys(a)"],
  ["do_while_", 2, "do a while a"],
  ["_[_<-_]", 3, "a [a <- a]"],
  ["_%T_", 2, "a %T a"],
  ["skip_IMP_T", 0, "skip"],
  ["EVMC_SUCCESS", 0, "EVMC_SUCCESS"],
  ["Map:lookup", 2, "Map:lookup(a, a)"],
  ['.List{"_,__IMP_T_T_T"}_T', 0, ".T"],
  ["#freezer_+__IMP-SYNTAX_T_T_T1_", 1, "#freezer_+_1(a)"],
])("without a format, the label %s is written as its syntax", (label, arity, text) => {
  const name = `Lbl${label.replace(/[^A-Za-z\d-]/g, (each) => `'${each.charCodeAt(0).toString(16).padStart(4, "0")}'`)}`;
  const times = (part) => new Array(arity).fill(part).join(", ");
  const definition = prelude([], `symbol ${name}{}(${times("SortT{}")}) : SortT{} [constructor{}()]`).define();
  expect(solve(`X:SortT{} = ${name}{}(${times("a{}()")})`, definition)).toEqual([`X = ${text}`]);
});
