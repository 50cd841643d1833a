import { read } from "@eunify/lang-maude";
import { describe, expect, test } from "vitest";
import { answers, outline, problems } from "./session.js";

const module = (declarations: string) => `fmod M is sort S . ops a b c : -> S . vars X Y : S . ${declarations} endfm\n`;
/** How the right side of `unify X =? term` is parsed, or the error without its place. */
const parse = (declarations: string, term: string) =>
  outline(`${module(declarations)}unify X =? ${term} .`)
    .join("\n")
    .replace(/^X = |^\d+:\d+: /, "");

describe("terms", () => {
  test("a small ground term is shared, and never taken for another", () => {
    const constants = Array.from({ length: 70 }, (_, i) => `k${i}`);
    const declarations = `ops ${constants.join(" ")} : -> S . ops f g : S S -> S . op all : S S -> S [assoc] .`;
    const pairs = constants.flatMap((x) => constants.flatMap((y) => [`f(${x}, ${y})`, `g(${x}, ${y})`]));
    const all = `all(${[...pairs, ...pairs].join(", ")})`;
    expect(parse(declarations, all)).toBe(all);
    const text = `${module(declarations)}unify X =? ${all} .\nunify f(a, b) =? a /\\ f(a, b) =? f(a, b) .`;
    const [, { left, right }] = problems(text)[1].problem.equations;
    expect(left).toBe(right);
  });

  test("a module does not get the small terms of another that is written the same", () => {
    const text = `${module("op f : S S -> S .")}${"unify X =? f(a, b) .\n".repeat(300)}`;
    const owned = problems(text + text).map(({ problem: { signature, equations } }) =>
      signature.operators.includes(equations[0].right.op),
    );
    expect(owned).toEqual(new Array(600).fill(true));
  });

  test.each([
    ["op _+_ : S S -> S [assoc] .", "a + b + c", "_+_(a, b, c)"],
    ["op _+_ : S S -> S [assoc gather (& &)] .", "a + b + c", "_+_(a, b, c)"],
    ["op _+_ : S S -> S [assoc] .", "_+_(a, b, c)", "_+_(a, b, c)"],
    ["ops _+_ _*_ : S S -> S [assoc] .", "a * b + c", "_*_(a, _+_(b, c))"],
    ["op _+_ : S S -> S [prec 33] . op _*_ : S S -> S [prec 31] .", "a * b + c", "_+_(_*_(a, b), c)"],
    ["op _-_ : S S -> S [gather (E e)] . op -_ : S -> S .", "- a - - b - c", "_-_(_-_(-_(a), -_(b)), c)"],
    ["sort E . subsort E < S . op e : -> E . op _:_ : E S -> S .", "e : e : a", "_:_(e, _:_(e, a))"],
    ["op __ : S S -> S [assoc] . op f : S -> S .", "a f(b c) (X)", "__(a, f(__(b, c)), X)"],
    ["op f : S S -> S [assoc comm] .", "f(a, b, c)", "f(a, b, c)"],
    ["op _[_:=_] : S S S -> S .", "a[b := c][X := Y]", "_[_:=_](_[_:=_](a, b, c), X, Y)"],
    ["op _`[_`] : S S -> S .", "_`[_`](a, b[c])", "_[_](a, _[_](b, c))"],
    ["ops (_ and then _) (<_,_>) : S S -> S .", "< a, b > and then c", "_andthen_(<_,_>(a, b), c)"],
    ["op _,_ : S S -> S [assoc] . op {_} : S -> S .", "{a, {b, c}, X}", "{_}(_,_(a, {_}(_,_(b, c)), X))"],
    ["op _,_ : S S -> S [prec 96] . op f : S S -> S [assoc] .", "f(a, b, c)", "f(a, b, c)"],
    ["op _._ : S S -> S [assoc] . eq a . b = c .", "a . b . c", "_._(a, b, c)"],
    ["op _/\\_ : S S -> S .", "a /\\ b", "_/\\_(a, b)"],
    ["op _/\\_ : S S -> S .", "a /\\ Y =? b", "a & Y = b"],
    ["op f : S -> S . op f : S S -> S . op f : -> S .", "f(f, f(f))", "f(f, f(f))"],
    ["op two words : -> S . op my_name : -> S .", "two words /\\ Y =? my_name", "twowords & Y = my_name"],
    ["op __proto__ : -> S . op constructor : S -> S .", "constructor(__proto__)", "constructor(__proto__)"],
    ["op _⊕_ : S S -> S . op é : -> S .", "é\u00a0⊕ a", "_⊕_(é, a)"],
  ])("%s  %s", (declarations, term, tree) => {
    expect(parse(declarations, term)).toBe(tree);
  });
});

