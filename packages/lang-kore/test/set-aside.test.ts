import { check, formatOverlaps, overlaps } from "@eunify/lang-kore";
import { describe, expect, test } from "vitest";
import { kore, solver } from "./kore.js";
import { prelude } from "./prelude.js";

/** The rules are named 1, 2 and so on; the equations come after them. */
const labelled = (axioms) =>
  axioms.map((line, i) =>
    /\{\}\(.*\)\]$/.test(line) ? line.replace(/\]$/, `, label{}("${i + 1}")]`) : `${line} [label{}("${i + 1}")]`,
  );
const summary = (definition, options) =>
  [...overlaps(definition, solver, options)].map(({ rules, setAside, hiddenBy = [] }) =>
    [...rules, setAside ?? [], hiddenBy].flat().join(" "),
  );
const { define } = prelude([
  "odd:T,Bool function{}()",
  "even:T,Bool function{}()",
  "isInt:K,Bool function{}()",
  "toss:Int,Int function{}(), impure{}()",
  "sugar:T,T anywhere{}(), injective{}()",
]);
const found = (axioms, options) => summary(define(...labelled(axioms)), options);

describe("conditions that contradict each other", () => {
  test.each([
    ["BOOL-or(INT-eq(X, 0), INT-eq(X, 1))", "INT-lt(1, X)", []],
    ["BOOL-or(INT-eq(X, 0), INT-eq(X, 2))", "INT-lt(1, X)", ["1 2"]],
    ["INT-lt(INT-add(X, 3), 5)", "INT-gt(X, 1)", []],
    ["INT-eq(INT-tdiv(X, 0), 1)", "true", []],
    ["INT-lt(toss(X), toss(X))", "true", ["1 2"]],
    ["INT-lt(toss(X), 0)", "INT-gt(toss(X), 0)", ["1 2"]],
  ])("%s against %s", (first, second, expected) => {
    expect(found([first, second].map((condition) => `k(X:Int) => k(a) requires ${condition}`))).toEqual(expected);
  });

  test("predicates are split by their equations", () => {
    const equations = ["odd(a) => true", "odd(X) => false [owise{}()]", "even(X) => false [owise{}()]"];
    const rules = ["k(X:T) => k(a) requires odd(X:T)", "k(X:T) => k(b) requires even(X:T)"];
    expect(found([...rules, ...equations, "even(b) => true"])).toEqual([]);
    expect(found([...rules, ...equations, "even(a) => true"])).toEqual(["1 2"]);
  });

  test("a function whose equations cover a sort has no further values", () => {
    const { define } = prelude(["big:Endianness,Bool function{}()", "little:Endianness,Bool function{}()"]);
    const rules = ["big", "little"].map((name) => `k(X:Endianness) => k(a) requires ${name}(X:Endianness)`);
    const equations = ["big(BE) => true", "little(LE) => true", "big(LE) => false"];
    expect(summary(define(...labelled([...rules, ...equations, "little(BE) => false"])))).toEqual([]);
    expect(summary(define(...labelled([...rules, ...equations])))).toEqual(["1 2"]);
  });

  test("a sort's predicate excludes the values of other sorts", () => {
    const equations = ["isInt(X:Int) => true", "isInt(X) => false [owise{}()]"];
    const rules = ["k(X:KItem) => k(a) requires isInt(X:KItem)", "k(X:KItem) => k(b) requires KEQUAL-eq(X:KItem, Y:T)"];
    expect(found([...rules, ...equations])).toEqual([]);
  });

  test("only the empty bytes have length 0", () => {
    const rules = ["INT-eq(BYTES-length(X), 0)", "KEQUAL-ne(X:Bytes, BYTES-empty)"];
    expect(found(rules.map((condition) => `k(X:Bytes) => k(a) requires ${condition}`))).toEqual([]);
  });

  test("an anywhere symbol meets only itself", () => {
    const rules = ["k(sugar(X)) => k(a)", "k(b) => k(a)", "k(c) => k(a)", "k(sugar(c)) => k(a)"];
    expect(found([...rules, "sugar(a) => b [anywhere{}()]"])).toEqual(["1 4"]);
  });

  test("two calls of an anywhere symbol meet if its rules turn one into the other", () => {
    const rules = ["a", "b", "c"].map((each) => `k(pair(sugar(a), ${each})) => k(a)`);
    const others = ["k(pair(sugar(X), X:T)) => k(a)", "sugar(b) => sugar(a) [anywhere{}()]"];
    expect(found([...rules, ...others])).toEqual(["1 4", "2 4"]);
  });

  test("a function may ask for an anywhere symbol", () => {
    const rules = ["k(sugar(X)) => k(a)", "k(Y:T) => k(b) requires odd(Y:T)"];
    const equations = ["odd(sugar(X)) => true", "odd(X) => false [owise{}()]", "sugar(a) => b [anywhere{}()]"];
    expect(found([...rules, ...equations])).toEqual(["1 2"]);
  });
});

