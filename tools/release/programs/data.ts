// Plain data: the types know the names in `bindings`, wherever the variables stand.
import { match, unify, vars, type Answers } from "eunify/data";

const { A, B, K, V, M, N, X, Y, Rest, More } = vars("A", "B", "K", "V", "M", "N", "X", "Y", "Rest", "More");

for (const { bindings } of unify({ name: A, ...Rest }, { name: "Ada", born: 1815 })) {
  console.log(bindings.A, bindings.Rest);
  // @ts-expect-error No variable has this name.
  void bindings.Typo;
}

/** Compiles only if the names of the answers are exactly `Expected`. */
const names =
  <Expected extends string>() =>
  <Found extends string>(
    answers: Answers<Found>,
    ...same: [Expected, Found] extends [Found, Expected] ? [] : [found: Found]
  ) =>
    void [answers.count(), same];

type Json = string | number | boolean | null | Json[] | { [key: string]: Json };
const json: Json = JSON.parse("[1]");
const anything = JSON.parse("1");
const something: unknown = 1;
const kept = { list: [1, { deep: [A, ...X] }], ...Rest };

names<"A" | "X" | "Y">()(unify([A, ...X], [...Y, 2]));
names<"A" | "X" | "Y">()(match([...X, A, ...Y], [1, 2]));
names<"A" | "Rest" | "More">()(match({ ...Rest, name: A, ...More }, { name: 1 }));
names<"Rest">()(match({ ...Rest }, {}));
names<"A" | "X" | "Y">()(match(new Set([1, A, ...X, ...Y]), new Set([1, 2])));
names<"K" | "V" | "M">()(match(new Map([[K, V], ...M]), new Map([[1, 2]])));
names<"A" | "M" | "N">()(match(new Map([["a", [A]], ...M, [1, 2], ...N]), new Map()));
names<"M">()(match(new Map([...M]), new Map()));
names<"A" | "B">()(
  unify(
    new Map([
      ["a", A],
      ["b", B],
    ]),
    new Map(),
  ),
);
names<"A" | "B" | "X">()(match({ a: [{ b: new Set([{ c: [[A]] }]) }, new Map([[1, { B, ...X }]])] }, 1));
names<"A" | "X" | "Rest">()(match(kept, json));
names<"A" | "B">()(unify([A, anything, { B, something, date: new Date() }], json));
names<"A">()(unify(A, something));
names<"A">()(match(A, B));
names<string>()(unify(something, 1));
// @ts-expect-error The check above can fail.
names<"A" | "B">()(match(A, B));

// @ts-expect-error There is no such option.
void (() => unify(A, 1, { limits: 1 }));

// A Map without variables is typed as it always is.
new Map([["a", 1]]).set("b", 2);
new Map([1].map((n) => [n, n])).set(2, 3);
new Map([["a", anything]]).set("b", 2);
const handlers: Map<string, (n: number) => number> = new Map([["next", (n) => n + 1]]);
void handlers;
// @ts-expect-error Its values have one type.
void new Map([
  ["a", 1],
  ["b", "c"],
]);
