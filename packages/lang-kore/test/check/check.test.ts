import { check } from "@eunify/lang-kore";
import { describe, expect, test } from "vitest";
import { kore, problemOf, solver } from "../kore.js";
import { definitionOf, summaryOf, verdictsOf } from "./equations.js";

const OWISE = "[owise{}()]";
const verdict = (symbols, ...axioms) => verdictsOf(definitionOf(symbols.split("; "), axioms)).f;
const summary = (symbols, ...axioms) => summaryOf(verdict(symbols, ...axioms));
const onInt = (...axioms) => summary("f:Int,Int; g:Int,Int; p:Int,Bool", ...axioms);

describe("two equations of one priority", () => {
  test("conflict where both apply with different values", () => {
    expect(onInt("f(X) => 1 requires INT-le(X, 70)", "f(X) => 2 requires INT-le(70, X)")).toBe("f(70) is 1 or 2");
  });

  test("do not conflict if their conditions exclude each other, or their results agree there", () => {
    expect(onInt("f(X) => 1 requires INT-lt(X, 70)", "f(X) => 2 requires INT-le(70, X)")).toBe("confluent");
    expect(onInt("f(X) => X requires INT-le(X, 70)", "f(X) => 70 requires INT-le(70, X)")).toBe("confluent");
    expect(onInt("f(X) => 1 requires p(X)", "f(X) => 2 requires BOOL-not(p(X))")).toBe("confluent");
  });

  test("conflict at bytes of the length that both ask for", () => {
    const both = ["f(S) => 1 requires INT-le(6, BYTES-length(S))", "f(S) => 2 requires INT-le(BYTES-length(S), 6)"];
    expect(summary("f:Bytes,Int", ...both)).toBe('f(b"aaaaaa") is 1 or 2');
  });

  test("do not conflict if one asks for a key, and the other for no entries", () => {
    const both = ["f(M, K) => 1 requires MAP-in-keys(K, M)", "f(M, K) => 2 requires INT-eq(MAP-size(M), 0)"];
    expect(summary("f:Map,KItem,Int", ...both)).toBe("confluent");
  });

  test("may apply though a part of a condition that is not looked at has no value", () => {
    const guarded = "f(X) => 1 requires BOOL-or(INT-eq(X, 0), INT-lt(1, INT-tdiv(8, X)))";
    expect(onInt(guarded, "f(0) => 2")).toBe("f(0) is 1 or 2");
  });

  test("agree through the equations of another function", () => {
    const both = ["f(N) => same(N)", "f(N) => N", "same(yes) => yes", "same(no) => no"];
    expect(summary("f:Answer,Answer; same:Answer,Answer", ...both)).toBe("confluent");
  });

  test("overlap where a repeated variable allows it", () => {
    expect(summary("f:Nat,Nat,Int", "f(X, X) => 1", "f(s(Y), Y) => 2")).toBe("confluent");
    expect(summary("f:Nat,Nat,Int", "f(X, X) => 1", "f(s(z), Y) => 2")).toBe("f(s(z), s(z)) is 1 or 2");
  });

  test("have a witness in KORE that reads back", () => {
    const definition = definitionOf(["f:KItem,KItem"], ["f(X:Int) => X:Int", "f(X) => a"]);
    const [{ start, results, lines }] = verdictsOf(definition).f.witnesses;
    expect(start).toBe(kore`f{}(inj{SortInt{}, SortKItem{}}(\dv{SortInt{}}("0")))`);
    expect(results[1]).toBe("inj{SortT{}, SortKItem{}}(a{}())");
    expect(lines[1] - lines[0]).toBe(1);
    expect([...solver.solve(problemOf(`${start} = ${results[0]}`, definition))]).toHaveLength(1);
  });
});

test("a function of the configuration shows the cells that matter", () => {
  const cell = (name, profile) =>
    `${name}:${profile} constructor{}(), format{}("<${name}> %1${name === "top" ? " %2 %3" : ""} </${name}>")`;
  const cells = [
    cell("top", "EnvCell,LogCell,LogCell,TopCell"),
    cell("env", "Map,EnvCell"),
    cell("log", "List,LogCell"),
  ];
  const definition = definitionOf(
    ["f:Int,TopCell,KItem", ...cells],
    ["f(X, top(env({X: V, ...M}), L, N)) => V", "f(0, C) => 0"],
    ["Top", "Env", "Log"].map((name) => `sort Sort${name}Cell{} []`).join("\n"),
  );
  expect(summaryOf(verdictsOf(definition).f)).toBe("f(0, <top> <env> 0 |-> 1 </env> ... </top>) is 1 or 0");
});

