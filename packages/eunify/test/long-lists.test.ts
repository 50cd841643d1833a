import { algebra } from "eunify";
import { describe, expect, test } from "vitest";

const alg = algebra(`
  op & [assoc, comm, unit none]
  op - [builtin "INT.sub"]
  op + [builtin "INT.add"]
  rule upto(0) = []
  rule upto(N) = [...upto(N - 1), N] if N != 0
  rule length([]) = 0
  rule length([E, ...L]) = length(L) + 1
  rule reverse([]) = []
  rule reverse([E, ...L]) = [...reverse(L), E]
  rule after(E, [...K, E, ...L]) = L
  rule inner([E, ...L, F]) = L
  rule turn(0, L) = box(L)
  rule turn(N, [E, ...L]) = turn(N - 1, [...L, E]) if N != 0
  rule bag([]) = none
  rule bag([E, ...L]) = one(E) & bag(L)
  rule total(none) = 0
  rule total(one(N) & B) = N + total(B)
  rule less([], B) = B
  rule less([E, ...L], one(E) & B) = less(L, B)`);
const range = (from, to) => Array.from({ length: to - from + 1 }, (_, i) => from + i);
const list = (items) => `[${items.join(", ")}]`;
const sum = (items) => items.map((n) => `one(${n})`).join(" & ");
const reduce = (text) => alg.reduce(alg.parse(text));

describe("rules over long lists and sums", () => {
  test.each([
    ["length(upto(30000))", "30000"],
    ["total(bag(upto(30000)))", "450015000"],
    ["reverse(upto(500))", list(range(1, 500).reverse())],
    ["after(300, upto(500))", list(range(301, 500))],
    ["after(499, upto(500))", "[500]"],
    ["inner(upto(97))", list(range(2, 96))],
    ["turn(150, upto(400))", `box(${list([...range(151, 400), ...range(1, 150)])})`],
    ["[...upto(200), X, ...upto(200)]", list([...range(1, 200), "X", ...range(1, 200)])],
    ["bag(upto(200)) & bag(upto(300)) & Y", `${sum([...range(1, 200), ...range(1, 300)])} & Y`],
    ["less(upto(250), bag(upto(400)) & one(7))", sum([7, ...range(251, 400)])],
    ["less([0], bag(upto(400)))", `less([0], ${sum(range(1, 400))})`],
    ["less([401], bag(upto(400)))", `less([401], ${sum(range(1, 400))})`],
  ])("%s", (text, expected) => {
    const result = reduce(text);
    expect(alg.equal(result, alg.parse(expected))).toBe(true);
    expect(alg.equal(alg.parse(alg.print(result)), result)).toBe(true);
  });

  test("rules that pile up ever longer lists end in an error", () => {
    const endless = algebra("rule f(L) = p(L, f([...L, a]))");
    expect(() => endless.reduce(endless.parse("f([])"), { steps: 50_000 })).toThrow(/over 20,000,000 symbols/);
  });

  test("a long result is a term like any other", () => {
    const result = reduce("turn(1, upto(300))");
    const pattern = alg.parse("box([A, ...M, Z])");
    const [A, M, Z] = ["A", "M", "Z"].map((name) => alg.parse(name));
    const state = alg.state();
    expect(state.unify(pattern, result).status).toBe("unified");
    expect([A, M, Z].map((each) => alg.print(state.resolve(each)))).toEqual(["2", list(range(3, 300)), "1"]);
    expect(state.unify(result, reduce("turn(301, upto(300))")).status).toBe("unified");
    expect(state.unify(result, reduce("turn(2, upto(300))")).status).toBe("failed");
    expect([...alg.unify(result, pattern)]).toHaveLength(1);
    expect([...alg.match(alg.parse("box([...K, ...L])"), result)]).toHaveLength(301);
  });
});
