import { describe, expect, test } from "vitest";
import { answers, outline, problems, solver } from "./session.js";

const BUILT_INS = `set include BOOL off .
fmod BUILT-INS is
  sorts Bool Zero NzNat Nat NzInt Int Rat FiniteFloat Float Char String Qid Sort Kind Constant Variable .
  subsorts Zero NzNat < Nat < Int < Rat . subsorts NzNat < NzInt < Int .
  subsort FiniteFloat < Float . subsort Char < String . subsorts Sort Kind Constant Variable < Qid .
  op true : -> Bool [special (id-hook SystemTrue)] .
  op false : -> Bool [special (id-hook SystemFalse)] .
  op if_then_else_fi : Bool Universal Universal -> Universal [poly (2 3 0) special (id-hook BranchSymbol)] .
  op _==_ : Universal Universal -> Bool [prec 51 poly (1 2) special (id-hook EqualitySymbol)] .
  op 0 : -> Zero .
  op s_ : Nat -> NzNat [iter special (id-hook SuccSymbol term-hook zeroTerm (0))] .
  op -_ : NzInt -> NzInt [special (id-hook MinusSymbol)] .
  op -_ : Int -> Int [ditto] .
  op _/_ : NzInt NzNat -> Rat [prec 31 special (id-hook DivisionSymbol)] .
  op _+_ : Nat Nat -> Nat [assoc comm prec 33 special (id-hook ACU_NumberOpSymbol (+))] .
  op <Floats> : -> FiniteFloat [special (id-hook FloatSymbol)] .
  op <Floats> : -> Float [ditto] .
  op <Strings> : -> Char [special (id-hook StringSymbol)] .
  op <Strings> : -> String [ditto] .
  op <Qids> : -> Qid [special (id-hook QuotedIdentifierSymbol)] .
  ${["Sort", "Kind", "Constant", "Variable"]
    .map((sort) => `op <Qids> : -> ${sort} [special (id-hook QuotedIdentifierSymbol (${sort.toLowerCase()}Qid))] .`)
    .join("\n")}
endfm`;

const file = (declarations: string, command: string): string =>
  `${BUILT_INS}\nfmod M is pr BUILT-INS . sorts S T . subsort T < S . op a : -> T . ${declarations} endfm\n${command} .\n`;

const bindings = (declarations: string, command: string): string[] =>
  answers(file(declarations, command)).match(/^(.* --> .*|No .*)$/gm) ?? [];

/** The least sort of a term, and its usual spelling, which must read back as the same term. */
function described(declarations: string, text: string): string {
  const readOne = (term: string) => problems(file(declarations, `unify (${term}) =? (${term})`))[0];
  const { problem, notation } = readOne(text);
  const term = problem.equations[0].left;
  const printed = notation.term(term, notation.names([]));
  expect(String(readOne(printed).problem.equations[0].left)).toBe(String(term));
  return `${term.sort.name}: ${printed}`;
}

test.each([
  ["s s 0", "NzNat: 2"],
  ["s_^5(7)", "NzNat: 12"],
  ["007", "NzNat: 7"],
  ["123456789012345678901234567890", "NzNat: 123456789012345678901234567890"],
  ["s s N:Nat", "NzNat: s_^2(N:Nat)"],
  ["s (N:Nat + 1)", "NzNat: s (N:Nat + 1)"],
  ["- 3", "NzInt: -3"],
  ["- -3", "NzInt: - -3"],
  ["- 0", "Int: - 0"],
  ["-2 / 4", "Rat: -2/4"],
  ["1 / s N:Nat", "Rat: 1 / s N:Nat"],
  ["1e3", "FiniteFloat: 1.0e+3"],
  ["0.1", "FiniteFloat: 1.0000000000000001e-1"],
  ["-0.0", "FiniteFloat: 0.0"],
  ["-1e999", "Float: -Infinity"],
  ['"\\101"', 'Char: "A"'],
  ['""', 'String: ""'],
  ['"é"', 'String: "\\303\\251"'],
  ['"a:S (\\"\\n\\q"', 'String: "a:S (\\"\\nq"'],
  ["'a", "Sort: 'a"],
  ["'Map`{K`,V`}", "Sort: 'Map`{K`,V`}"],
  ["'`[A`,B`]", "Kind: '`[A`,B`]"],
  ["'0.Nat", "Constant: '0.Nat"],
  ["'X:S", "Variable: 'X:S"],
  ["'a`,b", "Qid: 'a`,b"],
  ["if B:Bool then 2 else -3 fi", "NzInt: if B:Bool then 2 else -3 fi"],
  ["if true then a else X:S fi", "S: if true then a else X:S fi"],
  ["if B:[Bool] then a else a fi", "[S]: if B:[Bool] then a else a fi"],
  ["1 + 2 == 3", "Bool: 1 + 2 == 3"],
  ["X:S :: T", "Bool: X:S :: T"],
])("%s is %s", (text, expected) => expect(described("", text)).toBe(expected));

