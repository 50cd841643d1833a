import { combine } from "@eunify/combinator";
import { apply } from "@eunify/core";
import { TermBuilder } from "@eunify/lang-eun";
import { extensionsOf, rewriter } from "@eunify/rewrite";
import { group } from "@eunify/theory-group";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { answers, defaults, series } from "../../../tools/config/answers.js";

const AXIOMS = `op + [assoc, comm]; op * [assoc, comm]; op & [assoc, comm, unit e]; op @ [assoc]; op ~ [comm]; op ^ [group]
  op ++ [builtin "INT.add"]; op - [builtin "INT.sub"]; op < [builtin "INT.lt"]; op / [builtin "INT.tdiv"]; op ite [builtin "KEQUAL.ite"]`;

/** Rules are written `left => right`, with `if S = T`, `if S != T` and `[owise]`. */
function system(rules, options) {
  const theories = [...defaults(), group()];
  const builder = new TermBuilder(AXIOMS, theories);
  const read = (text) => builder.parse(text);
  rules.forEach((text, i) => {
    const [body, ...conditions] = text.replace(" [owise]", "").split(" if ");
    const [left, right] = body.split(" => ").map(read);
    const condition = (each) => {
      const [left, right] = each.split(/ !?= /).map(read);
      return { kind: each.includes("!=") ? "distinct" : "equal", left, right };
    };
    builder.signature.addRule({
      left,
      right,
      conditions: conditions.map(condition),
      priority: text.endsWith("[owise]") ? 200 : undefined,
      line: i + 1,
    });
  });
  const engine = combine(theories);
  return { read, engine, signature: builder.signature, ...rewriter(engine, builder.signature, options) };
}

describe("normal forms", () => {
  test.each([
    [["f(X) => g(X, X)", "g(a, X) => X"], "h(f(a), f(b))", "h(a, g(b, b))"],
    [["X + neg(X) => zero"], "a + b + neg(a)", "zero + b"],
    [["X + neg(X) => zero", "X + zero => X"], "a * b + c + neg(b * a) + neg(c)", "zero"],
    [["a @ b => c"], "a @ a @ b @ b @ a @ b", "a @ c @ b @ c"],
    [["[a, b] => []"], "[c, a, a, b, b, c]", "[c, c]"],
    [["X & X => X"], "a & b & a & b & c", "a & b & c"],
    [["X & X => e"], "f(a & a, b)", "f(e, b)"],
    [["f(X) & Y => g(X) & Y"], "h(f(a))", "h(g(a))"],
    [["X ~ a => X"], "a ~ (b ~ a)", "b"],
    [["a + X => f(X)"], "a + a + b", "f(f(b))"],
    [["get(K, {K: V, ...M}) => V"], "get(b, {a: 1, b: 2})", "2"],
    [["f(X ^ X) => X"], "f(m ^ s ^ m ^ s)", "m ^ s"],
    [["1 => 2"], "f(1 ++ 0, 0 ++ 3)", "f(2, 3)"],
    [
      ["max(X, Y) => Y if X < Y = true", "max(X, Y) => X [owise]"],
      "f(max(1, 2), max(4, 3), max(X, 1))",
      "f(2, 4, max(X, 1))",
    ],
    [["k(a) => yes", "k(X) => no [owise]"], "f(k(a), k(b), k(Y), k(g(Y)))", "f(yes, no, k(Y), no)"],
    [
      ["d(X, Y) => yes if X != Y", "g(a) => b"],
      "f(d(a, b), d(X, b), d(h(X), b), d(g(X), b))",
      "f(yes, d(X, b), yes, d(g(X), b))",
    ],
    [["least(X + Y + Z) => Y if X < Y = true if Y < Z = true"], "least(3 + 1 + 2)", "2"],
    [["big(S) => N if N + R = S if 5 < N = true"], "f(big(1 + 7 + 3), big(1 + 2))", "f(7, big(1 + 2))"],
    [["sum(N) => ite(N < 1, 0, N ++ sum(N - 1))"], "f(sum(100), ite(C, sum(1), b))", "f(5050, ite(C, sum(1), b))"],
    [["k(X) => a", "inverse(X) => k(1 / X)"], "f(inverse(0), inverse(1))", "f(k(1 / 0), a)"],
  ])("%j: %s is %s", (rules, term, expected) => {
    const { read, normalize, engine, signature } = system(rules);
    const result = normalize(read(term));
    expect(result.status).toBe("complete");
    const written = engine.context(signature).written;
    const plain = ({ op, args }, self) =>
      args.length === 0
        ? self
        : written.build(
            op,
            args.map((arg) => plain(arg, arg)),
          );
    expect(String(result.term)).toBe(String(plain(read(expected), read(expected))));
  });

  test("with closed, variables are constants", () => {
    const { read, normalize } = system(["k(a) => yes", "k(X) => no [owise]"], { closed: true });
    expect(String(normalize(read("k(Y)")).term)).toBe("no");
  });

  test("recursion, conditions and terms may be deep", () => {
    const { read, normalize } = system([
      "sum(N) => ite(N < 1, 0, N ++ sum(N - 1))",
      "ok(0) => true",
      "ok(N) => true if 0 < N = true if ok(N - 1) = true",
      "g(g(X)) => X",
    ]);
    expect(String(normalize(read("f(sum(50000), ok(50000))")).term)).toBe("f(1250025000, true)");
    expect(String(normalize(read(`${"g(".repeat(50_001)}a${")".repeat(50_001)}`)).term)).toBe("g(a)");
  });

  test("a shared term is rewritten once, and a normal one is not visited again", () => {
    const { read, normalize } = system(["twice(0, X) => X", "twice(N, X) => twice(N - 1, p(X, X)) if 0 < N = true"]);
    const { term, steps } = normalize(read("twice(200, a)"));
    expect(steps).toBe(201);
    expect(normalize(term).steps).toBe(0);
  });

  test("the bound and the deadline are reported", () => {
    const { read, normalize } = system(["f(X) => f(s(X))", "loop(X) => a if loop(X) = a"]);
    const { term, status } = normalize(read("g(f(a))"), { steps: 3 });
    expect([String(term), status]).toEqual(["g(f(s(s(s(a)))))", "incomplete"]);
    expect(normalize(read("loop(b)"), { steps: 1000 }).status).toBe("incomplete");
    expect(normalize(read("f(a)"), { steps: Infinity, deadline: Date.now() + 20 }).status).toBe("timeout");
  });

  test("a rule with several matches takes the same one each time", () => {
    const results = Array.from({ length: 20 }, () => {
      const { read, normalize } = system(["f(X + Y) => X"]);
      return String(normalize(read("f(a + b + c)")).term);
    });
    expect(new Set(results).size).toBe(1);
  });

  test("a thousand rules for one head", () => {
    const { read, normalize } = system(Array.from({ length: 1000 }, (_, i) => `f(c${i}, X) => f(c${i + 1}, X)`));
    expect(normalize(read("f(c0, a)"))).toMatchObject({ steps: 1000, status: "complete" });
  });
});

