import { check } from "eunify";
import { describe, expect, test } from "vitest";

const judge = (text, options?) => [...check(text.replaceAll(/;\s*/g, "\n"), { smt: false, ...options })][0];
const verdict = (text, options?) => judge(text, options).verdict;
const conflicts = (text) => judge(text).witnesses.map(({ start, results }) => [start, ...results]);
const maude = (body, options?) => [...check(body, { lang: "maude", smt: false, ...options })];
const inModule = (body) => maude(`fmod M is ${body} endfm`)[0];

const GROUP = "rule e * X = X; rule i(X) * X = e; rule: (X * Y) * Z = X * (Y * Z)";
const SUMS = "op +, * [assoc, comm]";
const INTEGERS = ["+ add", "- sub", "* mul", "< lt", "<= le"]
  .map((each) => each.replace(/(.*) (.*)/, 'op $1 [builtin "INT.$2"]'))
  .join("; ");

describe("critical pairs", () => {
  test("the three axioms of a group conflict, and their completion does not", () => {
    expect(judge(GROUP)).toEqual({
      subject: "the rules",
      line: 1,
      verdict: "not-confluent",
      witnesses: [
        {
          lines: [2, 3],
          rules: ["i(X) * X = e", "X * Y * Z = X * (Y * Z)"],
          start: "i(a) * a * b",
          results: ["b", "i(a) * (a * b)"],
        },
      ],
      open: [],
    });
    const more = `rule i(X) * (X * Y) = Y; rule X * e = X; rule i(e) = e; rule i(i(X)) = X; rule X * i(X) = e;
      rule X * (i(X) * Y) = Y; rule i(X * Y) = i(Y) * i(X)`;
    expect(verdict(`${GROUP}; ${more}`)).toBe("confluent");
  });

  test("a rule that starts with a bracket is judged, with or without its colon", () => {
    expect(judge(GROUP.replace("rule:", "rule"))).toEqual(judge(GROUP));
  });

  test("Boolean rings are confluent, and are not without X * 0 = 0", () => {
    const ring = `${SUMS}; rule X + 0 = X; rule X + X = 0; rule X * 1 = X; rule X * X = X; rule X * (Y + Z) = X * Y + X * Z`;
    expect(verdict(`${ring}; rule X * 0 = 0`)).toBe("confluent");
    expect(verdict(ring)).toBe("not-confluent");
  });

  test("rules overlap inside a term, in a longer sum or list, and with themselves", () => {
    expect(conflicts("rule f(a) = b; rule a = c")).toEqual([["f(a)", "b", "f(c)"]]);
    expect(conflicts(`${SUMS}; rule a + b = x; rule a + c = y`)).toEqual([["a + b + c", "x + c", "b + y"]]);
    expect(conflicts("rule [a, b] = [x]; rule [b, c] = [y]")).toEqual([["[a, b, c]", "[x, c]", "[a, y]"]]);
    expect(conflicts("rule f(f(X)) = g(X)")).toEqual([["f(f(f(a)))", "f(g(a))", "g(f(a))"]]);
    expect(verdict("op & [comm]; rule X & Y = X")).toBe("not-confluent");
    expect(verdict(`${SUMS}; rule X + a = f(X)`)).toBe("not-confluent");
  });

  test("variant equations that spell out a longer sum add no pairs", () => {
    const xor = `${SUMS}; eq X + zero = X [variant]; eq X + X = zero [variant]`;
    expect(judge(`${xor}; eq X + X + Y = Y + zero [variant]`).reason).toBe(judge(xor).reason);
    expect(verdict(`${xor}; eq X + X + Y = f(Y) [variant]`)).toBe("not-confluent");
    const cancelling = "rule i(X * Y) * Y = i(X); rule i(X * Y) * Y * Z = i(X) * Z";
    expect(judge(`${SUMS}; ${cancelling}`).witnesses.map(({ lines }) => lines)).toEqual([[2, 2]]);
  });

  test("a variable for the rest of a sum adds no pairs, unless the rule uses it", () => {
    const bag = "op + [assoc, comm, unit e]";
    expect(judge(`${bag}; rule R + a + a = R + b`).reason).toBe(judge(`${bag}; rule a + a = b`).reason);
    expect(verdict(`${bag}; rule R + a + a = b`)).toBe("not-confluent");
  });

  test("a set with idem is judged unless a rule rewrites its pattern", () => {
    const has = "op | [assoc, comm, idem, unit none]; rule has(X, e(X) | S) = true";
    expect(verdict(has)).toBe("confluent");
    expect(verdict(`${has}; rule has(X, S) = false`)).toBe("not-confluent");
    expect(verdict(`${has}; rule e(a) = e(b); rule has(a, e(b) | S) = true`)).toMatch(/unknown|not-confluent/);
    expect(judge("op | [assoc, comm, idem]; rule f(a | X) = f(X)").reason).not.toMatch(/the rules terminate/);
  });

  test("a unit lets a left side match another head", () => {
    expect(conflicts("op | [assoc, comm, unit e]; rule g(f(X) | Y) = a; rule g(f(b)) = c")).toEqual([
      ["g(f(b))", "a", "c"],
    ]);
  });

  test("a rule for a unit can undo a match", () => {
    const { open } = judge("op + [assoc, comm, unit z]; rule z = a; rule f(X, X + b) = t");
    expect(open[0].reason).toMatch(/the unit of \+ is rewritten/);
  });

  test("a key is in a map once, but any entry may be the first", () => {
    expect(verdict("op get [function]; eq get(K, {K: V, ...M}) = V")).toBe("confluent");
    expect(verdict("op any [function]; eq any({K: V, ...M}) = V")).toBe("not-confluent");
  });

  test("alternatives and aliases are taken apart", () => {
    const or = 'op | [builtin "PATTERN.or"]; op f [function]; eq f(a | b) = x';
    expect(conflicts(`${or}; eq f(b) = y`)).toEqual([["f(b)", "x", "y"]]);
    expect(verdict(`${or}; eq f(c) = y`)).toBe("confluent");
  });

  test("a step that raises a sort can undo a match", () => {
    const sorts = "sort A < B; op a : -> A; op b : -> B; rule f(X::A) = c";
    expect(conflicts(`${sorts}; rule a = b`)).toEqual([["f(a)", "c", "f(b)"]]);
    expect(verdict(`${sorts}; rule b = a`)).toBe("confluent");
    const deeper = "sort A < B; sort C; op a : -> A; op b : -> B; op g : A -> C; rule f(X::C) = c; rule a = b";
    expect(judge(deeper).open[0].reason).toMatch(/may rewrite a term of sort A to one that is not, and g takes/);
  });

  test("variant equations are checked with the rules", () => {
    const cipher = "eq dec(enc(M, K), K) = M [variant]";
    expect(verdict(cipher)).toBe("confluent");
    expect(verdict(`${cipher}; eq enc(M, nil) = M [variant]`)).toBe("not-confluent");
  });

  test("what a plugin's laws hide stays open", () => {
    expect(judge("op | [assoc, comm, idem]; rule a | b = b").open[0].reason).toMatch(/modulo \| \[idem\]/);
  });
});