describe("sorts and kinds", () => {
  const sortOf = (declarations: string, term: string) =>
    problems(`${module(declarations)}unify ${term} =? ${term} .`)[0].problem.equations[0].left.sort.name;
  const numbers = `subsorts Zero Positive < Number < S . sorts Zero Positive Number . op 0 : -> Zero .
    op _+_ : Positive Number -> Positive [ditto] . op _+_ : Number Number -> Number [comm] . op half : Number ~> Number .`;

  test.each([
    [numbers, "0 + 0", "Number"],
    [numbers, "0 + P:Positive", "Positive"],
    [numbers, "0 + a", "[S]"],
    [numbers, "half(0)", "[S]"],
    [numbers, "K:[Zero, Number]", "[S]"],
    ["sort T . op a : -> T .", "(a).T", "T"],
    ["sorts List{S} Map{S,List{S}} . op m : -> Map{S,List{S}} .", "(m).Map{S, List{S}}", "Map{S,List{S}}"],
    ["sort List`{S`} .", "L:List{S}", "List{S}"],
    ["op _{_} : S S -> S .", "Z:S{a}", "S"],
  ])("%#: the sort of a term", (declarations, term, sort) => expect(sortOf(declarations, term)).toBe(sort));

  test("one name in two kinds is two operators", () => {
    const text = module("sort T . op f : S S -> S [comm] . op f : T T -> T . ops t u : -> T .");
    const printed = answers(`${text}unify f(a, b) =? f(b, a) .\nunify f(t, u) =? f(u, t) .`);
    expect(printed.match(/empty substitution|No unifier/g)).toEqual(["empty substitution", "No unifier"]);
  });

  test("a sort named Any is not above the others", () => {
    const text = module("sorts Any Top . subsorts Any S < Top .");
    expect(answers(`${text}unify Z:Any =? a .`)).toContain("No unifier.");
    expect(answers(`${text}unify Z:Any =? T:Top .`)).toContain("T:Top --> #1:Any\n");
  });

  test("an identity is any ground term, and may be declared later", () => {
    const text = module("op _*_ : S S -> S [id: [s s a] prec 31] . op s_ : S -> S . op [_] : S -> S .");
    expect(answers(`${text}unify X * b =? b .`)).toContain("X --> [s s a]\n");
  });
});

