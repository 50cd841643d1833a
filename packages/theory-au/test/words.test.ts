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
    expect(solve("[...X, f(A)] = [f(g(A)), ...X]")).toEqual({
      answers: [],
      status: "incomplete",
    });
  });
});