test("matches gives each rule, with its bindings and its result", () => {
  const { read, matches } = system(["f(X) + Y => Y", "a + b => c", "g(X) => X"]);
  const found = Array.from(
    matches(read("a + b + f(d)")),
    ({ rule, bindings, result }) => `${rule.line}: ${bindings.values} gives ${result}`,
  );
  expect(found.sort()).toEqual([
    "1: d,a + b gives a + b",
    "1: d,a gives a + b",
    "1: d,b gives a + b",
    "2:  gives f(d) + c",
  ]);
});

test("steps, one at a time or traced", () => {
  const { read, step, normalize } = system(["f(X) => g(X ++ 1)"]);
  const first = step(read("h(f(1), f(2))"));
  expect([first.rule.line, ...[first.before, first.after, first.term, step(first.term).term].map(String)]).toEqual([
    1,
    "f(1)",
    "g(1 ++ 1)",
    "h(g(1 ++ 1), f(2))",
    "h(g(2), f(2))",
  ]);
  expect(step(read("g(2)"))).toBeUndefined();
  const told = [];
  normalize(read("f(1)"), { trace: ({ rule, before, after }) => told.push(`${rule?.line} ${before} ${after}`) });
  expect(told).toEqual(["1 f(1) g(1 ++ 1)", "undefined 1 ++ 1 2"]);
});

test("a rule has the extensions that it needs", () => {
  const { engine, signature } = system(["X + X => a", "X * zero => zero", "a @ b => c", "f(X) => X"]);
  expect(signature.rules.map((rule) => extensionsOf(rule, engine.context(signature)).length)).toEqual([2, 1, 4, 1]);
});

test("in a convergent system, the normal form is where single steps end, and has the term's value", () => {
  const { read, normalize, step } = system([
    ...[
      "X + 0 => X",
      "X + neg(X) => 0",
      "neg(0) => 0",
      "neg(neg(X)) => X",
      "neg(X + Y) => neg(X) + neg(Y)",
      "X * 1 => X",
    ],
    ...["X * 0 => 0", "X * neg(Y) => neg(X * Y)", "X * (Y + Z) => X * Y + X * Z"],
  ]);
  const { term } = fc.letrec((tie) => ({
    term: fc.oneof(
      { maxDepth: 4, depthSize: "large" },
      fc.constantFrom("a", "b", "V", "0", "1"),
      tie("term").map((part) => `neg(${part})`),
      {
        weight: 3,
        arbitrary: fc.tuple(tie("term"), fc.constantFrom("+", "*"), tie("term")).map((parts) => `(${parts.join(" ")})`),
      },
    ),
  }));
  const valueOf = ({ op, args, value }) => {
    const parts = args.map(valueOf);
    if (op.name === "neg") return -parts[0];
    if (parts.length > 0) return parts.reduce((x, y) => (op.name === "+" ? x + y : x * y));
    return typeof value === "bigint" ? value : ({ a: 3n, b: 7n }[op.name] ?? 11n);
  };
  const check = (text) => {
    let stepped = read(text);
    for (let next = step(stepped); next !== undefined; next = step(stepped)) stepped = next.term;
    const normal = normalize(read(text)).term;
    expect(String(normal)).toBe(String(normalize(stepped).term));
    expect(step(normal)).toBeUndefined();
    expect(valueOf(normal)).toBe(valueOf(read(text)));
  };
  fc.assert(fc.property(term, check), { seed: 13, numRuns: 300 });
});

