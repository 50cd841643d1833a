import { describe, expect, test } from "vitest";
import { algebra, explain, formatDerivation, match, problems, unify, type Options } from "../src/index.js";

/** Each answer, error and warning of a text. Answers that are not complete end in their status. */
function run(text: string, options?: Options): string[] {
  return [...problems(text, options)].flatMap((item) => {
    if (item.kind === "warning") return `warning: ${item.message}`;
    if (item.kind === "error") return `${item.error.place?.line}:${item.error.place?.column}: ${item.error.message}`;
    const answers = item.solve();
    return [...Array.from(answers, String), ...(answers.status === "complete" ? [] : [answers.status])];
  });
}

const DEC = "eq dec(enc(M, K), K) = M [variant]";
const XOR = "op + [assoc, comm]; eq X + 0 = X [variant]; eq X + X = 0 [variant]; eq X + X + Y = Y [variant]";
const LOOP = "rule f(X) = f(s(X))";

describe("statements", () => {
  test.each([
    ["op + [assoc, comm]; rule X + neg(X) = zero; reduce a + b + neg(a)", ["zero + b"]],
    ["rule f(X) = yes if X != a; rule f(X) = no [owise]; reduce [f(a), f(b)]", ["[no, yes]"]],
    ["reduce a; rule a = b; reduce a; rule b = c; reduce a", ["a", "b", "c"]],
    ["rule a = b; reduce a; a = b; X = a", ["b", "X = a"]],
    ["rule a = b; op g [function]; eq g(b) = c; reduce g(a)", ["c"]],
    ["rule f(X) = g(X); reduce f(Y); op g [function]; eq g(X) = X; reduce f(Y)", ["g(Y)", "Y"]],
    [`dec(X, k) = m; ${DEC}; dec(X, k) = m; reduce dec(enc(a, k), k)`, ["X = enc(m, k)", "a"]],
    [`${DEC}; rule dec(X, Y) = a; variants dec(X, Y)`, ["dec(X, Y)", "_1 with X = enc(_1, Y)"]],
    ["variants f(X, _)", ["f(X, _1)"]],
    ["op | [assoc, comm, idem]; reduce a | b | a", ["a | b"]],
    ["op + [assoc, function]; eq a + b = c; Y = a + b + d", ["Y = c + d"]],
    ["rule: (X + Y) * Z = X * Z + Y * Z; reduce (a + b) * c", ["a * c + b * c"]],
    ["rule (X + Y) * Z = X if Z != a; reduce((a + b) * c); reduce -1; reduce -(a)", ["a", "-1", "-(a)"]],
    ["rule ∅ + X = X; reduce ∅ + a", ["a"]],
  ])("%s", (text, expected) => expect(run(text)).toEqual(expected));

  test.each([
    ["reduce + a = X", "X = reduce + a"],
    ["rule - 1 = X", "X = rule - 1"],
    ["variants(X) = Y", "Y = variants(X)"],
    ["variants (\nX) = Y", "Y = variants(X)"],
    ["reduce (a + b) * c = X", "X = reduce(a + b) * c"],
    ["rule::Any = X", "X = rule"],
    ["reduce != a, X = a", "X = a"],
  ])("%s is a problem", (text, answer) => expect(run(text)).toEqual([answer]));

  test("a problem that is spaced like a rule gets a warning, and is a rule in an algebra", () => {
    expect(run("rule (a) * b = X")).toEqual([expect.stringContaining("write rule: LEFT = RIGHT"), "X = rule(a) * b"]);
    const { reduce, parse } = algebra("rule (X + Y) * Z = Z");
    expect(String(reduce(parse("(a + b) * c")))).toBe("c");
  });

  test.each([
    ["rule X = a", "1:6: the left side of a rule cannot be a variable"],
    ["rule f(X) = Y", "1:13: Y does not occur on the left side"],
    ["rule f(X) -> X", "1:15: expected =, found the end of the input; write = for ->"],
    ["rule a = b [variant]", "1:13: expected owise, found variant; a variant equation starts with eq"],
    ["eq f(X) = a if X != b [variant]", "1:13: a variant equation can have no condition"],
    ["eq a = b [variant, owise]", "1:18: expected ], found ,; an equation is owise or variant, not both"],
    ["reduce a = b", "1:10: expected the end of the statement, found =; reduce takes one term"],
    ["reduce (a +) * b", "1:12: expected a term, found )"],
    ["variant f(X)", "1:1: unknown statement variant; did you mean variants?"],
  ])("%s is refused", (text, error) => expect(run(text)).toEqual([error]));

  test("a bad rule stops only the reductions that may reach it", () => {
    expect(run("rule f(X) = Y\nrule g = f(a)\nreduce g\nreduce h\nX = f(g)").slice(1)).toEqual([
      "3:8: g depends on f, whose rule on line 1 has an error",
      "h",
      "X = f(g)",
    ]);
    expect(run("rule [X] = Y\nreduce [a]").slice(1)).toEqual([
      "2:9: the rule on line 1 may apply here, and has an error",
    ]);
  });

  test("a bad variant equation stops the problems that may reach it", () => {
    expect(run("eq f(X) = Y [variant]\neq g(X) = f(X) [variant]\ng(X) = a\nX = a").slice(1)).toEqual([
      "3:1: g depends on f, whose equation on line 1 has an error",
      "X = a",
    ]);
  });

  test("xor has 7 variants of X + Y", () => expect(run(`${XOR}; variants X + Y`)).toHaveLength(7));
});