describe("conditions", () => {
  const f = `${INTEGERS}; op f, p [function]`;

  test("conditions that exclude each other are no overlap", () => {
    expect(verdict(`${f}; eq f(X) = a if X < 0; eq f(X) = b if 0 <= X`)).toBe("confluent");
    expect(verdict(`${f}; eq f(X) = a if p(X) = yes; eq f(X) = b if p(X) = no`)).toBe("confluent");
    expect(verdict(`${f}; eq f(X, Y) = a if X = Y; eq f(X, Y) = b if X != Y`)).toBe("confluent");
  });

  test("a witness meets both conditions", () => {
    expect(conflicts(`${f}; eq f(X) = a if X <= 100; eq f(X) = b if 100 <= X`)).toEqual([["f(100)", "a", "b"]]);
    expect(conflicts(`${f}; eq p(s(z)) = yes; eq f(X) = a if p(X) = yes; eq f(X) = b`)).toEqual([
      ["f(s(z))", "a", "b"],
    ]);
  });

  test("a call in a condition gets its value only by a rule", () => {
    const both = "rule f(X) = a if g(X) = t; rule f(X) = b if h(X) = t; rule g(p(Y, q(c, r(d)))) = t";
    expect(verdict(`${both}; rule h(p(Y, d)) = t`)).toBe("confluent");
    expect(conflicts(`${both}; rule h(p(r(r(r(c))), Y)) = t`)).toEqual([["f(p(r(r(r(c))), q(c, r(d))))", "a", "b"]]);
  });

  test("a witness has a collection where a built-in needs one", () => {
    const size = `${INTEGERS}; op size [builtin "LIST.size"]`;
    expect(verdict(`${size}; rule f(L) = a if 0 < size(L); rule f(L) = b`)).toBe("not-confluent");
  });

  test("results may agree only under the conditions, or only case by case", () => {
    expect(verdict(`${f}; eq f(X, Y) = X if Y <= X; eq f(X, Y) = Y if X <= Y`)).toBe("confluent");
    const cases = "eq p(X) = a if X < 5; eq p(X) = a if 5 <= X";
    expect(verdict(`${f}; ${cases}; eq f(X) = p(X) if 0 < X; eq f(X) = a if X < 9`)).toBe("confluent");
  });

  test("owise waits for the others, but not for another owise", () => {
    expect(verdict(`${f}; eq f(a) = x; eq f(X) = y [owise]`)).toBe("confluent");
    expect(verdict(`${f}; eq f(a) = x; eq f(X) = y [owise]; eq f(a) = z [owise]`)).toBe("confluent");
    expect(conflicts(`${f}; eq f(a) = x; eq f(X) = y [owise]; eq f(b) = z [owise]`)).toEqual([["f(b)", "y", "z"]]);
  });

  test("a rule for a built-in has to agree with it", () => {
    expect(verdict(`${INTEGERS}; rule X + 0 = X`)).not.toBe("not-confluent");
    expect(judge(`${INTEGERS}; rule X * 2 = X`).witnesses[0].rules).toEqual(["X * 2 = X", "a built-in"]);
  });

  test("results that are equal as numbers are no witness", () => {
    expect(verdict(`${f}; eq f(X) = X + X; eq f(X) = 2 * X`)).toBe("unknown");
    expect(verdict(`${f}; eq f(X::Int) = X + X; eq f(X::Int) = 2 * X`)).toBe("confluent");
  });
});