test("an ill-sorted injection in a rule is a warning, and the rule still counts", () => {
  const rule = kore`axiom{} \rewrites{SortTop{}}(box{}(inj{SortInt{}, SortT{}}(X:SortInt{})), box{}(a{}())) [label{}("cast")]`;
  const definition = prelude(["box:T,Top"], rule).define(...labelled(["box(Y) => box(b)", "k(a) => k(b)"]));
  expect(definition.warnings.map(({ message }) => message)).toEqual([
    "SortInt{} is not a subsort of SortT{}; in the rule cast, this injection is an unknown function",
  ]);
  expect(summary(definition)).toEqual(["cast 1"]);
  expect(check(definition, solver).warnings).toEqual([]);
});

describe("what is set aside", () => {
  const first = 'priority{}("10")';
  test.each([
    [["k(a) => k(b)", "k(X:T) => k(c) [non-executable{}()]"], ["1 2 non-executable"]],
    [["k(a) => k(b) [heat{}()]", "k(X:T) => k(c) [cool{}()]"], ["1 2 cooling"]],
    [["k(a) => k(b) [heat{}()]", "k(X:T) => k(c) [heat{}()]"], ["1 2"]],
    [["k(a) => k(b) [cool{}()]", "k(X:T) => k(c) [cool{}()]"], ["1 2"]],
  ])("%j", (axioms, expected) => {
    expect(found(axioms)).toEqual(expected);
  });

  test.each([
    [[`k(X:Int) => k(c) [${first}]`], "1 2 hidden 3"],
    [[`k(X:Int) => k(c) requires INT-gt(X, 0) [${first}]`], "1 2 hidden 3"],
    [[`k(X:Int) => k(c) requires INT-gt(X, 6) [${first}]`], "1 2"],
    [[`k(7) => k(c) [${first}]`], "1 2"],
    [[`k(X:Int) => k(c) [${first}, non-executable{}()]`], "1 2"],
    [["k(X:Int) => k(c)"], "1 2"],
    [["INT-gt(X, 6)", "INT-le(X, 6)"].map((each) => `k(X:Int) => k(c) requires ${each} [${first}]`), "1 2 hidden 3 4"],
    [["INT-gt(X, 6)", "INT-lt(X, 6)"].map((each) => `k(X:Int) => k(c) requires ${each} [${first}]`), "1 2"],
  ])("a pair beside %j", (others, expected) => {
    const rules = ["k(X:Int) => k(a) requires INT-gt(X, 5)", "k(X:Int) => k(b) requires INT-lt(X, 9)"];
    expect(found([...rules, ...others], { rules: ["1", "2"] })).toEqual([expected]);
  });
});

describe("a rule with itself", () => {
  test.each([
    ["k(#{X:Int, ...S}) => k(X:Int)", ["1 1"]],
    ["k([...L, X:Int, ...M]) => k(X:Int)", ["1 1"]],
    ["k([X:Int, ...L]) => k(X:Int)", []],
    ["k(pair(K, {K: V, ...M})) => k(V:KItem)", []],
    ["k(pair(X, Y)) => k(X:KItem)", []],
  ])("%s", (rule, expected) => {
    expect(found([rule])).toEqual([]);
    expect(found([rule], { self: true })).toEqual(expected);
  });
});

