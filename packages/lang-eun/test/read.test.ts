import { readdirSync, readFileSync } from "node:fs";
import { apply, termsOf, variable } from "@eunify/core";
import { notation, read } from "@eunify/lang-eun";
import { describe, expect, test } from "vitest";
import { mutations } from "../../../tools/config/mutate.js";

const problems = (text) => [...read(text)].map((entry) => entry.problem);
const last = (text) => {
  const entries = [...read(text)];
  expect(entries.filter(({ kind }) => kind !== "problem")).toEqual([]);
  return entries.at(-1).problem;
};
const left = (text) => last(`${text} = it`).equations[0].left;
const print = (term) => notation.term(term, notation.names([]));
const shape = ({ op, args, value }) => (args.length > 0 ? `${op.name}(${args.map(shape)})` : String(value ?? op.name));
const outline = (text, options?) =>
  [...read(text, options)].map((entry) => {
    if (entry.kind !== "error") return `${entry.place.line}: ${entry.message ?? "problem"}`;
    return `${entry.error.place.line}:${entry.error.place.column}: ${entry.error.message}`;
  });

describe("terms", () => {
  test.each([
    "f(X, g(a))",
    "[A, ...X, [], [b]]",
    '{J: V, name: "Ada", ...M}',
    "#{#{}, {}, ...S}",
    "a + b * c ^ d ^ e",
    "(a + b) * c",
    "a - (b - c) - -1",
    "(a -> b) -> c -> d",
    "-(X) + !(a, b, c) + ∅",
    "123456789012345678901234567890",
    String.raw`"\u001b[0m\n\"\u007f\u202e\ufffd"`,
    "größe(Ärger, 名前, X')",
    "__proto__ + constructor(toString)",
    "eq(op, var(sort), match)",
  ])("%s prints as it is written", (text) => expect(print(left(text))).toBe(text));

  test.each([
    ["a + b * c", "+(a,*(b,c))"],
    ["a - b - c", "-(-(a,b),c)"],
    ["a -> b -> c", "->(a,->(b,c))"],
    ["a || b && c < d @ e + f", "||(a,&&(b,<(c,@(d,+(e,f)))))"],
    ["X -1", "-(X,1)"],
    ["X*-1", "*(X,-1)"],
    ["op + [assoc]; a + b * c + d", "+(a,*(b,c),d)"],
    ["op f [assoc]; f(a, b, c)", "f(a,b,c)"],
    ["[...X]", "X"],
    ["f(\n\u00a0a, // one\r\n b,\n)", "f(a,b)"],
  ])("%s is %s", (text, expected) => expect(shape(left(text))).toBe(expected));

  test("maps and sets print their spreads last", () => {
    expect(print(left("[{...M, a: 1}, #{...S, 1}, ...L, 1]"))).toBe("[{a: 1, ...M}, #{1, ...S}, ...L, 1]");
  });

  test("a nameless variable shows a sort that its place does not imply", () => {
    const term = left("sort Low; sort Short < List; f(_::Low, _, [a, ..._, ..._::Short], _::List)");
    expect(print(term)).toBe("f(_1::Low, _2, [a, ..._3, ..._4::Short], _5::List)");
  });

  test("a fresh name is never the user's", () => {
    expect(notation.term(variable(), notation.names([variable("_1")]))).toBe("_2");
  });

  test("an exponentially large term is refused with advice", () => {
    let term = left("f(a, a)");
    for (let i = 0; i < 40; i++) term = apply(term.op, [term, term]);
    expect(() => print(term)).toThrow(/use --count/);
  });
});