describe("from local confluence to confluence", () => {
  const reason = (text) => judge(text).reason;

  test("Huet's system has no critical pair, and is not confluent", () => {
    expect(verdict("rule m(X, X) = a; rule m(X, g(X)) = b; rule c = g(c)")).toBe("locally-confluent");
  });

  test("a condition can stand in for a repeated variable", () => {
    expect(verdict("rule f(X) = a if X = f(X); rule b = f(b)")).toBe("locally-confluent");
  });

  test("a recursion may end at a unit, and a step from the unit to itself is none", () => {
    const list = "pr LIST{Nat} . op sum : List{Nat} -> Nat . var N : Nat . vars L M : List{Nat} . eq sum(nil) = 0 .";
    expect(inModule(`${list} eq sum(N L) = N + sum(L) .`).verdict).toBe("confluent");
    expect(inModule(`${list} eq sum(M L) = sum(nil) .`).reason ?? "").not.toMatch(/the rules terminate/);
    expect(verdict("op + [assoc, comm, unit zero]; rule X + X = zero")).toBe("confluent");
  });

  test("a loop can join every pair and still lead to two ends", () => {
    expect(verdict("rule b = a; rule b = c; rule c = b; rule c = d")).toBe("not-confluent");
  });

  test("termination", () => {
    const ackermann = "rule k(z, N) = s(N); rule k(s(M), z) = k(M, s(z)); rule k(s(M), s(N)) = k(M, k(s(M), N))";
    expect(reason(ackermann)).toMatch(/each recursion takes an argument apart/);
    expect(reason(`${INTEGERS}; rule f(X) = X * f(X - 1) if 0 < X`)).toMatch(/counts an integer down/);
    expect(reason("op . [assoc]; rule b . a = a . b")).toMatch(/earlier in a dictionary/);
    expect(reason("rule f(a) = f(b)")).toMatch(/path ordering with a > /);
    expect(reason(`${SUMS}; rule X + X = X`)).toMatch(/makes the term shorter/);
  });

  test.each([
    "rule f(X, X) = f(X, X)",
    "op | [assoc, comm, unit e]; rule f(X | Y) = f(X)",
    "op & [comm]; rule a & f(X) = f(X) & a",
    `${INTEGERS}; rule 0 = f(1); rule f(X) = X - 1`,
    "rule f(X) = a if f(X) = b",
    "op . [assoc]; rule b . a = a . b; rule a . b = b . a",
    `${INTEGERS}; rule f(X) = f(X - 1) if X < 9`,
    `${INTEGERS}; rule f(X, Y) = f(X - Y, Y) if 0 < X, 0 <= Y`,
    `${INTEGERS}; rule f(X) = a if f(X - 1) = a, 0 < X`,
  ])("%s does not terminate", (text) => {
    expect(reason(text) ?? "").not.toMatch(/the rules terminate/);
  });

  test("rules that neither overlap nor repeat a variable need no termination", () => {
    expect(judge("rule from(N) = c(N, from(s(N)))")).toMatchObject({
      verdict: "confluent",
      reason: expect.stringMatching(/no left side repeats a variable/),
    });
  });
});