describe("priorities", () => {
  test("owise does not conflict with an ordinary equation, but does with another owise", () => {
    expect(onInt("f(0) => 1", `f(X) => 2 ${OWISE}`)).toBe("confluent");
    expect(onInt("f(0) => 1", `f(X) => 2 ${OWISE}`, `f(X) => 3 ${OWISE}`)).toMatch(/^f\(-?[1-9]\) is 2 or 3$/);
  });

  test.each([
    ["one pattern", "f:Int,Int", ["f(0) => 5", "f(0) => 1", "f(X) => 2"], 1],
    [
      "a condition",
      "f:Int,Int",
      ["f(X) => 5 requires INT-lt(X, 9)", "f(X) => 1 requires INT-lt(X, 3)", "f(X) => 2"],
      1,
    ],
    ["all constructors", "f:Nat,Int", ["f(z) => 5", "f(s(N)) => 6", "f(N) => 1", "f(N) => 2"], 2],
    ["both truth values", "f:Bool,Int", ["f(true) => 5", "f(false) => 6", "f(B) => 1", "f(B) => 2"], 2],
    ["all lists", "f:List,Int", ["f([]) => 5", "f([X, ...L]) => 6", "f(L) => 1", "f(L) => 2"], 2],
    ["a literal", "f:Int,Int", ["f(4) => 5", "f(X) => 1 requires INT-le(X, 4)", "f(X) => 2 requires INT-le(4, X)"], 1],
  ])("an overlap does not count where %s of a higher priority applies", (_, symbols, axioms, higher) => {
    expect(summary(symbols, ...axioms.map((each, i) => (i < higher ? each : `${each} ${OWISE}`)))).toBe("confluent");
  });

  test("a case that the higher priority misses is found", () => {
    const axioms = ["f(z) => 5", "f(s(z)) => 5", "f(s(s(s(N)))) => 5", `f(N) => 1 ${OWISE}`, `f(N) => 2 ${OWISE}`];
    expect(summary("f:Nat,Int", ...axioms)).toBe("f(s(s(z))) is 1 or 2");
  });
});

describe("an equation that matches a call in two ways", () => {
  test.each([
    ["f:Set,KItem", "f(#{X, ...S}) => X"],
    ["f:Map,KItem", "f({K: V, ...M}) => V"],
    ["f:List,List", "f([...A, 0, ...B]) => A"],
  ])("conflicts with itself: %s, %s", (symbols, axiom) => {
    const [{ lines, note }] = verdict(symbols, axiom).witnesses;
    expect([lines[1] - lines[0], note]).toEqual([0, "One equation matches this call in two ways."]);
  });

  test("is no choice if the key is given", () => {
    expect(summary("f:KItem,Map,KItem", "f(K, {K: V, ...M}) => V")).toBe("confluent");
  });

  test("is no choice if the key is computed, and such an equation hides those after it", () => {
    const lookUp = "f(X, {INT-add(X, 1): V:Int, ...M}) => V:Int";
    const later = ["f(0, {1: 7}) => 1", "f(0, {1: 7}) => 2"].map((each) => `${each} ${OWISE}`);
    expect(summary("f:Int,Map,Int", lookUp)).toBe("confluent");
    expect(summary("f:Int,Map,Int", lookUp, ...later)).toBe("confluent");
    expect(summary("f:Int,Map,Int", lookUp, "f(X, {3: 7}) => 0")).toBe("f(2, 3 |-> 7) is 7 or 0");
  });

  test("is confluent in a fold whose order does not matter", () => {
    expect(summary("f:Set,Int", "f(#{}) => 0", "f(#{X:Int, ...S}) => INT-add(X, f(S))")).toBe("confluent");
    const withSum = ["f({}, A) => A", "f({K: V:Int, ...M}, A) => f(M, INT-add(A, V))"];
    expect(summary("f:Map,Int,Int", ...withSum)).toBe("confluent");
    const filter = [
      "f(#{}) => #{}",
      "f(#{X, ...S}) => #{X, ...f(S)} requires p(X)",
      "f(#{X, ...S}) => f(S) requires BOOL-not(p(X))",
    ];
    expect(summary("f:Set,Set; p:KItem,Bool", ...filter)).toBe("confluent");
  });

  test.each([
    ["f:Map,Map,Map", "f({}, A) => A", "f({K: V, ...M}, A) => f(M, MAP-update(A, K, V))"],
    ["f:Set,Map,Map", "f(#{}, A) => A", "f(#{K, ...S}, A) => f(S, MAP-remove(A, K))"],
    ["f:Map,Set", "f({}) => #{}", "f({K: V, ...M}) => SET-union(#{V}, f(M))"],
  ])("is confluent in a fold of hooks that commute: %s, %s, %s", (...system) => {
    expect(summary(...system)).toBe("confluent");
  });

  test("conflicts though it has too many overlaps to go through", () => {
    expect(verdict("f:Set,KItem", "f(#{A, B, C, D, E, ...S}) => A").verdict).toBe("not-confluent");
  });

  test("conflicts in a fold whose order does", () => {
    const inverse = ["f({}, A) => A", "f({K: V, ...M}, A) => f(M, MAP-update(A, V, K))"];
    expect(verdict("f:Map,Map,Map", ...inverse).verdict).toBe("not-confluent");
    expect(verdict("f:Set,List", "f(#{}) => []", "f(#{X, ...S}) => [X, ...f(S)]").verdict).toBe("not-confluent");
  });
});