describe("declarations", () => {
  test.each([
    ["a", "Any"],
    ["-1", "Int"],
    ["true", "Bool"],
    ["sort B; op true : -> B; true", "B"],
    ["sort T; op * : T T -> T [assoc, unit one]; one", "T"],
    ["sort L, R; op w : L -> L; op w : R -> R; w(X::R)", "R"],
    ['op + [builtin "INT.add"]; X + 1', "Int"],
    ["sort L; var P : L; P", "L"],
  ])("%s has the sort %s", (text, sort) => expect(left(text).sort.name).toBe(sort));

  test.each([
    ["sort Low; X = f(X::Low)", "Low"],
    ["X = {...X}", "Map"],
    ["sort Short < List; var X : Short; X = [...X]", "Short"],
    ["sort A, B; var X : A; X = X::B", "B"],
    ["sort A; X::A = a; X = a", "Any"],
  ])("in %s, X has the sort %s", (text, sort) => expect(last(text).equations[0].left.sort.name).toBe(sort));

  test("attributes reach the operator", () => {
    const { attributes } = left("op ^ [left unit e, abelian-group inv 2]; a ^ b").op;
    expect([attributes.unitSide, print(attributes.unit())]).toEqual(["left", "e"]);
    expect([...attributes.custom]).toEqual([["abelian-group", ["inv", "2"]]]);
  });

  test("a declaration holds for what follows it, and not for what came before", () => {
    const all = problems("op f [function]; f(a + b) = X; op + [comm]; eq f(X) = X; f(a + b) = X");
    const facts = all.map(({ signature, equations: [{ left }] }) => [
      left.args[0].op.plain,
      signature.definitionsOf(left.op).length,
    ]);
    expect(facts).toEqual([
      [true, 0],
      [false, 1],
    ]);
  });

  test("problems share a signature until a declaration changes it", () => {
    const all = problems(
      "op + [comm]; a + b = X; g(c) = [X]; op + [comm]; op h [comm]; h(a, b) = X; op a : -> Int; a = X",
    );
    expect(all.map(({ signature }) => signature === all[0].signature)).toEqual([true, true, true, false]);
  });

  test("eq has conditions and owise", () => {
    const { signature, equations } = last("op f, p [function]; eq f(X) = a if p(X), X != b [owise]; f(a) = Y");
    const [{ conditions, priority }] = signature.definitionsOf(equations[0].left.op);
    expect(conditions.map((each) => notation.constraint(each, notation.names([])))).toEqual(["p(X) = true", "X != b"]);
    expect(priority).toBe(200);
  });

  test("answers do not speak of _", () => {
    expect(last("match f(_, X) = f(Y, _)").variables.map(print)).toEqual(["X"]);
  });
});

describe("errors", () => {
  test.each([
    ["f(“a”) = X", '1:3: curly quote “: write a straight one (")'],
    ["sort Left; X::Lfet = a", "1:15: unknown sort Lfet; did you mean Left?"],
    ["sort S; op f : S -> S; f(a, b) = X", "1:24: f takes 1 argument, not 2"],
    ["op f [function]; f(a) = f(a, b)", "1:25: f takes 1 argument, not 2"],
    ["sort A < B; sort B < A", "1:22: subsort cycle: B cannot be below A, which is already below it"],
    ["sort S; op f : S -> S; f(1) = X", "1:26: ill-sorted term: argument 1 of f must be of sort S, not Int"],
    ['op + [builtin "INT.add"]; X = 1 + "a"', "1:35: ill-sorted term: argument 2 of + must be of sort Int, not String"],
    ["[...{}] = X", "1:5: ill-sorted term: what is spread here must be of sort List, not Map"],
    ["[...X] = {...X}", "1:14: X cannot have both the sorts List and Map"],
    ["X::Int = X::String", "1:10: X cannot have both the sorts Int and String"],
    ['op + [builtin "INT.ad"]', "1:15: unknown built-in INT.ad; did you mean INT.add?"],
    ["op f : Int -> Int [comm]", "1:20: this attribute is for an operator of 2 arguments, and f has 1"],
    ["op + [assoc]; op + [comm]", "1:18: + has other attributes on line 1: repeat them, or use another name"],
    ["op + [unit X]", "1:12: a unit cannot have a variable"],
    ["op + [unit a * a]; op * [unit a + a]", "1:26: the unit of * depends on *"],
    ["sort N; op + : N N -> N [unit 0]", "1:26: ill-sorted term: the unit must be of sort N, not Int"],
    ["eq f(X) = X", "1:4: the left side of eq must be a call of a function; declare it first, with op f [function]"],
    ["op f [function]; eq f(X) = Y", "1:28: Y does not occur on the left side"],
    ["unfy X = a", "1:1: unknown statement unfy; did you mean unify?"],
    ["X == a", "1:7: expected =, found the end of the input; write = for =="],
    ["F(a) = b", "1:1: F is a variable, and takes no arguments; operators start in lower case"],
    ["X = a::Int", "1:6: only a variable takes a sort in place, other than Any"],
    ["X = 1.5", "1:5: a number is an integer in decimal digits, and a name starts with a letter"],
    ["{1, 2} = X", "1:3: expected : after the key, found ,; a set is written #{…}"],
    ["X = \u0007", "1:5: unexpected character U+0007"],
  ])("%s", (text, message) => expect(outline(text)).toEqual([message]));

  test.each(["op + [asoc]", "op + [asoc, comm]"])("%s is refused where it stands", (text) => {
    expect(outline(`${text}\na = X`, { theories: [] })).toEqual([
      "1:7: no theory knows the attribute asoc of +; did you mean assoc?",
      "2: problem",
    ]);
  });

  test("a plugin's attribute leaves the arity to the first use", () => {
    const theories = [{ claim: (op) => (op.arity === 1 && op.attributes.custom?.has("twice") ? "rigid" : undefined) }];
    expect(outline("op f [twice]\nf(a) = X", { theories })).toEqual(["2: problem"]);
  });

  test("spreading a constant is doubted", () => {
    expect(outline("[1, ...rest] = X")[0]).toMatch(/rest is a constructor that makes no List/);
  });

  test.each([
    ["f(X, g(a) = f(b, Y)\nX = a", ["1:2: this ( is never closed", "2: problem"]],
    ["X = [a,\nY = g(\nb)", ["1:5: this [ is never closed", "2: problem"]],
    ["X = #{a; Y = b", ["1:5: this #{ is never closed", "1: problem"]],
    ["f(a = b\ng(a = b\nX = a", ["1:2: this ( is never closed", "2:2: this ( is never closed", "3: problem"]],
    ["op + [assoc,\nop f [comm]\nX = a", ["1:6: this [ is never closed", "3: problem"]],
    ["op + [assoc\nx = a", ["1:6: this [ is never closed", "2: problem"]],
    ["X = [\n  a\n  b,\n]\nX = a", ["3:3: expected , or ], found b", "5: problem"]],
    ['f("a) = X\nX = a', ["1:3: this string is never closed", "2: problem"]],
    ["X = a /* note\nX = a", ["1:7: this comment is never closed", "2: problem"]],
    ["X = a)\nX = a", ["1:6: expected the end of the statement, found )", "2: problem"]],
  ])("reading goes on after %j", (text, entries) => expect(outline(text)).toEqual(entries));

  test("only a bad problem takes a number", () => {
    expect(problems("var X : Nope\nX =")).toEqual([undefined, { line: 2, column: 1 }]);
  });

  test("a timeout ends one statement, and a signal all", () => {
    const text = `X = [${"a, ".repeat(1000)}]\nX = a`;
    expect(outline(text, { timeout: 0 })).toEqual(["1:1: time ran out", "2: problem"]);
    expect(outline(text, { signal: AbortSignal.abort() })).toEqual(["1:1: the search was aborted"]);
  });
});

