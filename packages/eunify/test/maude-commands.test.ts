import { read } from "@eunify/lang-maude";
import { combine, defaultTheories, problems, type Options } from "eunify";
import { describe, expect, test } from "vitest";

/** A line for each command: its answers in order of their text, and its status unless that is `complete`. */
function run(text: string, options: Options = {}): string[] {
  return [...problems(text, { lang: "maude", reduce: true, ...options })].map((statement) => {
    if (statement.kind === "warning") return `warning: ${statement.message}`;
    if (statement.kind === "error") return `${statement.error.place?.line}: ${statement.error.message}`;
    try {
      const answers = statement.solve();
      const found = [...answers].map(String).sort().join(" | ");
      return answers.status === "complete" ? found : `${found} (${answers.status})`;
    } catch (error) {
      return `error: ${(error as Error).message}`;
    }
  });
}

const XOR = `fmod XOR is
  sort S . ops a b 0 : -> S . op f : S -> S . op _+_ : S S -> S [assoc comm] . vars X Y : S .
  eq [unit] : X + 0 = X [variant] .
  eq X + X = 0 [variant metadata "a ] in a string"] .
  eq X + X + Y = Y [label long variant print "X is " X] .
endfm
`;

describe("variants", () => {
  test.each([
    ["get irredundant variants X + a .", "#1:S with X = a + #1:S | 0 with X = a | a + X | a with X = 0"],
    ["get irredundant variants X + a such that X + 0 irreducible .", ""],
    ["get irredundant variants X + a such that f(X), X + a irreducible .", "a + X"],
    ["filtered variant unify X + a =? b .", "X = a + b"],
    ["variant unify X + a =? b such that X + b irreducible .", ""],
    ["variant unify f(X + a) =? f(Y) /\\ Y =? 0 s.t. X + b irreducible .", "X = a, Y = 0"],
    ["variant match X + a <=? Y .", "X = a + Y"],
    ["variant match X + X + Y <=? X .", "X = #1:S, Y = X"],
    ["unify X + a =? b .", ""],
    ["match X + a <=? b .", ""],
  ])("%s", (command, expected) => {
    const ordered = (text: string) => text.split(" | ").map((answer) => answer.split(/,? /).sort().join(" "));
    expect(ordered(run(XOR + command)[0]).sort()).toEqual(ordered(expected).sort());
  });

  test("the variables that extensions bring under a unit do not multiply", () => {
    const [found] = run(`fmod SUMS is sorts Pos Int . subsort Pos < Int . op 0 : -> Int . op - : Pos -> Int .
      op _+_ : Int Int -> Int [assoc comm id: 0] . var P : Pos . vars I J : Int .
      eq I + P + -(P) = I [variant] . endfm
      get variants [2] I + J .`);
    expect(new Set(found.match(/#\d+:Int/g)).size).toBe(2);
  });

  test("a program's own solver disregards the equations in unify, whichever command came first", () => {
    const solver = combine(defaultTheories());
    const entries = [...read(`${XOR}variant unify X + a =? b .\nunify X + a =? b .`)];
    expect(entries.map((entry) => entry.kind === "problem" && solver.solve(entry.problem).count())).toEqual([1, 0]);
  });
});

describe("an equation that does not parse", () => {
  const text = `fmod M is sort S . ops a b : -> S . op f : S -> S .
    eq f(a) = c [variant] .
    eq f(b) = a [variant] .
  endfm
  unify f(X:S) =? f(a) .
  reduce f(b) .
  variant unify f(X:S) =? a .`;

  test("fails the commands that need it, with its place", () => {
    const error = expect.stringMatching(/^2: unknown operator or variable c/);
    expect(run(text)).toEqual(["X:S = a", error, error]);
  });

  test("can be dropped with one warning", () => {
    const kinds = [...read(text, { reduce: true, dropBadStatements: true })].map(({ kind }) => kind);
    expect(kinds).toEqual(["problem", "warning", "problem", "problem"]);
  });

  test.each([
    ["eq f(X) = Y .", "the variable Y is used before it is bound; mark the statement nonexec"],
    ["ceq f(X) = a if Y = X .", "the variable Y is used before it is bound; mark the statement nonexec"],
    ["ceq f(X) = a .", "expected ceq TERM = TERM if CONDITION"],
    ["ceq f(X) = a if .", "expected a condition after if"],
    ["eq f(X) .", "expected eq TERM = TERM"],
    ["mb a : T .", "unknown sort T"],
    ["eq f(X) = a [owise fast] .", "unknown attribute fast"],
    ["eq f(X) = a [owise variant] .", "a variant equation can have no condition, and cannot be owise"],
  ])("%s", (statement, message) => {
    const [error] = run(`fmod M is sort S . op a : -> S . op f : S -> S . vars X Y : S . ${statement} endfm\nred a .`);
    expect(error).toContain(`1: ${message}`);
  });
});

describe("reduce", () => {
  const lists = `fmod LISTS is protecting INT .
    sorts List Sorted Even . subsorts Int < Sorted < List . subsort Even < NzNat .
    op nil : -> Sorted . op _;_ : List List -> List [assoc id: nil] .
    ops sort tail : List -> List . op ordered : List -> Bool . ops fact half : Nat -> Nat .
    op _/\\_ : Bool Bool -> Bool . op [_] : List -> List . op lazy : Nat -> Nat [strat (0)] .
    vars I J : Int . vars L M : List . var N : Nat . var S : Sorted .
    cmb I ; J ; L : Sorted if I <= J /\\ J ; L : Sorted .
    mb 8 : Even . mb 10 : Even .
    ceq sort(L) = sort(M ; J ; I ; R:List) if M ; I ; J ; R:List := L /\\ J < I .
    eq sort(L) = [L] [owise] .
    eq ordered(S) = true .
    eq ordered(L) = false [otherwise] .
    eq tail(I ; S) = S .
    eq fact(N) = if N == 0 then 1 else N * fact(sd(N, 1)) fi .
    ceq half(N) = if N > 0 then N quo 2 else 0 fi if N : Even /\\ if N > 9 then false else true fi = true .
    eq half(N) = 7 [nonexec] .
  endfm\n`;

  test.each([
    ["sort(3 ; -1 ; 2)", "[-1 ; 2 ; 3]"],
    ["ordered(1 ; 2 ; 3)", "true"],
    ["ordered(1 ; 3 ; 2)", "false"],
    ["tail(9 ; 1 ; 2)", "1 ; 2"],
    ["tail(9 ; 2 ; 1)", "tail(9 ; 2 ; 1)"],
    ["fact(25)", "15511210043330985984000000"],
    ["half(4 + 4) ; half(7) ; half(10)", "4 ; half(7) ; half(10)"],
    ["-7 quo 2 ; -7 rem 2 ; 2 ^ 70 ; 1 quo 0", "-3 ; -1 ; 1180591620717411303424 ; 1 quo 0"],
    ["gcd(12, -18) ; lcm(4, 6) ; min(3, -2) ; max(3, -2) ; abs(-4) ; - - 4 ; - 0", "6 ; 12 ; -2 ; 3 ; 4 ; 4 ; 0"],
    [
      "(6 xor 3) ; (6 & 3) ; (6 | 3) ; ~ 6 ; (-7 >> 1) ; (3 << 2) ; modExp(2, 10, 1000)",
      "5 ; 2 ; 7 ; -7 ; -4 ; 12 ; 24",
    ],
    ["(1 + N + 2 == N + 3) and not (3 divides 7) and 1 =/= 2", "true"],
    ["lazy(1)", "error: reduce does not obey the attribute strat (0) of lazy"],
    ["2 ^ 2 ^ 5 + 3 ^ (3 ^ 30)", "error: a number has more than the limit of 16,777,216 bits"],
  ])("%s", (term, expected) => {
    expect(run(`${lists}reduce ${term} .`)).toEqual([expected]);
  });

  test("equations may use BOOL where no declaration mentions it, also in an import", () => {
    const text = `fmod A is sorts E S . subsort E < S . ops a b c : -> S . ops f g : S -> S . var X : S .
      eq f(X) = if X == a then b else c fi . cmb g(X) : E if f(X) =/= c . endfm
      fmod B is protecting A * (op f to h) . endfm
      match X:E <=? g(a) .
      reduce h(a) .`;
    expect(run(text)).toEqual(["X:E = g(a)", "b"]);
  });

  const TESTED = `fmod A is sort S . ops a b : -> S . op f : S -> S . eq f(X:S) = if X:S == a then b else a fi . endfm`;
  test.each([
    ["the importer has it through NAT", "fmod B is pr NAT . ex A . endfm red f(a) .", "b"],
    ["the import is renamed", "fmod B is pr INT . pr A * (op f to h) . endfm red h(a) .", "b"],
    [
      "the importer has operators with its words",
      "fmod B is pr A . sort P . op if_then_else_fi : P P P -> P . op _==_ : P P -> P . endfm red f(a) .",
      "b",
    ],
    [
      "a command means its == and not the module's",
      "fmod B is sorts S E . op a : -> S . op _==_ : E E -> E . endfm red a == a .",
      "true",
    ],
    [
      "only a view uses it",
      `fmod U is sort S . ops a b : -> S . endfm fth T is sort S . op c : S -> S . endfth
      view V from T to U is op c(X:S) to term if X:S == a then b else a fi . endv
      fmod Q{X :: T} is op k : X$S -> X$S . eq k(Y:X$S) = c(Y:X$S) . endfm
      fmod B is pr Q{V} . endfm red k(a) .`,
      "b",
    ],
  ])("BOOL is there when %s", (_, text, expected) => {
    for (const dropBadStatements of [false, true]) {
      const kinds = [...read(`${TESTED}\n${text}`, { reduce: true, dropBadStatements })].map(({ kind }) => kind);
      expect(kinds).toEqual(["problem"]);
    }
    expect(run(`${TESTED}\n${text}`)).toEqual([expected]);
  });

  test("a module's own truth values are not made ambiguous by an importer's", () => {
    const text = `fmod P is sort P . ops true false : -> P . op not_ : P -> P . eq not true = false . endfm
      fmod B is pr P . pr NAT . endfm
      red not (true).P .`;
    expect(run(text)).toEqual(["(false).P"]);
  });

  test("it runs only on request, and within its steps", () => {
    const text = "fmod M is sort S . op a : -> S . op f : S -> S . eq a = f(a) . endfm\nred a .";
    expect(run(text, { reduce: false })).toEqual([expect.stringMatching(/^warning: red commands are passed over/)]);
    expect(run(text, { steps: 2 })).toEqual(["f(f(a)) (incomplete)"]);
  });

  test.each([
    ["STRING", 'length("ab") == 2', "length"],
    ["FLOAT", "1.0 + 2.0", "_+_"],
  ])("a function of %s that is not evaluated is an error", (module, term, name) => {
    expect(run(`reduce in ${module} : ${term} .`)).toEqual([
      expect.stringMatching(`^error: .* ${name.replace("+", "\\+")}$`),
    ]);
  });

  test("a membership whose condition never ends is cut off", () => {
    const text = `fmod M is sorts E S . subsort E < S . op a : -> S . op f : S -> S .
      cmb f(X:S) : E if f(f(X:S)) : E . endfm\nred f(a) .\nmatch X:E <=? f(a) .`;
    expect(run(text)).toEqual(["f(a) (incomplete)", " (incomplete)"]);
  });
});

test("a subterm that an equation repeats is reduced once for each match", () => {
  const text = `fmod M is protecting NAT . sort List . subsort Nat < List .
    op __ : List List -> List [assoc] . ops most least : List -> Nat . var N : Nat . vars L L' : List .
    eq most(N) = N . eq most(N L) = if most(L) > N then most(L) else N fi .
    eq least(N) = N . ceq least(N L) = least(L) if least(L) < N . eq least(N L) = N [owise] .
    op double : List -> Nat . ceq double(L) = N + N if L' N L'':List := L /\\ N + N == 8 . endfm
    reduce most(${Array.from({ length: 60 }, (_, i) => i).join(" ")}) .
    reduce least(${Array.from({ length: 60 }, (_, i) => 99 - i).join(" ")}) .
    reduce double(1 2 3 4 5 6 7) .`;
  expect(run(text)).toEqual(["59", "40", "8"]);
});

test("memberships give their sorts to a deep term, however often it is built", () => {
  const text = `fmod M is protecting NAT . sorts List Rising . subsort Rising < List .
    op nil : -> Rising . op cons : Nat List -> List . op head : List -> Nat . op from : Nat Nat -> List . op rises : List -> Bool .
    vars N M : Nat . var L : List . var R : Rising .
    eq head(nil) = 1000000 . eq head(cons(N, L)) = N .
    cmb cons(N, R) : Rising if N <= head(R) .
    eq from(N, 0) = nil . eq from(N, s M) = cons(N, from(s N, M)) .
    eq rises(R) = true . eq rises(L) = false [owise] . endfm
    reduce rises(from(0, 5000)) .
    reduce rises(cons(7, from(0, 5000))) .
    reduce rises(cons(0, from(0, 5000))) .`;
  expect(run(text)).toEqual(["true", "false", "true"]);
});

describe("matching", () => {
  const parts = `fmod PARTS is
    sorts Pair E S . subsorts Pair E < S . ops a b c : -> S . op f : S -> S . op t : S -> S [iter] .
    op _+_ : S S -> S [assoc comm] . op __ : S S -> S [assoc] . vars X Y Z : S . var P : Pair .
    mb a : E . mb X X : Pair . cmb f(X) : E if X = c . eq b = c .
  endfm\n`;

  test.each([
    ["match X:E <=? a .", "X:E = a"],
    ["match X:E <=? c .", ""],
    ["match X:E <=? f(b) .", "X:E = f(b)"],
    ["match a P Y <=? a b b c c .", "P = b b, Y = c c"],
    ["match X Y <=? a b c such that X : E .", "X = a, Y = b c"],
    ["match X Y <=? a b s.t. Y == c /\\ f(Z) := f(Y) .", "X = a, Y = b, Z = c"],
    ["match X <=? a such that Y = a .", "6: the variable Y is used before it is bound"],
    ["xmatch X c <=? a b c a .", "a b c with X = a b | b c with X = b"],
    ["xmatch a b <=? a b c a b a b .", "a b"],
    ["xmatch a b <=? c a b a b s.t. X Y := a a c .", "a b with X = a a, Y = c | a b with X = a, Y = a c"],
    ["xmatch X + X <=? a + a + c .", "a + a with X = a"],
    ["xmatch f(X) <=? f(a) + c .", ""],
    ["xmatch f(X) <=? f(a) .", "X = a"],
    ["xmatch t(X) <=? t^2(a) .", "t(a) with X = a | t^2(a) with X = t(a)"],
    ["xmatch t^2(a) <=? t^100000000000000000000(a) .", "t^2(a)"],
  ])("%s", (command, expected) => {
    expect(run(parts + command)).toEqual([expected]);
  });

  test("in parentheses, s.t. and such that belong to the module's operators", () => {
    const text = `fmod M is sort S . ops a b : -> S . ops (_s.t._) (_such that_) : S S -> S . var X : S . endfm
      match (a s.t. X) <=? (a s.t. b) .
      match (X such that a) <=? (b such that a) such that X = b .
      match (X such that a) <=? (b such that a) s.t. X = a .`;
    expect(run(text)).toEqual(["X = b", "X = b", ""]);
  });
});

test("an associative operator with a one-sided identity may stand in the ground terms of unify and match", () => {
  const text = `fmod M is sort S . ops a b e : -> S . op f : S S -> S [assoc left id: e] . endfm
    unify f(f(a, e), f(b, e)) =? f(e, a, b, e) .
    unify f(a, e) =? a .
    match X:S <=? f(e, a) .
    unify f(a, X:S) =? a .
    xmatch X:S <=? f(a, b, a) .
    get variants f(a, b) .
    reduce f(a, b) .`;
  const refused = expect.stringContaining("assoc with a one-sided identity (left id: of f) is not supported");
  expect(run(text)).toEqual(["(no bindings)", "", "X:S = a", refused, refused, refused, refused]);
});

test("continue gives the next answers, under the number of its problem", () => {
  const text = `fmod M is sort S . ops a b c : -> S . op __ : S S -> S [assoc] . vars X Y : S . endfm
    match [1] X Y <=? a b c a b .
    continue 2 .
    cont .
    cont 1 .
    unify X =? a .`;
  const [first, next, rest, warning] = run(text);
  expect([first, next, rest].map((line) => line.split(" | ").length)).toEqual([1, 2, 1]);
  expect(new Set([first, next, rest].flatMap((line) => line.replace(" (limit)", "").split(" | "))).size).toBe(4);
  expect(warning).toMatch(/^warning: there is nothing to continue/);
  const numbers = [...problems(text, { lang: "maude" })].flatMap((each) =>
    each.kind === "problem" ? each.number : [],
  );
  expect(numbers).toEqual([1, 1, 1, 2]);
});

test("a pconst constant has the name of its parameter, and follows the view", () => {
  const text = `fmod WORD is sort Word . ops a b : -> Word . op __ : Word Word -> Word [assoc] . endfm
    fth POINT is sort Elt . op e : -> Elt [pconst] . endfth
    fmod TWO{X :: POINT, Y :: POINT} is sort Two . op two : X$Elt Y$Elt -> Two . op origin : -> Two .
      eq origin = two(X$e, Y$e) . endfm
    reduce origin .
    fmod FLIP{A :: POINT, B :: POINT} is pr TWO{B, A} . endfm reduce origin .
    view First from POINT to WORD is sort Elt to Word . op e to a . endv
    view Second from POINT to WORD is sort Elt to Word . op e to term b b . endv
    fmod M is pr FLIP{First, Second} . endfm reduce origin .
    fth BAD is sort S . op f : S -> S [pconst] . endfth`;
  expect(run(text)).toEqual([
    "two(X$e, Y$e)",
    "two(B$e, A$e)",
    "two(b b, a)",
    expect.stringContaining("pconst is only for constants"),
  ]);
});
