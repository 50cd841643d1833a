import { renameApart } from "@eunify/core";
import { formatOverlaps, overlaps, readDefinition } from "@eunify/lang-kore";
import { describe, expect, test } from "vitest";
import { seeded } from "../../../tools/config/mutate.js";
import { designWith, kore, problemOf, sample, solver } from "./kore.js";

const calc = readDefinition(sample("calc.kore"));
const pairs = (definition, options) => [...overlaps(definition, solver, options)].map(({ rules }) => rules.join(" "));
const rule = (name, left) => kore`axiom{} \rewrites{E{}}(${left}, a{}()) [label{}("${name}")]`;

describe("overlaps", () => {
  test("pairs of equal priority come first, and false conditions drop a pair", () => {
    expect(pairs(calc)).toEqual(["CALC.divide CALC.zero", "CALC.heat CALC.stuck", "CALC.zero CALC.stuck"]);
  });

  test("ignoreConditions leaves only the left sides", () => {
    expect(pairs(calc, { ignoreConditions: true })).toHaveLength(6);
  });

  test("the record", () => {
    const [first] = overlaps(calc, solver);
    expect(JSON.parse(JSON.stringify(first))).toMatchInlineSnapshot(`
      {
        "bindings": {
          "Var'Unds'DotVar0'Hash'1": "Var'Unds'DotVar0'Hash'2:SortK{}",
          "VarB'Hash'2": "inj{SortInt{}, SortExp{}}(VarJ'Hash'1:SortInt{})",
          "VarI'Hash'1": "\\dv{SortInt{}}("0")",
        },
        "constraints": [
          "\\equals{SortBool{}, SortGeneratedTopCell{}}(Lbl'Unds-GT-'Int'Unds'{}(VarJ'Hash'1:SortInt{}, \\dv{SortInt{}}("0")), \\dv{SortBool{}}("true"))",
        ],
        "lines": [
          46,
          56,
        ],
        "locations": [
          "/src/calc.k:11:8",
          "/src/calc.k:12:8",
        ],
        "priorities": [
          50,
          50,
        ],
        "rules": [
          "CALC.divide",
          "CALC.zero",
        ],
        "setAside": null,
      }
    `);
  });

  test("the text for people", () => {
    const [first] = overlaps(calc, solver);
    expect(first.readable()).toMatchInlineSnapshot(`
      {
        "bindings": [
          {
            "value": "0",
            "variable": "I#1",
          },
          {
            "value": "J#1:Int",
            "variable": "B#2",
          },
        ],
        "cells": [
          "<k> 0 / J#1:Int ... </k>",
        ],
        "constraints": [
          "J#1 >Int 0",
        ],
        "rules": [
          {
            "cells": [
              "<k> I#1:Int / J#1:Int => I#1 /Int J#1 ... </k>",
            ],
            "left": "<k> I#1:Int / J#1:Int ... </k>",
            "requires": [
              "J#1 >Int 0",
            ],
            "right": "<k> I#1 /Int J#1 ... </k>",
            "role": undefined,
          },
          {
            "cells": [
              "<k> 0 / B#2 => 0 ... </k>",
            ],
            "left": "<k> 0 / B#2 ... </k>",
            "requires": [],
            "right": "<k> 0 ... </k>",
            "role": undefined,
          },
        ],
      }
    `);
  });

  test("the report", () => {
    expect([...formatOverlaps(calc, overlaps(calc, solver))].join("\n")).toMatchInlineSnapshot(`
      "4 rules, 3 overlaps in 3 pairs of rules.

      Equal priority, so either rule may apply (1 pair):
        1. CALC.divide  and  CALC.zero

      Different priority, so the lower number wins (2 pairs):
        2. CALC.heat  and  CALC.stuck
        3. CALC.zero  and  CALC.stuck

      1. CALC.divide  and  CALC.zero
        #1 /src/calc.k:11:8, axiom on line 46, priority 50
           <k> I#1:Int / J#1:Int => I#1 /Int J#1 ... </k>
           requires J#1 >Int 0
        #2 /src/calc.k:12:8, axiom on line 56, priority 50
           <k> 0 / B#2 => 0 ... </k>
        Both match
           <k> 0 / J#1:Int ... </k>
           where I#1 = 0, B#2 = J#1:Int
           provided J#1 >Int 0

      2. CALC.heat  and  CALC.stuck
        #1 /src/calc.k:10:8, axiom on line 39, priority 50, heat
           <k> A#1 / B#1 => A#1:Exp ... </k>
           requires notBool isKResult(A#1:Exp)
        #2 /src/calc.k:13:8, axiom on line 63, priority 200
           <k> A#2 / 0 => error ... </k>
        Both match
           <k> A#2 / 0 ... </k>
           where B#1 = 0
           provided notBool isKResult(A#2:Exp)

      3. CALC.zero  and  CALC.stuck
        #1 /src/calc.k:12:8, axiom on line 56, priority 50
           <k> 0 / B#1 => 0 ... </k>
        #2 /src/calc.k:13:8, axiom on line 63, priority 200
           <k> A#2 / 0 => error ... </k>
        Both match
           <k> 0 / 0 ... </k>
           where B#1 = 0, A#2 = 0"
    `);
  });

  test("b with notBool b is dropped, wherever the compiler put requires", () => {
    const holds = (condition) => kore`\equals{Bool{}, E{}}(${condition}, \dv{Bool{}}("true"))`;
    const definition = designWith(kore`
      symbol odd{}(E{}) : Bool{} [function{}()]
      ${rule("after", kore`\and{E{}}(s{}(X:E{}), ${holds("odd{}(X:E{})")})`)}
      ${rule("before", kore`\and{E{}}(${holds("not{}(odd{}(Y:E{}))")}, s{}(Y:E{}))`)}
      axiom{} \and{E{}}(${holds("odd{}(X:E{})")}, \and{E{}}(\top{E{}}(), \rewrites{E{}}(s{}(X:E{}), a{}()))) [label{}("outside")]`);
    expect(pairs(definition)).toEqual(["after outside"]);
  });

  test("there is one overlap for each most general unifier", () => {
    const definition = designWith(
      rule("any", "both{}(map{}(to{}(K:E{}, V:E{}), M:Map{}), S:Set{})") +
        rule("two", "both{}(map{}(to{}(a{}(), a{}()), to{}(b{}(), b{}())), S:Set{})"),
    );
    expect(pairs(definition)).toEqual(["any two", "any two"]);
  });

  test("the readable bindings leave out the compiler's own names", () => {
    const definition = designWith(
      rule("named", kore`pair{}(\and{E{}}(s{}(X:E{}), Var'Unds'Gen0:E{}), Var'Unds'Gen1:E{})`) +
        rule("plain", "pair{}(s{}(a{}()), Var'Unds'Gen1:E{})"),
    );
    const [overlap] = overlaps(definition, solver);
    expect(overlap.readable().bindings).toEqual([{ variable: "X#1", value: "a" }]);
    expect(Object.keys(overlap.toJSON().bindings)).toHaveLength(3);
  });

  test("rules narrows the search", () => {
    expect(pairs(calc, { rules: ["CALC.zero", "stuck"] })).toEqual(["CALC.zero CALC.stuck"]);
    expect(pairs(calc, { rules: ["stuck"] })).toEqual(["CALC.heat CALC.stuck", "CALC.zero CALC.stuck"]);
    expect(() => overlaps(calc, solver, { rules: ["devide"] })).toThrow("unknown rule devide; did you mean divide?");
  });

  test.each([
    [{}, 3, "complete"],
    [{ limit: 2 }, 2, "limit"],
    [{ deadline: 0 }, 0, "timeout"],
    [{ signal: AbortSignal.abort() }, 0, "aborted"],
  ])("%o gives %i and ends %s, with and without await", async (options, count, status) => {
    const [direct, awaited] = [overlaps(calc, solver, options), overlaps(calc, solver, options)];
    expect(direct.status).toBe("running");
    const found = [];
    for await (const overlap of awaited) found.push(overlap);
    expect([[...direct].length, direct.status, direct.rules]).toEqual([count, status, 4]);
    expect([found.length, awaited.status]).toEqual([count, status]);
  });

  test("progress rises to its total", () => {
    const shares = [];
    pairs(calc, { progress: (done, total) => shares.push(done / total) });
    expect(shares).toEqual(shares.toSorted());
    expect(shares.at(-1)).toBe(1);
  });
});