describe("size", () => {
  const nested = (depth) => `${"f(".repeat(depth)}a${")".repeat(depth)}`;

  test("nesting of 1,000,000 is read and printed", () => {
    expect(print(left(nested(1e6))) === nested(1e6)).toBe(true);
  });

  test("deeper nesting is refused with its place", () => {
    expect(outline(`X = ${nested(1e6 + 1)}\nX = a`)).toEqual([
      "1:2000005: nesting is deeper than the limit of 1,000,000",
      "2: problem",
    ]);
  });

  test("so is a longer chain that is not associative", () => {
    expect(outline(`X = ${"a + ".repeat(1e6 + 1)}a`)).toEqual(["1:7: nesting is deeper than the limit of 1,000,000"]);
  });

  test.each(["a + a - ", "a -> a => "])("and so is one of mixed operators: %s", (link) => {
    expect(outline(`X = ${link.repeat(5e5 + 1)}a`)).toEqual([expect.stringContaining("nesting is deeper")]);
  });

  test.each(["op + [assoc]; ", ""])("a chain of 200,000 after %j", (declaration) => {
    const chain = Array(200_000).fill("a").join(" + ");
    expect(print(left(declaration + chain)) === chain).toBe(true);
  });
});

test("damaged text gives problems that print and read back, or located errors", () => {
  const folder = new URL("samples/", import.meta.url);
  const samples = readdirSync(folder).map((name) => readFileSync(new URL(name, folder), "utf8"));
  for (const sample of samples) last(sample);
  for (const text of mutations(samples, 1500)) {
    for (const entry of read(text)) {
      if (entry.kind === "error") expect(entry.error.place.line, text).toBeGreaterThan(0);
      if (entry.kind !== "problem") continue;
      const { equations, conditions = [] } = entry.problem;
      const terms = [...equations.flatMap(({ left, right }) => [left, right]), ...conditions.flatMap(termsOf)];
      const printed = terms.map(print).join(", ");
      // Without the declarations, a sort in place cannot be read, and an associative chain is nested.
      if (printed.includes("::")) continue;
      const again = [...read(`all(${printed}) = it`)].at(-1);
      const ungrouped = (term) => (text.includes("assoc") ? term.replace(/[()]/g, "") : term);
      const reread = again.kind === "problem" ? again.problem.equations[0].left.args.map(print).join(", ") : "";
      if (ungrouped(reread) !== ungrouped(printed)) {
        expect.fail(`${printed} does not read back, from:\n${text}`);
      }
    }
  }
}, 600_000);
