import { describe, expect, test } from "vitest";
import { answers, count, series, solve } from "../../../tools/config/answers.js";

const A = "op + [assoc];";

describe("no variable is repeated", () => {
  test.each([
    ["[A, ...X] = [...Y, 2]", ["A = 2, X = [], Y = []", "X = [..._1, 2], Y = [A, ..._1]"]],
    ["[...Xs, ...Ys] = []", ["Xs = [], Ys = []"]],
    ["[X, ...Xs] = [a, a, ...Ys]", ["X = a, Xs = [a, ...Ys]"]],
    ["[A, B] = [1, 2, ...X, 3]", []],
    ["[f(A), ...X, A] = [f(1), 2, B]", ["A = 1, X = [2], B = 1"]],
    ["match [...Before, 0, ...After] = [1, 0, Z]", ["Before = [1], After = [Z]"]],
    ["match [A, ...X] = [...Y]", []],
    ["op f [function]; [A, ...f(X), B] = [1, 2, 3, 4]", ["A = 1, B = 4 | f(X) = [2, 3]"]],
    [`${A} X + Y = U + V`, ["X = U + _1, V = _1 + Y", "X = U, Y = V", "Y = _1 + V, U = X + _1"]],
    [`${A} X + Y = a`, []],
    [`${A} a + X = b + Y`, []],
    [`${A} a + X + b = a + Y + c`, []],
    [`${A} N::Int + X = "s" + Y`, []],
    [`${A} N::Int + X + b = 1 + c + b`, ["N = 1, X = c"]],
  ])("%s", (problem, expected) => expect(answers(problem)).toEqual(expected));

  test("eight variables a side give a Delannoy number of unifiers, or with a unit a binomial one", () => {
    const side = (v, n) => series(n, (i) => `${v}${i}`, " + ");
    expect(count(`${A} ${side("X", 8)} = ${side("Y", 8)}`)).toBe(48_639);
    expect(count(`op + [assoc, unit e]; ${side("X", 8)} = ${side("Y", 8)}`)).toBe(3432);
  });

  test.each([
    ["[A, ...X, B] = [LONG]", 1],
    ["[...X, 77, ...Y] = [LONG]", 1],
    ["[...U, ...V, ...W, x, ...Y] = [LONG]", 0],
  ])("a list of 100,000 against %s", (problem, expected) => {
    expect(count(problem.replace("LONG", series(100_000, String)))).toBe(expected);
  });
});

describe("repeated variables", () => {
  test.each([
    ["[...X, ...X] = [1, 2, 1, 2]", ["X = [1, 2]"]],
    ["[...X, ...Y, ...X] = [1, 2, 1]", ["X = [1], Y = [2]", "X = [], Y = [1, 2, 1]"]],
    ["X = [1, ...X]", []],
    ["X = [...X, ...Y]", ["Y = []"]],
    [`${A} X + X + X = Y + Y + Y + Y`, ["X = _1 + _1 + _1 + _1, Y = _1 + _1 + _1"]],
    [`${A} unify X + Y = Y + X, X + X = Y + Y + Y`, ["X = _1 + _1 + _1, Y = _1 + _1"]],
  ])("%s", (problem, expected) => expect(answers(problem)).toEqual(expected));

  test("a cycle among the states that reaches no solution leaves the answer complete", () => {
    expect(answers("[...X, 1] = [2, ...X]")).toEqual([]);
  });

  test("an element that may be the unit still bounds the lengths", () => {
    const words = "sort Short < Word; op z : -> Short; op + : Word Word -> Word [assoc, unit z]; var X, Y : Word;";
    expect(answers(`${words} Y + X + X = X + U::Short`, { minimal: true })).toEqual(["Y = U, X = z", "Y = z, X = U"]);
  });

  test("a term of another operator with a unit is one element, unless it can shrink to a word", () => {
    const words = `${A} op * [unit e];`;
    expect(answers(`${words} p + (p * V) = (p * V) + V`)).toEqual([]);
    expect(answers(`${words} V + (p * Y) = (p * Y) + p`)).toEqual(["V = p, Y = e"]);
    expect(answers(`${words} (X * Y) + (X * Y) = a + b + a + U`, { minimal: true })).toContain(
      "X = a + b, Y = e, U = b",
    );
    expect(solve(`${words} p + (X * Y) = (X * Y) + p`, { bound: 3 }).status).toBe("incomplete");
  });

  test("a term that can shrink to a word is one element, or one of its arguments", () => {
    const problem = `${A} op * [unit e]; U + (U * V) = (U * V) + V`;
    expect(solve(problem, { minimal: true })).toEqual({ answers: ["U = e, V = e"], status: "complete" });
  });

  test("an infinite family is given shortest first, up to the bound", () => {
    expect(solve("[...X, 1] = [1, ...X]", { bound: 3 })).toEqual({
      answers: ["X = []", "X = [1]", "X = [1, 1]"],
      status: "incomplete",
    });
    expect(solve("[...X, 1] = [1, ...X]", { bound: 150 }).answers).toHaveLength(150);
  });

  test("the enumeration is fair to every branch", () => {
    const { answers: found } = solve(`${A} X + Y = Y + X`, { bound: 7 });
    expect(found).toEqual(expect.arrayContaining(["X = Y + Y", "Y = X + X", "X = _1 + _1, Y = _1 + _1 + _1"]));
  });

  test("having been cut off survives failure", () => {
    expect(solve("op * [assoc]; unify [...X, 1] = [1, ...X], f(X) * Y = Y * f([2])")).toEqual({
      answers: [],
      status: "incomplete",
    });
  });
});