describe("files", () => {
  const base = "fmod A is sort S . op a : -> S . var X : S . endfm\n";

  test("imports bring sorts and operators, but no variables", () => {
    const text = `${base}fth B is sort T . op f : T -> T . endfth mod C is pr (A + B) . subsort S < T . endm\n`;
    expect(outline(`${text}unify f(a) =? Y:T .\nunify X =? a .`)).toEqual([
      "f(a) = Y",
      "4:7: unknown variable X; declare it, or write X:Sort",
    ]);
  });

  test("select and in change the current module, and a module can be redefined", () => {
    const text = `${base}fmod B is inc A . endfm fmod C is sort C . endfm
      unify X:C =? X:C . select B . unify X:S =? a .
      unify in A : X =? a .
      unify X =? X .
      fmod A is sort S . op new : -> S . endfm
      search [1, 2] in B : new =>* X:S .
      unify X:S =? new .`;
    expect(problems(text).map((entry) => entry.module)).toEqual(["C", "B", "A", "A", "B"]);
  });

  test("bounds, irredundancy and matching", () => {
    const entries = problems(`${base}unify [3] in A : X =? a .\nirred unify X =? a .\nmatch [1] X <=? X .`);
    expect(entries.map(({ limit, minimal, problem, place }) => [limit, minimal, problem.mode, place.line])).toEqual([
      [3, undefined, "unify", 2],
      [undefined, true, "unify", 3],
      [1, undefined, "instance", 4],
    ]);
  });

  test("a number in brackets may start a term", () => {
    const text = module("op 1 : -> S . op [_] : S -> S .");
    expect(outline(`${text}unify [1] =? X .\nunify [1] [1] =? X .`)).toEqual(["[_](1) = X", "[_](1) = X"]);
  });

  test("comments, settings, views and all after quit are passed over", () => {
    const text = `\ufeff*** caf\ufffd\r\n${base}set show timing off . show sorts .
      view V from TRIV to A is sort Elt to S . endv
      ---( unify X =? X .\r\n (nested) ) unify X --- here\r\n =? ***(.) a.\r\n***> echo\r\nquit\r\nunify X =? X .`;
    expect(outline(text)).toEqual(["X = a"]);
    expect(problems(text)[0].text).toBe("X =? a");
  });

  test("parentheses may hold the text of a module, and one that stays open costs one statement", () => {
    const quoted = "(\nfmod 'Q is sorts 'S .\n op 'c : nil -> 'S [none] .\nendfm)";
    expect(outline(`${module(`eq a = ${quoted} .`)}red f${quoted} .\nunify X =? a .`)).toEqual([
      "warning: red commands are passed over without --reduce (in the library, reduce)",
      "X = a",
    ]);
    expect(outline(`${module("eq a = f(b .\nop d : -> S .")}unify X =? d .`)).toEqual(["X = d"]);
  });

  test("BOOL is there when it is wanted, unless the file has its own", () => {
    expect(parse("pr BOOL . op p : Bool -> S .", "p(not true and B:Bool)")).toBe("p(_and_(not_(true), B))");
    expect(outline(`${base}unify B:Bool =? true .`)).toEqual(["B = true"]);
    expect(outline(`set include BOOL off .\n${base}unify B:Bool =? true .`)).toEqual([
      "3:7: unknown sort Bool; import BOOL",
    ]);
    expect(parse("op true : -> S .", "true")).toBe("true");
    expect(parse("sort Bool . subsort Bool < S .", "false")).toBe("false");
  });
});

describe("what is not supported", () => {
  test.each([
    ["op s : S S -> S [iter] .", "s(a, a)", "s must take 1 argument, of its own kind, to be iter"],
    ["op s_ : S -> S .", "s_^3(a)", "s_^3 needs an operator s_ with the attribute iter"],
    [
      "op f : S S -> S [assoc comm idem] .",
      "f(a, Y)",
      "idem cannot stand with assoc, as it does on f: Maude ignores it there",
    ],
    [
      "op f : S S -> S [assoc left id: a] .",
      "f(b, Y)",
      "assoc with a one-sided identity (left id: of f) is not supported",
    ],
    [
      "op s : S -> S [comm] . op f : S S -> S [id: s(a)] .",
      "f(b, Y)",
      "in the identity of f: s must take 2 arguments to be assoc or comm, or to have an identity",
    ],
    ["", "'name", "'name is not declared, and quoted identifiers need the module QID"],
  ])("%s  sinks %s, and no other term", (declarations, term, message) => {
    expect(parse(declarations, term)).toBe(message);
    expect(parse(declarations, "a")).toBe("a");
  });

  test.each([
    ["variant X =? a .", "expected unify or match after variant"],
    ["get variants X such that a .", 'expected "such that TERM, … irreducible"'],
    ["xmatch X <=? a /\\ Y <=? a .", "xmatch takes one equation"],
    ["unify in META-TERM : T:Term =? 'a.S .", "the prelude's module META-TERM is not built in"],
    ["unfiy X =? a .", "unknown command unfiy; did you mean unify?"],
  ])("%s  takes a problem's number, and the next command runs", (command, message) => {
    expect([...read(`${module("")}${command}\nunify in M : X =? b .`)]).toMatchObject([
      { kind: "error", problem: { line: 2 }, error: { message: expect.stringContaining(message), place: { line: 2 } } },
      { kind: "problem" },
    ]);
  });

  test("after a load that fails, a command has to name its module", () => {
    expect(outline(`${module("")}load other\nunify X =? a .\nunify in M : X =? a .`)).toEqual([
      "2:1: cannot load other: no file is read without the option load",
      '3:1: the command on line 2 has an error, so the current module is unknown; name one with "in NAME :"',
      "X = a",
    ]);
  });
});