describe("what is not shown is unknown", () => {
  test("a stuck or undefined result is no witness", () => {
    const { verdict: name, open } = verdict("f:Int,Int; g:Int,Int", "f(X) => 1", "f(X) => g(X)");
    expect([name, open[0].reason]).toEqual(["unknown", expect.stringMatching(/stuck at g$/)]);
    expect(onInt("f(X) => 1", "f(X) => INT-tdiv(X, 0)")).toBe("unknown");
    expect(onInt("f(X) => 1", "f(X) => g(X)", "g(0) => 1")).toBe("unknown");
  });

  test("a stuck argument does not fall to owise", () => {
    expect(onInt("f(X) => 1", "f(X) => 2 requires p(g(X))", "p(0) => false", `p(X) => true ${OWISE}`)).toBe("unknown");
  });

  test("a higher priority whose condition is stuck may apply", () => {
    expect(onInt("f(X) => 0 requires p(X)", `f(X) => 1 ${OWISE}`, `f(X) => 2 ${OWISE}`)).toBe("unknown");
  });

  test("a run that does not end", () => {
    expect(onInt("f(X) => 1", "f(X) => g(X)", "g(X) => g(INT-add(X, 1))")).toBe("unknown");
  });

  test("a result too large to write out", () => {
    const doubling = ["g(0, T) => T", "g(N, T) => g(INT-add(N, -1), pair(T, T)) requires INT-lt(0, N)"];
    expect(summary("f:Int,KItem; g:Int,KItem,KItem", "f(X) => 1", "f(X) => g(99, a)", ...doubling)).toBe("unknown");
  });

  test("two impure calls may differ", () => {
    const tests = ["f(X) => 1 requires coin(X)", "f(X) => 2 requires BOOL-not(coin(X))"];
    expect(summary("f:Int,Int; coin:Int,Bool function{}(), impure{}()", ...tests)).toBe("unknown");
  });

  test("an equation that cannot be used is named", () => {
    const { verdict: name, reason } = verdict("f:Int,Int", "f(X) => Y");
    expect([name, reason]).toEqual(["unknown", expect.stringMatching(/line \d+ .* variable that its left side lacks/)]);
    expect(onInt("f(X) => Y", `f(X) => 1 ${OWISE}`, `f(X) => 2 ${OWISE}`)).toBe("unknown");
    expect(onInt(`f(X) => Y ${OWISE}`, "f(X) => 1", "f(X) => 2")).toBe("f(0) is 1 or 2");
  });
});

describe("attributes", () => {
  test("a simplification is neither checked nor believed", () => {
    expect(onInt("f(X) => 1", "f(X) => 2 [simplification{}()]")).toBe("confluent");
    expect(onInt("f(X) => 1", "f(X) => g(X)", "g(X) => 1 [simplification{}()]")).toBe("unknown");
  });

  test("a concrete equation runs, and a symbolic one does not", () => {
    expect(onInt("f(X) => 1", "f(X) => 2 [concrete{}()]")).toBe("f(0) is 1 or 2");
    expect(onInt("f(X) => 1", "f(X) => 2 [symbolic{}()]")).toBe("unknown");
    expect(onInt("f(X) => 1", "f(X) => 2 [non-executable{}()]")).toBe("confluent");
  });

  test("an anywhere symbol has a verdict, and is a constructor where no rule applies", () => {
    const symbols = ["f:Nat,Int", "twice:Nat,Nat anywhere{}(), injective{}()"];
    const { f, twice } = verdictsOf(
      definitionOf(symbols, ["f(twice(N)) => 1", "f(s(N)) => 2", "twice(s(N)) => z", "twice(s(z)) => twice(z)"]),
    );
    expect([f.verdict, summaryOf(twice)]).toEqual(["confluent", "twice(s(z)) is z or twice(z)"]);
    expect(summary(symbols.join("; "), "f(twice(N)) => 1", "f(N) => 2", "twice(z) => z")).toMatch(/twice.* is 1 or 2/);
  });
});