test.each([
  ["ops 0 1 : -> S .", "(1).S == 0", "Bool: (1).S == (0).S"],
  ["ops 0 1 : -> S .", "1 == 2", "Bool: (1).NzNat == 2"],
  ["op 1 : -> S . op f : Nat S -> S .", "f(1, 1)", "S: f(1, 1)"],
  ["op 1 : -> Nat .", "s 0", "NzNat: s 0"],
  ["op _! : S -> S [iter] .", "a ! ! !", "S: _!^3(a)"],
  ["op f : S -> T [iter] . op g : S S -> S [id: f^2(a)] .", "g(f(a), f^1(f(a)))", "S: g(f(a), f^2(a))"],
  ["op size : Universal -> Nat [poly (1)] .", 'size(a) + size("a")', 'Nat: size(a) + size("a")'],
  ["op _==_ : S S -> Bool .", "a == a", "Bool: a == a"],
  ["sort L{S} . op nil : -> L{S} .", "nil :: L{S}", "Bool: nil :: L{S}"],
  ["op _::_ : S S -> S . var T : T .", "a :: T", "S: a :: T"],
  ["op g : S S -> S [id: a] . op g : T T -> T [id: (a).T] .", "g(a, a)", "T: g(a, a)"],
  ["op .S : -> S .", "(a) .S", "T: a"],
  ["op .S : -> S . ops __ _*_ : S S -> S .", "(a * a) (.S)", "S: (a * a) (.S)"],
])("with %s  %s is %s", (declarations, text, expected) => expect(described(declarations, text)).toBe(expected));

test("a string may have any number of escapes", () => {
  const text = `"${"a\\n".repeat(200_000)}"`;
  expect(described("", text)).toBe(`String: ${text}`);
});

describe("unification", () => {
  const PARITY = "sorts Even Odd . subsorts Even Odd < S . op n : Even -> Odd [iter] . op n : Odd -> Even [iter] .";
  test.each([
    ["", "unify s_^1000000(N:Nat) =? 1000003", ["N:Nat --> 3"]],
    ["", "unify - N:Nat =? -3", ["N:Nat --> 3"]],
    ["", "unify N:Nat + 1 =? 2", ["No unifier."]],
    ["", 'unify C:Char =? "ab"', ["No unifier."]],
    ["", "unify V:Variable =? C:Constant", ["No unifier."]],
    ["", "unify V:Variable =? Q:Qid", ["V:Variable --> #1:Variable", "Q:Qid --> #1:Variable"]],
    ["", "unify 1.0 =? 10e-1 /\\ Q:Qid =? 'a", ["Q:Qid --> 'a"]],
    [PARITY, "unify E:Even =? n^1000001(X:S)", ["E:Even --> n^1000001(#1:Odd)", "X:S --> #1:Odd"]],
    ["op f : S S -> S [comm idem] .", "match f(X:S, Y:S) <=? a", ["X:S --> a", "Y:S --> a"]],
  ])("%s %s", (declarations, command, expected) => expect(bindings(declarations, command)).toEqual(expected));

  test("the sort of a conditional is that of its branches", () => {
    const [{ problem }] = problems(file("", "unify X:T =? if true then Y:S else a fi"));
    expect([...solver.solve(problem)].map(({ values }) => values[1].sort.name)).toEqual(["T"]);
  });
});

test.each([
  ["s_^0(0)", "the count of s_^0 must start with a digit from 1 to 9"],
  ["s_^2(0, 0)", "s_^2 takes 1 argument, not 2"],
  ["<Strings>", "<Strings> gives the sorts of literals, and is not a term"],
  ["1/0", "1/0 is not a number"],
])("%s is refused", (term, message) => {
  expect(outline(file("", `unify ${term} =? ${term}`))).toEqual([expect.stringContaining(message)]);
});

test("a bubble is refused where it is used", () => {
  const bubble = "op words : Qid -> S [special (id-hook Bubble (1 -1))] .";
  expect(outline(file(bubble, "unify words(Q:Qid) =? words('a)"))).toEqual([expect.stringContaining("a bubble")]);
  expect(bindings(bubble, "unify X:S =? a")).toEqual(["X:S --> a"]);
});

test("a sort test in an imported equation follows the renaming of its sort", () => {
  const text = `fmod A is sorts E S . subsort E < S . op a : -> E . op t : S -> Bool . eq t(X:S) = X:S :: E [variant] . endfm
    fmod B is pr A * (sort E to F) . endfm
    variant unify t(a) =? true .`;
  const [{ problem }] = problems(text);
  expect(problem.signature.rules.map(({ right }) => right.op.name)).toContain("_::`F");
});
