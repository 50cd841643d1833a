// Terms that are too deep or too wide for the call stack, or for work that grows with the square of their size.
import { unify } from "eunify";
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

test("a wide pattern is matched", () => {
  const wide = (leaf) => `f(${Array.from({ length: 150_000 }, (_, i) => `c(${leaf(i)}, a)`)})`;
  const answers = unify(`op c [comm]; match ${wide((i) => `X${i % 2}`)} = ${wide((i) => `b${i % 2}`)}`);
  expect([...answers].map(String)).toEqual(["X0 = b0, X1 = b1"]);
});