describe("Maude", () => {
  test("each module with equations of the file has a verdict, and imports count", () => {
    const found = maude(`
      fmod BASE is sort S . ops a b c : -> S . endfm
      fmod ONE is pr BASE . eq a = b . endfm
      fmod TWO is pr BASE . eq [other] : a = c . eq b = c [nonexec] . endfm
      fmod BOTH is pr ONE + TWO . endfm
      red a .
      unify X:S =? nonsense .`);
    expect(found.map(({ subject, line, verdict }) => [subject, line, verdict])).toEqual([
      ["ONE", 3, "confluent"],
      ["TWO", 4, "confluent"],
      ["BOTH", 5, "not-confluent"],
    ]);
    expect(found[2].witnesses).toEqual([{ lines: [3, 4], rules: ["a = b", "other"], start: "a", results: ["b", "c"] }]);
  });

  const F = "pr INT . op f : Nat -> Int . op g : Int Int -> Int . var N : Nat . vars I J : Int .";

  test("numerals overlap with successors, and conditions are decided", () => {
    expect(inModule(`${F} eq f(0) = 1 . eq f(s N) = s N * f(N) .`).verdict).toBe("confluent");
    expect(inModule(`${F} eq f(2) = 1 . eq f(s N) = 7 .`).witnesses[0]).toMatchObject({
      start: "f(2)",
      results: ["1", "7"],
    });
    expect(inModule(`${F} ceq g(I, J) = I if I >= J . ceq g(I, J) = J if not I > J .`).verdict).toBe("confluent");
    expect(inModule(`${F} ceq f(N) = 0 if N < 1 . eq f(0) = 0 . ceq f(N) = 1 if N > 0 and N =/= 9 .`).verdict).toBe(
      "confluent",
    );
    expect(inModule(`${F} ceq f(N) = 0 if N > 40 . ceq f(N) = 1 if N < 42 .`).witnesses[0].start).toBe("f(41)");
  });

  test("there are fractions between two integers", () => {
    const body = "pr RAT . op f : Rat -> Nat . var R : Rat . ceq f(R) = 0 if R > 0 . ceq f(R) = 1 if R < 1 .";
    expect(inModule(body).witnesses[0].start).toBe("f(1/2)");
  });

  test.each([
    ["Rat", "1"],
    ["String", '"m"'],
    ["Float", "1.0"],
  ])("opposite comparisons of a %s exclude each other", (sort, bound) => {
    const f = `pr ${sort.toUpperCase()} . op f : ${sort} -> Bool . var X : ${sort} . ceq f(X) = true if X < ${bound} .`;
    expect(inModule(`${f} ceq f(X) = false if X >= ${bound} .`).verdict).toBe("confluent");
    expect(inModule(`${f} ceq f(X) = false if X <= ${bound} .`).verdict).toMatch(/unknown|not-confluent/);
  });

  test("a condition can keep an integer within its sort", () => {
    const f = "pr INT . op f : Nat -> Nat . vars N M : Nat .";
    expect(inModule(`${f} eq f(0) = 1 . ceq f(N) = N * f(N - 1) if N > 0 .`).verdict).toBe("confluent");
    expect(inModule(`${f} eq f(N) = if N == 0 then 0 else 60 rem N fi .`).verdict).toBe("confluent");
    expect(inModule(`${f} ceq f(N) = N - 2 if N > 0 .`).verdict).toMatch(/unknown|not-confluent/);
  });

  test("two variables may be equal", () => {
    const body =
      "sort S . ops a b : -> S . op f : S S -> Bool . vars X Y : S . eq f(X, Y) = X == Y . eq f(X, Y) = false .";
    expect(inModule(body).witnesses[0]).toMatchObject({ start: "f(a, a)", results: ["true", "false"] });
  });

  test("a match in a condition may have two solutions", () => {
    const body = "sorts E S . subsort E < S . ops a b : -> E . op __ : S S -> S [assoc comm] . op f : S -> E .";
    expect(inModule(`${body} ceq f(X:S) = E:E if E:E R:S := X:S .`).verdict).toBe("not-confluent");
  });

  test("a sort without ground terms gives a start with variables", () => {
    expect(inModule("sort S . ops f g : S -> S . eq f(f(X:S)) = g(X:S) .").witnesses[0]).toMatchObject({
      start: "f(f(f(X:S)))",
      note: expect.stringMatching(/variables/),
    });
  });

  test("a variable that might be the empty set is no witness", () => {
    const sets = "pr SET{Nat} . op f : Set{Nat} -> Set{Nat} . var N : Nat . var S : Set{Nat} . eq f(empty) = empty .";
    expect(inModule(`${sets} eq f((N, S)) = s N, f(S) .`).witnesses).toEqual([]);
    expect(inModule(`${sets} eq f((N, S)) = N .`).verdict).toBe("not-confluent");
  });

  test("a membership that no match depends on does no harm", () => {
    const even =
      "pr NAT . sort Even . subsort Even < Nat . op f : Nat -> Nat . var N : Nat . cmb N : Even if 2 divides N .";
    expect(inModule(`${even} eq f(N) = N quo 2 .`).verdict).toBe("confluent");
    expect(inModule(`${even} eq f(E:Even) = 0 . eq f(N) = 1 .`).verdict).toMatch(/unknown|not-confluent/);
  });

  test("memberships and strategies are named as not checked", () => {
    const base = "sorts A B . subsort A < B . ops b c : -> B .";
    expect(inModule(`${base} op f : B -> B . mb b : A . eq f(X:A) = b . eq f(b) = c .`).open[0].reason).toMatch(
      /membership/,
    );
    expect(inModule(`${base} op f : B -> B [strat (0)] . eq f(b) = c .`).open[0].reason).toMatch(/strat/);
  });

  test("an import's equations may use BOOL, whatever the importer has", () => {
    const found = maude(`
      fmod A is sort S . ops a b : -> S . op f : S -> S . eq f(X:S) = if X:S == a then b else a fi . endfm
      fmod B is pr A . pr NAT . eq f(a) = a . endfm
      fmod C is pr A . sort P . op if_then_else_fi : P P P -> P . op _==_ : P P -> P . eq f(a) = a . endfm`);
    expect(found.map(({ verdict }) => verdict).slice(1)).toEqual(["not-confluent", "not-confluent"]);
  });

  test("a loaded file is named", () => {
    const load = () => ({ name: "base.maude", text: "fmod A is sort S . ops a b c : -> S .\n eq a = b . endfm" });
    const [base, top] = maude("load base\nfmod B is pr A . eq a = c . endfm", { load });
    expect(base).toMatchObject({ subject: "A", file: "base.maude" });
    expect(top.witnesses[0].locations).toEqual(["base.maude:2", "line 2"]);
  });
});