describe("the library", () => {
  test("gives the term in a record", () => {
    expect(JSON.stringify([...unify("rule a = b; reduce a")])).toBe('[{"bindings":{},"constraints":[],"term":"b"}]');
    expect(() => match("reduce a")).toThrow("match takes equations, not reduce");
  });

  test("reports the bound on steps, with the term reached", () => {
    const answers = unify(`${LOOP}; reduce f(z)`, { steps: 2 });
    expect(Array.from(answers, String)).toEqual(["f(s(s(z)))"]);
    expect([answers.status, answers.message]).toEqual(["incomplete", expect.stringMatching(/in 2 steps.*--steps/)]);
    expect(run("rule a = b; reduce a", { steps: 1 })).toEqual(["b"]);
  });

  test("explains each step by its line, within a bound", () => {
    expect(formatDerivation(explain('op + [builtin "INT.add"]\nrule f(X) = X + 1\nreduce g(f(1))'))).toBe(
      "reduce g(f(1))\nline 2: f(1) → 1 + 1\nINT.add: 1 + 1 → 2\nnormal form: g(2)  (solved)\n",
    );
    const lines = formatDerivation(explain("rule a = b; rule b = a; reduce a", { steps: 2000 })).split("\n");
    expect(lines.slice(501)).toEqual([
      "steps after the first 500  (omitted)",
      "no normal form was reached  (omitted)",
      "",
    ]);
  });

  test("an algebra reduces, also with functions that only a later term brings in", () => {
    const { parse, print, reduce } = algebra("rule a = b; op g [function]; eq g(b) = c; rule [a2, ...T] = T");
    expect(["a", "g(a)", "[a2, d, ...R]"].map((text) => print(reduce(parse(text))))).toEqual(["b", "c", "[d, ...R]"]);
  });

  test("an algebra throws at a bound, and refuses an option that it would ignore", () => {
    const { parse, reduce, variants } = algebra(LOOP, { steps: 5 });
    const term = parse("f(z)");
    expect(() => reduce(term)).toThrow(expect.objectContaining({ code: "limit" }));
    expect(() => reduce(term, { steps: Infinity, timeout: 5 })).toThrow(expect.objectContaining({ code: "timeout" }));
    expect(() => reduce(term, { limit: 1 } as object)).toThrow("there is no option limit here");
    expect(() => variants(term, { steps: 1 } as object)).toThrow("there is no option steps here");
  });

  test("an algebra gives variants as text and as terms", () => {
    const { parse, variants, equal } = algebra(DEC);
    const term = parse("dec(X, Y)");
    const found = [...variants(term)];
    expect(found.map((each) => each.term)).toEqual(["dec(X, Y)", "_1"]);
    for (const { terms } of found) expect(equal(terms.apply(term), terms.term ?? term)).toBe(true);
  });
});