describe("threads", () => {
  const cell = (name, sorts) => `${name}:${sorts} constructor{}(), cellName{}("${name}")`;
  const hook = (name, sorts, role) => `${name}:${sorts} function{}(), hook{}("SET.${role}")`;
  const language = prelude(
    [
      cell("top", "ThreadsCell,StoreCell,OutCell,Top"),
      cell("threads", "ThreadCellSet,ThreadsCell"),
      cell("thread", "CodeCell,EnvCell,ThreadCell"),
      cell("code", "K,CodeCell"),
      cell("env", "Map,EnvCell"),
      cell("store", "Map,StoreCell"),
      cell("out", "List,OutCell"),
      hook("nobody", "ThreadCellSet", "unit"),
      hook("one", "ThreadCell,ThreadCellSet", "element"),
      hook("both", "ThreadCellSet,ThreadCellSet,ThreadCellSet", "concat"),
      "get:Int,T",
      "put:Int,T,T",
    ],
    `hooked-sort SortThreadCellSet{} [hook{}("SET.Set")]
     ${["Threads", "Thread", "Code", "Env", "Store", "Out"].map((name) => `sort Sort${name}Cell{} []`).join(" ")}`,
  );
  const configuration = (item, store, out, rest = "VarDotVar1") =>
    `top(threads(both(one(thread(code(kseq(${item}, VarDotVar0)), VarDotVar2)), ${rest})), ${store ? `store({${store}, ...VarDotVar3})` : "VarDotVar4"}, ${out ? `out([...VarDotVar5${out.slice(1)})` : "VarDotVar6"})`;
  const RULES = {
    step: `${configuration("a")} => ${configuration("b")}`,
    other: `${configuration("c")} => ${configuration("b")}`,
    rival: `${configuration("a")} => ${configuration("c")}`,
    read: `${configuration("get(L)", "L:Int: V:T")} => ${configuration("V:T", "L:Int: V:T")}`,
    write: `${configuration("put(L, W)", "L:Int: V:T")} => ${configuration("W:T", "L:Int: W:T")}`,
    print: `${configuration("N:Int", "", "[]")} => ${configuration("b", "", "[, N:Int]")}`,
    abort: `${configuration("b")} => ${configuration("c", "", "", "nobody")}`,
  };
  const definition = language.define(...Object.entries(RULES).map(([name, rule]) => `${rule} [label{}("${name}")]`));
  const standings = (rules, self) =>
    [...overlaps(definition, solver, { rules, self })]
      .filter((each) => each.rules.join() === [rules[0], rules.at(-1)].join())
      .map(({ setAside }) => setAside ?? "open")
      .sort();

  test.each([
    ["step other", ["interleaving"]],
    ["step rival", ["interleaving", "open"]],
    ["step write", ["interleaving"]],
    ["read write", ["interleaving", "open"]],
    ["read", ["interleaving", "interleaving"]],
    ["write", ["interleaving", "open"]],
    ["print", ["open"]],
    ["step abort", ["open"]],
  ])("%s", (names, expected) => {
    const rules = names.split(" ");
    expect(standings(rules, rules.length === 1)).toEqual(expected);
  });

  test("the report", () => {
    const items = overlaps(definition, solver, { rules: ["step", "other", "read", "write"] });
    expect([...formatOverlaps(definition, items)].join("\n")).toMatchInlineSnapshot(`
      "7 rules, 7 overlaps in 6 pairs of rules.

      Equal priority, so either rule may apply (1 pair):
        1. read  and  write

      Set aside: threads that merely interleave (6 pairs):
        step  and  other
        step  and  read
        step  and  write
        other  and  read
        other  and  write
        and 1 more

      1. read  and  write
        #1 axiom on line 137, priority 50
           <thread> <code> get(L#1) => V#1:T ... </code> ... </thread>
           <store> ... L#1:Int |-> V#1:T ... </store>
           ...
        #2 axiom on line 138, priority 50
           <thread> <code> put(L#2, W#2) => W#2:T ... </code> ... </thread>
           <store> ... L#2:Int |-> V#2:T => L#2:Int |-> W#2:T ... </store>
           ...
        Both match
           <thread> <code> get(L#1) ... </code> ... </thread>
           <thread> <code> put(L#1, W#2) ... </code> ... </thread>
           <store> ... L#1:Int |-> V#1:T ... </store>
           ...

      To see a pair that is not shown in full, give --rules A,B; --json has them all."
    `);
  });
});

test("a report on many long rules is small, and fits a terminal", () => {
  const list = `[${Array.from({ length: 150 }, (_, i) => i).join(", ")}, "${"x".repeat(200)}"]`;
  const rules = Array.from({ length: 50 }, (_, i) => `k(X:T) => k(${list}) [label{}("${"long-".repeat(20)}${i}")]`);
  const definition = define(...rules);
  const lines = [...formatOverlaps(definition, overlaps(definition, solver))];
  expect(lines).toContain("Equal priority, so either rule may apply (1225 pairs):");
  expect(lines).toContain("  and 725 more");
  expect(Math.max(...lines.map(({ length }) => length))).toBe(80);
  expect(lines.join("\n").length).toBeLessThan(1_200_000);
});