test.each([
  ["op + [assoc, function]; eq a + b = c; Y = a + b + d", ["Y = c + d"]],
  ["op + [assoc, comm, function]; eq a + b = c; Y = b + d + a", [expect.stringMatching(/^Y = (c \+ d|d \+ c)$/)]],
  ["op f [comm, function]; eq f(a, X) = X; Y = f(b, a)", ["Y = b"]],
  ["op f [comm, function]; f(a, b) = f(b, a)", ["identity"]],
  ["op f [comm, function]; f(X, a) = f(a, b)", [expect.stringMatching(/^identity \| f/)]],
  ["op + [assoc, unit e, function]; eq a + a = e; Y = b + X + a, X = a + e", ["Y = b, X = a"]],
  [
    `op max [assoc, comm, function]; op < [builtin "INT.lt"]; eq max(X::Int, Y::Int) = Y if X < Y; Z = max(${series(30, (i) => (i * 7) % 30)})`,
    ["Z = 29"],
  ],
  [
    'op ite [builtin "KEQUAL.ite"]; op f, g [function]; eq g(a) = b; eq f(C) = ite(C, g(a), c); Y = f(X), X = true',
    ["Y = b, X = true"],
  ],
])("a function with axioms or branches: %s", (problem, expected) => {
  expect(answers(problem)).toEqual(expected);
});

describe("a rewriter that has seen many terms", () => {
  const RING = [
    ...["X + z => X", "X + neg(X) => z", "neg(z) => z", "neg(neg(X)) => X", "neg(X + Y) => neg(X) + neg(Y)"],
    ...[
      "X * z => z",
      "X * (Y + Z) => (X * Y) + (X * Z)",
      "h(X) => a if X = b",
      "h(a) => h(h(b))",
      "h(neg(a)) => 1 / 0",
    ],
  ];

  test("gives the term, the status and the steps that it gives under a trace, where nothing is remembered", () => {
    const { read, normalize } = system(RING);
    const term = fc.letrec((tie) => ({
      any: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom("a", "b", "z"),
        fc.tuple(fc.constantFrom("neg", "neg", "h"), tie("any")).map(([op, arg]) => `${op}(${arg})`),
        fc.tuple(tie("any"), fc.constantFrom(" + ", " * "), tie("any")).map((parts) => `(${parts.join("")})`),
      ),
    })).any;
    const outcome = (text, options) => {
      const result = normalize(read(text), options);
      return { ...result, term: String(result.term) };
    };
    for (const [text, steps] of fc.sample(fc.tuple(term, fc.constantFrom(2, 5, 1000)), { seed: 1, numRuns: 6000 }))
      expect(outcome(text, { steps }), text).toEqual(outcome(text, { steps, trace: () => undefined }));
  });

  test("does not take another rewriter's normal form for its own", () => {
    const { read, engine, signature } = system([]);
    const [first, second] = ["b", "c"].map((value) =>
      rewriter(engine, signature, { rules: [{ left: read("g(a)"), right: read(value) }] }),
    );
    const term = read("f(g(a))");
    for (let i = 0; i < 5000; i++)
      expect([first, first, second].map((each) => String(each.normalize(term).term))).toEqual(["f(b)", "f(b)", "f(c)"]);
  });

  test("takes in a function's new equation", () => {
    const { read, signature, normalize } = system(["h(X) => X ++ X"]);
    const call = signature.declare("late", { arity: 1, function: true });
    signature.addRule({ left: read("g(X)"), right: apply(call, [read("X")]) });
    for (let i = 0; i < 5000; i++) expect(String(normalize(read("f(g(a))")).term)).toBe("f(late(a))");
    signature.define({ left: apply(call, [read("a")]), right: read("b") });
    expect(String(normalize(read("f(g(a))")).term)).toBe("f(b)");
  });
});

test.each(["+", "&", "@"])("a term of %s with more operands than an array should hold is refused", (op) => {
  const { read, normalize } = system([`big(X) => ${series(300, () => "X", ` ${op} `)}`]);
  expect(normalize(read("big(big(a))")).term.args).toHaveLength(90_000);
  expect(() => normalize(read("big(big(big(a)))"))).toThrow("more than the limit of 20,000,000 operands");
});

test("so is a sum that rewriting doubles again and again", () => {
  const { read, normalize } = system(["twice(X) => X + X", `big(X) => ${series(220, () => "X", " + ")}`]);
  expect(() => normalize(read("twice(big(big(big(a))))"))).toThrow("more than the limit of 20,000,000 operands");
});
