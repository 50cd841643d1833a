// Terms that are too deep or too wide for the call stack, or for work that grows with the square of their size.
import { problems, unify } from "eunify";
import { expect, test } from "vitest";

const DEC = "eq dec(enc(M, K), K) = M [variant]";
const nested = (before, after, depth = 60_000) => `${before.repeat(depth)}X${after.repeat(depth)}`;

test.each([
  ['op test [builtin "KEQUAL.ite"]', ", true, B)"],
  ['op test [builtin "BOOL.andThen"]', ", B)"],
  ["op test [function]; eq test(z) = z", ")"],
])("deep calls beside a variant equation are solved, after %s", (declarations, after) => {
  const value = nested("test(", after);
  const answers = unify(`${declarations}; ${DEC}; f(dec(Z, k), Y) = f(m, ${value})`);
  const found = [...answers].map(({ bindings }) => [bindings.Z, bindings.Y === value]);
  expect([found, answers.status]).toEqual([[["enc(m, k)", true]], "complete"]);
});

test("narrowing a deep term heeds its signal", () => {
  let polls = Infinity;
  const signal = {
    get aborted() {
      return --polls < 0;
    },
  };
  const answers = unify(`${DEC}; variants ${nested("dec(", ", k)")}`, { signal });
  expect(answers[Symbol.iterator]().next().value.bindings).toEqual({});
  polls = 3;
  expect([answers.count(), answers.status]).toEqual([1, "aborted"]);
});

test("a left side of very many variables is read beside a membership", () => {
  const variables = Array.from({ length: 150_000 }, (_, i) => `X${i}:E`);
  const text = `fmod M is sorts E S . subsort E < S . op a : -> E . op h : S -> S . op p : S S -> S [assoc] .
    mb p(a, a) : E . eq h(p(${variables})) = a . endfm
    reduce h(a) .`;
  const [item] = problems(text, { lang: "maude", reduce: true });
  expect([...item.solve()].map(({ term }) => term)).toEqual(["h(a)"]);
});