describe("confluent", () => {
  test("needs the functions below to be so", () => {
    const { verdict: name, reason } = verdict("f:Int,Int; g:Int,Int", "f(X) => g(X)", "g(X) => 1", "g(X) => 2");
    expect([name, reason]).toEqual(["locally-confluent", expect.stringMatching(/on g, which has conflicting/)]);
  });

  test("needs no termination without overlaps, but does where the proof unfolds the recursion", () => {
    expect(onInt("f(X) => f(INT-add(X, 1))")).toBe("confluent");
    expect(onInt("f(X) => 0", "f(X) => f(INT-add(X, 1))")).toBe("locally-confluent");
    expect(onInt("f(X) => 0", "f(X) => f(INT-add(X, -1)) requires INT-lt(0, X)")).toBe("confluent");
  });

  test("is never said of a cycle with two ways out", () => {
    const { f, g } = verdictsOf(
      definitionOf(["f:Int,Int", "g:Int,Int"], ["f(X) => 1", "f(X) => g(X)", "g(X) => f(X)", "g(X) => 2"]),
    );
    expect([f.verdict, g.verdict]).not.toContain("confluent");
  });
});

describe("encodings", () => {
  const int = (n) => kore`\dv{SortInt{}}("${n}")`;
  const positive = kore`\equals{SortBool{}, R}(INT-lt{}(${int(0)}, X:SortInt{}), \dv{SortBool{}}("true"))`;
  const equation = (left, right) => kore`\equals{SortInt{}, R}(f{}(${left}), ${right})`;
  const withOne = (axiom) =>
    summaryOf(verdictsOf(definitionOf(["f:Int,Int"], ["f(X) => 1"], `axiom{R} ${axiom} []`)).f);

  test.each([
    ["arguments in place", kore`\implies{R}(\top{R}(), \and{R}(${equation(int(3), int(2))}, \top{R}()))`, 3],
    ["an ensures clause", kore`\implies{R}(\top{R}(), \and{R}(${equation("X:SortInt{}", int(2))}, ${positive}))`, 1],
    ["#Or", equation(kore`\or{SortInt{}}(${int(4)}, ${int(4)})`, int(2)), 4],
    [
      "arguments as premises, with #as",
      kore`\implies{R}(\in{SortInt{}, R}(X0:SortInt{}, \and{SortInt{}}(${int(2)}, X:SortInt{})), ${equation("X0:SortInt{}", "X:SortInt{}")})`,
      2,
    ],
  ])("%s", (_, axiom, at) => {
    expect(withOne(axiom)).toBe(`f(${at}) is 2 or 1`);
  });
});

test("an equation that cannot be read leaves its own function unknown, and no other", () => {
  const requires = kore`\equals{SortBool{}, R}(BOOL-not{}(B:SortBool{}), \dv{SortBool{}}("true"))`;
  const axiom = kore`axiom{R} \implies{R}(${requires}, \equals{SortInt{}, R}(f{}(B:SortBool{}), nothing{}())) []`;
  const verdicts = verdictsOf(definitionOf(["f:Bool,Int"], ["f(B) => 1"], axiom));
  expect(Object.values(verdicts)).toMatchObject([
    { subject: "f", verdict: "unknown", reason: expect.stringMatching(/cannot be read: unknown symbol nothing/) },
  ]);
});

describe("options", () => {
  const definition = definitionOf(
    ["f:Int,Int", "g:Int,Int"],
    [
      'f(X) => 1 requires INT-lt(X, 0) [label{}("M.low")]',
      'f(X) => 2 requires INT-le(0, X) [label{}("M.high")]',
      'f(0) => 3 [label{}("M.zero")]',
      "g(X) => X",
    ],
  );
  const pairs = (options) => verdictsOf(definition, options).f.witnesses.map(({ rules }) => rules.join());

  test("rules chooses functions or equations", () => {
    expect(Object.keys(verdictsOf(definition, { rules: ["g"] }))).toEqual(["g"]);
    expect(pairs({ rules: ["zero"] })).toEqual(["M.high,M.zero"]);
    expect(verdictsOf(definition, { rules: ["low", "M.high"] }).f.verdict).toBe("locally-confluent");
    expect(() => check(definition, solver, { rules: ["zer"] })).toThrow(/unknown function or equation zer.*zero/);
  });

  test("ignoreConditions takes both equations as unconditional", () => {
    expect(pairs({ ignoreConditions: true })).toEqual(["M.low,M.high", "M.low,M.zero", "M.high,M.zero"]);
  });

  test.each([
    [{ limit: 1 }, 1, "limit"],
    [{ deadline: 0 }, 0, "timeout"],
    [{ signal: { aborted: true } }, 0, "aborted"],
    [{}, 2, "complete"],
  ])("%j gives %i verdicts, and the status %s", (options, count, status) => {
    const stream = check(definition, solver, options);
    expect([[...stream].length, stream.status]).toEqual([count, status]);
  });
});