describe("options", () => {
  const text = "rule f(X) = a if X = k; rule f(X) = b if X != k; rule g = a; rule g = b";

  test("rules go by their lines or heads", () => {
    expect(verdict(text, { rules: ["f", "3"] })).toBe("confluent");
    expect(verdict(text, { rules: ["g"] })).toBe("not-confluent");
    expect(() => check(text, { rules: ["nine"] })).toThrow(/unknown rule nine/);
  });

  test("conditions can be left out", () => {
    expect(verdict(text, { rules: ["f"], ignoreConditions: true })).toBe("not-confluent");
  });

  test("one that would be ignored is refused", () => {
    expect(() => check(text, { minimal: true } as object)).toThrow("there is no option minimal here");
    expect(() => check(text, { reflectRoots: true })).toThrow("reflectRoots is for gp2, not for eun");
  });

  test("a fault throws with its place, and a stop is a status", async () => {
    expect(() => check("rule a = b\nrule X = a")).toThrow(expect.objectContaining({ place: { line: 2, column: 6 } }));
    const signal = { aborted: false };
    const verdicts = check(GROUP, { signal });
    signal.aborted = true;
    for await (const each of verdicts) expect(each.verdict).toBe("not-confluent");
    expect(verdicts.status).toBe("aborted");
  });
});