describe("errors", () => {
  const signature = "sort Tree . op leaf : -> Tree . op pair : S S -> S . op _-_ : S S -> S .";

  test.each([
    ["X =? Z:Tre", "12: unknown sort Tre; did you mean Tree?"],
    ["X =? piar(a, b)", "12: unknown operator piar; did you mean pair?"],
    ["X =? Whole", "12: unknown variable Whole; declare it, or write Whole:Sort"],
    ["X =? pair(a, b, c)", "12: pair takes 2 arguments, not 3"],
    ["X =? a(b)", "12: a takes 0 arguments, not 1"],
    ["X =? pair(a, leaf)", "12: ill-sorted term: argument 2 of pair is of kind [Tree], not [S]"],
    ["X =? leaf", "7: ill-sorted term: the left side is of kind [S], and the right of kind [Tree]"],
    ["X =? a - b - c", "12: ambiguous term: it can be read as (a - b) - c or as a - (b - c)"],
    ["X =? a -", "15: the term is unfinished"],
    ["X =? pair(a, b", "16: this ( is never closed"],
    ["X =? a)", "13: this ) closes nothing"],
    ["X <=? a", "9: this command takes =?, not <=?"],
    ["X = a", "9: unknown operator =; did you mean =? (or <=? in match)"],
    ["X =? “a”", '12: curly quote “: write a straight one (")'],
    ["X =? a\u001b", "12: unexpected character U+001B"],
    ["[0] X =? a", "8: the bound must be at least 1"],
  ])("unify %s", (equation, message) => {
    expect(outline(`${module(signature)}unify ${equation} .\nunify X =? a .`)).toEqual([`2:${message}`, "X = a"]);
  });

  test.each([
    ["op f : Sort -> S .", "8: unknown sort Sort"],
    ["sorts A B . subsorts A < B < A .", "30: subsort cycle: A < B < A"],
    ["op f : S S -> S [asoc] .", "18: unknown attribute asoc; did you mean assoc?"],
    ["op f : S S -> S [assoc, comm] .", "23: attributes are separated by spaces, not commas"],
    ["op f: S -> S .", "13: expected a colon, with a space on each side, found the end of the declaration"],
    ["op f : S S -> S [ditto] .", "4: ditto needs another declaration of f in the same kinds"],
    [
      "op f : S S -> S [comm] . op f : [S] S -> S .",
      "29: the declarations of f differ in their axioms; repeat them, or write ditto",
    ],
    ["subsrot S < S .", "1: unknown declaration subsrot; did you mean subsort?"],
    ["pr OTHER .", "4: unknown module OTHER"],
  ])("%s  is reported with or without a command", (declaration, message) => {
    const text = `fmod M is sort S .\n${declaration}\nendfm\n`;
    expect(outline(text)).toEqual([`2:${message}`]);
    expect(outline(`${text}unify X:S =? X:S .`).at(-1)).toBe(`2:${message}`);
  });

  test("a missing end costs one statement", () => {
    expect(outline(`${module("")}unify X =? a\nunify X =? b .\n*** (open`)).toEqual([
      "2:13: missing period at the end",
      "X = b",
      "4:1: this comment starts with (, so it runs to the matching ), which is missing",
    ]);
    expect(outline(`fmod N is sort S .\n${module("")}unify X =? a .`)).toEqual([
      "1:1: module N has no end: endfm, endm, endfth or endth is missing",
      "X = a",
    ]);
  });
});