describe("a cycle that only finitely many solutions go round", () => {
  const WORDS =
    "sort One, Two < Seq; op a, b : -> One; op + : Seq Seq -> Seq [assoc]; op + : One One -> Two; var X, Y, Z, U : Seq; var T : Two;";
  const LABELS =
    "sort Num, Str < Atom < List; op n : -> Num; op s : -> Str; op e : -> List; op + : List List -> List [assoc, unit e]; var X, Y : List;";

  test.each([
    ["a sort bounds the length", `${WORDS} T + a = a + T`, ["T = a + a"]],
    [
      "longer words have no sort",
      "sort Elt < Top; op p : -> Elt; op + : Elt Elt -> Top [assoc]; p + X::Top = X::Top + p",
      ["X = p", "X = p + p"],
    ],
    [
      "the bounded variable has a value already",
      `${WORDS} unify T = X + Y, a + X + Y = X + Y + a`,
      ["T = a + a, X = a, Y = a"],
    ],
    ["a bounded variable bounds the others", `${WORDS} a + Y + T = Y + Y + Y + Y`, ["Y = a, T = a + a"]],
    ["one equation bounds the lengths in another", `${WORDS} unify a + X + a = X + Y + Y, Y + Y = X + X + X`, []],
    [
      "a sort bars a letter",
      `${LABELS} sort Num < Nums < List; op e : -> Nums; op + : Nums Nums -> Nums; N::Nums + s = A::Atom + N::Nums`,
      ["N = e, A = s"],
    ],
    ["an element would need two sorts", `${LABELS} X + A::Atom + A::Atom = N::Num + S::Str + X`, []],
    [
      "an equation with a linear side goes first",
      `${LABELS} op f : List -> Num; unify S::Str + f(X) + X = X + Y, X + X = Y + S::Str + n`,
      [],
    ],
    ["the last letters disagree", "unify [...Y, ...V, 1] = [...Z, ...V, ...Y], [...Y, 1, 2] = [...Z, ...Z, ...Y]", []],
    ["one side has a letter more often", "unify [2, ...Y] = [...Y, ...X], [...X, 1, ...Y] = [...Y, ...X, 2]", []],
    [
      "the states of two equations grow",
      "unify [...Z, ...X, ...X] = [...Y, ...X, ...Y], [...Y, ...Z, ...Y] = [...X, ...Z]",
      ["Z = [], X = [...Y, ...Y]"],
    ],
    ["the states of one equation grow", "[a, ...Z, b, ...X] = [...Z, ...Z, ...Z, ...Y]", ["Z = [], Y = [a, b, ...X]"]],
    ["elements differ deep down", "[...X, f(A)] = [f(g(A)), ...X]", []],
    ["elements can be equal in pairs, but not all at once", "[...X, f(A, A), f(A, A)] = [f(1, B), f(B, 2), ...X]", []],
    ["a variable would contain itself", "[...X, f(X)] = [f(X), ...X]", ["X = []"]],
  ])("%s", (_, problem, expected) => expect(answers(problem, { minimal: true })).toEqual(expected));

  test("a sort that leaves infinitely many solutions spends none of the bound on other words", () => {
    const odd =
      "sort Odd, Even < Seq; op a : -> Odd; op + : Seq Seq -> Seq [assoc]; op + : Odd Odd -> Even; op + : Even Even -> Even; op + : Odd Even -> Odd; op + : Even Odd -> Odd;";
    expect(solve(`${odd} X::Even + a = a + X::Even`, { bound: 2 })).toEqual({
      answers: ["X = a + a", "X = a + a + a + a"],
      status: "incomplete",
    });
  });

  test("sorts that depend on the grouping rule nothing out", () => {
    const snoc = "sort Elt < List; op a : -> Elt; op + : List Elt -> List [assoc];";
    expect(solve(`${snoc} X::List + a = a + X::List`, { bound: 3 })).toEqual({
      answers: ["X = a", "X = a + a", "X = a + a + a"],
      status: "incomplete",
    });
  });
});