describe("the index", () => {
  const grammar = {
    E: [
      "a{}()",
      "b{}()",
      "s{}(<E>)",
      "pair{}(<E>, <E>)",
      "pair{}(<E>, <E>)",
      "at{}(<Top>)",
      "at{}(<Top>)",
      "f{}(<E>)",
      "both{}(<Map>, noSet{}())",
      "num{}(<Int>)",
      kore`\and{E{}}(<E>, <E>)`,
      kore`\or{E{}}(<E>, <E>)`,
    ],
    Top: [
      "top{}()",
      "boxTop{}(<Top>)",
      "bagTop{}(<Top>)",
      "inj{Left{}, Top{}}(<Left>)",
      "inj{Right{}, Top{}}(R:Right{})",
      "inj{Apart{}, Top{}}(A:Apart{})",
    ],
    Left: ["left{}()", "boxLeft{}(<Left>)", "inj{Low{}, Left{}}(low{}())"],
    Map: ["noMap{}()", "to{}(a{}(), <E>)", "map{}(to{}(<E>, b{}()), Rest:Map{})"],
    Int: [kore`\dv{Int{}}("1")`, kore`\dv{Int{}}("2")`],
  };
  const symbols = "symbol at{}(Top{}) : E{} [constructor{}()] symbol num{}(Int{}) : E{} [constructor{}()]\n";

  test.each([1, 2, 3, 4, 5])("finds what trying all pairs finds (seed %i)", (seed) => {
    const below = seeded(seed);
    const pattern = (sort, depth) =>
      depth === 0 || below(6) === 0
        ? `${sort}${below(4)}:${sort}{}`
        : grammar[sort][below(grammar[sort].length)].replace(/<(\w+)>/g, (_, inner) => pattern(inner, depth - 1));
    const lefts = Array.from({ length: 60 }, () => `pair{}(${pattern("E", 3)}, at{}(${pattern("Top", 2)}))`);
    const definition = designWith(symbols + lefts.map((left, i) => rule(i, left)).join("\n"));
    const terms = lefts.map((left) => problemOf(`${left} = a{}()`, definition).equations[0].left);
    const expected = terms.flatMap((left, i) =>
      terms.flatMap((other, j) => {
        const problem = {
          signature: definition.signature,
          equations: [{ left, right: renameApart([other]).apply(other) }],
        };
        return i < j && solver.solve(problem).take() !== undefined ? [`${i} ${j}`] : [];
      }),
    );
    expect(expected.length).toBeGreaterThan(20);
    // A solver that is no engine leaves out the decider, which would drop more.
    const plain = { normalize: (...args) => solver.normalize(...args), solve: (...args) => solver.solve(...args) };
    expect([...new Set([...overlaps(definition, plain)].map(({ rules }) => rules.join(" ")))]).toEqual(expected);
  });

  test("asks the solver only about pairs that overlap", () => {
    const lefts = Array.from({ length: 3000 }, (_, i) => kore`pair{}(X:E{}, num{}(\dv{Int{}}("${i % 2990}")))`);
    let asked = 0;
    const counting = {
      normalize: (...args) => solver.normalize(...args),
      solve: (...args) => (asked++, solver.solve(...args)),
    };
    const found = [...overlaps(designWith(symbols + lefts.map((left, i) => rule(i, left)).join("\n")), counting)];
    expect([found.length, asked]).toEqual([10, 10]);
  });
});
