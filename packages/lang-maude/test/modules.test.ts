import { MaudeReader, read } from "@eunify/lang-maude";
import { describe, expect, test } from "vitest";
import { answers, outline } from "./session.js";

/** The bindings of all answers. */
const bindings = (text: string): string[] =>
  answers(text)
    .split("\n")
    .filter((line) => / --> |^No /.test(line));

const MONOID = `
  fth MONOID is sort Elt . op e : -> Elt . op _*_ : Elt Elt -> Elt [assoc id: e] . endfth
  fmod PAIR{X :: TRIV, Y :: TRIV} is sort Pair{X,Y} . op <_;_> : X$Elt Y$Elt -> Pair{X,Y} . endfm
  fmod WORD is sort Word . ops a b eps : -> Word . op __ : Word Word -> Word [assoc id: eps] . endfm
  fmod BAG{M :: MONOID} is sort Bag{M} . op [_] : M$Elt -> Bag{M} . op _&_ : Bag{M} Bag{M} -> Bag{M} [comm id: [e]] . endfm
`;

describe("module expressions", () => {
  test.each([
    ["pr PAIR{Nat, Qid} .", "P:Pair{Nat,Qid} =? < 1 ; 'a >", "P:Pair{Nat,Qid} --> < 1 ; 'a >"],
    ["pr PAIR{List{Nat}, Bool} .", "< 1 L:List{Nat} ; true > =? < 1 2 ; true >", "L:List{Nat} --> 2"],
    ["pr LIST{Nat} * (sort List{Nat} to Row, op nil to none, op __ to _;_) .", "1 ; R:Row =? 1", "R:Row --> none"],
    ["pr (LIST * (sort List{X} to Row{X})){Qid} .", "R:Row{Qid} =? 'a 'b", "R:Row{Qid} --> 'a 'b"],
    ["pr LIST{DEFAULT}{Nat0} .", "L:List{DEFAULT}{Nat0} =? 1", "L:List{DEFAULT}{Nat0} --> 1"],
    ["pr WORD + WORD * (sort Word to Other, op a to c) .", "X:Other =? c", "X:Other --> c"],
    ["pr NAT * (op _xor_ : Nat Nat -> Nat to _%_ [prec 1]) .", "s X:Nat % 1 =? s (2 % 1)", "X:Nat --> 2"],
    ["pr NAT * (op _xor_ : Nat Nat -> Nat to _%_) .", "B:Bool xor true =? true xor false", "B:Bool --> false"],
    ["pr WORD * (op eps to e) . op __ : Word Word -> Word [assoc id: e] .", "a X:Word =? a", "X:Word --> e"],
    ["pr WORD * (op __ to (_,_), op eps to ()) .", "(a, X:Word) =? a", "X:Word --> ()"],
  ])("%s  unify %s", (imports, equation, binding) => {
    expect(bindings(`${MONOID} fmod M is ${imports} endfm unify ${equation} .`)).toEqual([binding]);
  });

  test.each([
    ["op e to eps . op _*_ to __ .", "[eps]"],
    ["op e to term a b . vars X Y : Elt . op X * Y to term Y X .", "[a b]"],
  ])("an identity follows the view  %s", (mappings, unit) => {
    const view = `view V from MONOID to WORD is sort Elt to Word . ${mappings} endv`;
    const text = `${MONOID} ${view} fmod M is pr BAG{V} . endfm unify [a] & B:Bag{V} =? [a] .`;
    expect(bindings(text)).toEqual([`B:Bag{V} --> ${unit}`]);
  });

  test("a parameter is passed on, and commands run in a module that has one", () => {
    const text = `${MONOID} fmod ROWS{Z :: TRIV} is pr LIST{Set{Z}} + PAIR{Z, Nat} . endfm
      unify P:Pair{Z,Nat} =? < E:Z$Elt ; 0 > .
      fmod M is pr ROWS{Qid} . endfm
      unify L:List{Set{Qid}} =? ('a, 'a) 'c .`;
    expect(outline(text)).toEqual(["P = <_;_>(E, 0)", expect.stringMatching(/^L = __\(_,_\(/)]);
  });

  test.each([
    ["pr LIST .", "LIST needs a view for its parameter X"],
    ["pr LIST{Nat, Nat} .", "LIST has 1 parameter, and is given 2"],
    ["pr LIST{Nta} .", "unknown view Nta"],
    ["pr BAG{Nat} .", "Nat is for the theory TRIV, but MONOID is needed"],
    ["pr LIST{Bad} .", "the target of view Bad has no sort Elt"],
    ["pr M .", "M is defined in terms of itself"],
    ["pr NAT * (op s_ to p [comm]) .", "a renaming cannot give an operator axioms"],
    [`pr ${"(".repeat(300)}NAT${")".repeat(300)} .`, "a module expression may nest only 200 deep"],
  ])("error %#", (imports, message) => {
    const text = `${MONOID} view Bad from TRIV to WORD is endv fmod M is ${imports} endfm`;
    expect(outline(text)).toEqual([expect.stringContaining(message)]);
  });
});

describe("imports", () => {
  test("the syntax of the first import holds", () => {
    const text = `fmod A is sort S . ops a b c : -> S . op _-_ : S S -> S [gather (E e)] . endfm
      fmod B is sort S . op _-_ : S S -> S [gather (e E)] . endfm
      fmod M is pr A . pr B . endfm unify X:S =? a - b - c .
      fmod N is pr B . pr A . endfm unify X:S =? a - b - c .`;
    expect(outline(text)).toEqual(["X = _-_(_-_(a, b), c)", "X = _-_(a, _-_(b, c))"]);
  });

  test("an identity is parsed in its own module", () => {
    const text = `fmod A is sort S . op a : -> S . op ~_ : S -> S . op _&_ : S S -> S . op f : S S -> S [id: ~ a & a] . endfm
      fmod B is pr A . op ~_&_ : S S -> S . endfm unify f(X:S, a) =? a .`;
    expect(bindings(text)).toEqual(["X:S --> (~ a) & a"]);
  });

  test("set include holds for later modules, until it is turned off", () => {
    const text = `set protect NAT on .\nfmod A is endfm set protect NAT off .\nfmod B is endfm
      unify in A : X:Nat =? 0 . unify in B : X:Nat =? X:Nat .`;
    expect(outline(text)).toEqual(["X = 0", expect.stringContaining("unknown sort Nat; import NAT")]);
  });
});

describe("the current module, and the ends of statements", () => {
  const two = "fmod A is sort S . op a : -> S . endfm fmod B is sort S . op b : -> S . endfm\n";

  test.each(["show ops A .", "do clear memo A .", "{fold} vu-narrow [1] in A : a =>* a .", "sred in A : a ."])(
    "%s  selects its module",
    (command) => expect(outline(`${two}${command}\nunify X:S =? a .`).at(-1)).toBe("X = a"),
  );

  test("select takes no sum", () => {
    expect(outline(`${two}select A + B .`)).toEqual([
      "2:10: select takes the name of one module, not a module expression",
    ]);
  });

  test("a keyword that a module has for an operator starts no command", () => {
    const text =
      "fmod M is sort S . op a : -> S . op match : S -> S . op _._ : S S -> S . endfm unify X:S =? a . match(a) .";
    expect(outline(text)).toEqual(["X = _._(a, match(a))"]);
  });
});

describe("load", () => {
  const files = {
    base: "fmod A is sort S . op a : -> S . endfm\nunify X:S =? a .\neof\nnonsense",
    bad: "\nfmod BAD is op a : -> T . endfm",
    ping: "load pong",
    pong: "load ping",
    quits: "quit",
    "sub/base": "fmod B is sort S . op b : -> S . endfm unify X:S =? b .",
  };
  const load = (name: string) => (name in files ? { name, text: files[name] } : undefined);

  test("runs a file in its place, and sload does so once", () => {
    expect(outline('sload base\nsload "base"\nin base --- again\nunify Y:S =? a .', { load })).toEqual([
      "X = a",
      "X = a",
      "Y = a",
    ]);
    expect(outline("load quits\nnonsense", { load })).toEqual([]);
  });

  test("follows cd, pushd and popd", () => {
    expect(outline("pushd sub\nload base\npopd\nload base\ncd sub\nload base", { load })).toEqual([
      "X = b",
      "X = a",
      "X = b",
    ]);
  });

  test("an error has the file that it is in", () => {
    expect([...read("load bad\nload base\nunify in BAD : a =? a .\nload ping\nload gone", { load })]).toMatchObject([
      { place: { file: "base", line: 2 } },
      { error: { message: "unknown sort T", place: { file: "bad", line: 2, column: 23 } }, problem: { line: 3 } },
      { error: { message: expect.stringContaining("ping is being loaded already"), place: { file: "pong" } } },
      { error: { message: "cannot load gone: there is no such file", place: { line: 5 } } },
    ]);
  });

  test("a reader keeps its modules between pieces", () => {
    const reader = new MaudeReader();
    expect([...reader.read("fmod A is sort S . op a : -> S . endfm")]).toEqual([]);
    expect([...reader.read("unify X:S =? a .")]).toMatchObject([{ kind: "problem", module: "A" }]);
    expect([[...reader.read("quit")], reader.hasQuit]).toEqual([[], true]);
  });
});
