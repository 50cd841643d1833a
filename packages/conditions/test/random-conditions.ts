import fc from "fast-check";

/** The values of the variables. A term of the sort `T` is its own text, and a set is its elements. */
export interface World {
  readonly X: number;
  readonly Y: number;
  readonly Z: number;
  readonly B: boolean;
  readonly T: string;
  readonly S: readonly number[];
  readonly L: readonly number[];
}

/** An expression, and its value by a naive evaluator that shares nothing with the decider. Undefined is no value. */
export interface Expression<V> {
  readonly text: string;
  readonly at: (world: World) => V | undefined;
}

export const DECLARATIONS = `sort Tree; op a, b : -> Tree; op c : Int -> Tree; var T : Tree; var S : Set; var L : List
  op sign, half, odd : Int -> Int [function]; op weight : Tree -> Int [function]
  eq sign(X) = 1 if X > 0; eq sign(0) = 0; eq sign(X) = -1 [owise]
  eq half(X) = X / 2 if X % 2 == 0
  eq weight(a) = 1; eq weight(c(X)) = X if 2 / X > 0; eq weight(T) = 0 [owise]`;

const RANGE = [-2, -1, 0, 1, 2];
const VALUES = {
  X: RANGE,
  Y: RANGE,
  Z: [0, 3],
  B: [true, false],
  T: ["a", "b", "c(0)", "c(1)"],
  S: [[], [0, 1]],
  L: [[], [1], [0, 1]],
};
export const WORLDS = Object.entries(VALUES).reduce<object[]>(
  (worlds, [name, values]) => worlds.flatMap((world) => values.map((value) => ({ ...world, [name]: value }))),
  [{}],
) as World[];

function strict<A, V>(form: string, compute: (...values: A[]) => V | undefined) {
  return (args: Expression<A>[]): Expression<V> => ({
    text: form.replace(/\$(\d)/g, (_, i) => args[i].text),
    at(world) {
      const values = args.map((arg) => arg.at(world));
      const value = values.includes(undefined) ? undefined : compute(...(values as A[]));
      return (Object.is(value, -0) ? 0 : value) as V | undefined;
    },
  });
}

const modulo = (a: number, b: number): number => ((a % b) + Math.abs(b)) % Math.abs(b);
const named = <K extends keyof World>(name: K): Expression<World[K]> => ({ text: name, at: (world) => world[name] });
const fixed = <V>(value: V): Expression<V> => ({ text: String(value), at: () => value });
const weight = (tree: string): number | undefined => {
  const inner = Number(/^c\((.*)\)$/.exec(tree)?.[1]);
  return tree === "a" ? 1 : inner === 1 || inner === 2 ? inner : 0;
};

const OF_INTEGERS = [
  strict<number, number>("($0 + $1)", (a, b) => a + b),
  strict<number, number>("($0 - $1)", (a, b) => a - b),
  strict<number, number>("($0 * $1)", (a, b) => a * b),
  strict<number, number>("($0 / $1)", (a, b) => (b === 0 ? undefined : Math.trunc(a / b))),
  strict<number, number>("($0 % $1)", (a, b) => (b === 0 ? undefined : a % b)),
  strict<number, number>("div($0, $1)", (a, b) => (b === 0 ? undefined : (a - modulo(a, b)) / b)),
  strict<number, number>("mod($0, $1)", (a, b) => (b === 0 ? undefined : modulo(a, b))),
  strict<number, number>("min($0, $1)", Math.min),
  strict<number, number>("max($0, $1)", Math.max),
];
const OF_INTEGER = [
  strict<number, number>("abs($0)", Math.abs),
  strict<number, number>("sign($0)", Math.sign),
  strict<number, number>("half($0)", (a) => (a % 2 === 0 ? a / 2 : undefined)),
  strict<number, number>("shr($0, 1)", (a) => a >> 1),
  strict<number, number>("band($0, 3)", (a) => a & 3),
  strict<number, number>("pow($0, 2)", (a) => a * a),
];
const COMPARISONS = [
  strict<number, boolean>("($0 < $1)", (a, b) => a < b),
  strict<number, boolean>("($0 <= $1)", (a, b) => a <= b),
  strict<number, boolean>("($0 > $1)", (a, b) => a > b),
  strict<number, boolean>("($0 >= $1)", (a, b) => a >= b),
  strict<number, boolean>("($0 == $1)", (a, b) => a === b),
  strict<number, boolean>("($0 =/= $1)", (a, b) => a !== b),
];
const lazy =
  (name: string, deciding: boolean) =>
  ([a, b]: Expression<boolean>[]): Expression<boolean> => ({
    text: `${name}(${a.text}, ${b.text})`,
    at: (world) => (a.at(world) === !deciding ? b.at(world) : a.at(world)),
  });
const CONNECTIVES = [
  strict<boolean, boolean>("($0 && $1)", (a, b) => a && b),
  strict<boolean, boolean>("($0 || $1)", (a, b) => a || b),
  strict<boolean, boolean>("($0 => $1)", (a, b) => !a || b),
  strict<boolean, boolean>("xor($0, $1)", (a, b) => a !== b),
  strict<boolean, boolean>("($0 == $1)", (a, b) => a === b),
  lazy("andThen", false),
  lazy("orElse", true),
];

function calls<A, V>(heads: ((args: Expression<A>[]) => Expression<V>)[], ...args: fc.Arbitrary<Expression<A>>[]) {
  return fc.tuple(fc.constantFrom(...heads), fc.tuple(...args)).map(([head, values]) => head(values));
}

const atom = fc.constantFrom<Expression<number>>(
  named("X"),
  named("Y"),
  named("X"),
  named("Y"),
  named("Z"),
  ...[0, 1, 2, -1].map(fixed),
);

const WITH_ELEMENT = strict("#{$0, ...$1}", (key, set) => (set.includes(key) ? undefined : [key, ...set]));
const LONGER = [
  strict("[$0, ...$1]", (first, rest) => [first, ...rest]),
  strict("[...$1, $0]", (last, rest) => [...rest, last]),
];
const shortList = fc.constantFrom(named("L"), { text: "[]", at: () => [] });
const list = fc.oneof(shortList, calls(LONGER, atom, fc.oneof(shortList, calls(LONGER, atom, shortList))));

function tree(depth: number): fc.Arbitrary<Expression<string>> {
  const built = calls([strict<number, string>("c($0)", (a) => `c(${a})`)], integer(depth));
  return fc.oneof(fc.constantFrom(named("T"), named("T"), fixed("a"), fixed("b")), built);
}

function integer(depth: number): fc.Arbitrary<Expression<number>> {
  if (depth === 0) return atom;
  const below = integer(depth - 1);
  const conditional = fc.tuple(boolean(0, depth - 1), below, below).map(([test, a, b]): Expression<number> => ({
    text: `(if(${test.text}, ${a.text}, ${b.text}) + 0)`,
    at: (world) => (test.at(world) === undefined ? undefined : (test.at(world) ? a : b).at(world)),
  }));
  return fc.oneof(
    { weight: 6, arbitrary: atom },
    { weight: 5, arbitrary: calls(OF_INTEGERS, below, below) },
    { weight: 2, arbitrary: calls(OF_INTEGER, below) },
    calls([strict("weight($0)", weight)], tree(depth - 1)),
    conditional,
    calls([strict("size($0)", (items: number[]) => items.length)], list),
  );
}

function boolean(depth: number, within: number): fc.Arbitrary<Expression<boolean>> {
  const number = integer(within);
  const sets = fc.oneof(fc.constant(named("S")), calls([WITH_ELEMENT], number, fc.constant(named("S"))));
  const member = calls([strict("has($0, $1)", (key, set) => set.includes(key))], number, sets);
  const simple = fc.oneof(
    { weight: 6, arbitrary: calls(COMPARISONS, number, number) },
    calls([strict<string, boolean>("($0 == $1)", (a, b) => a === b)], tree(0), tree(0)),
    fc.constant(named("B")),
    member,
    calls([strict("($0 == $1)", (a, b) => String(a) === String(b))], list, list),
  );
  if (depth === 0) return simple;
  const below = boolean(depth - 1, within);
  return fc.oneof(
    simple,
    simple,
    calls(CONNECTIVES, below, below),
    calls([strict("not($0)", (a: boolean) => !a)], below),
  );
}

const constraint = fc.oneof(
  { weight: 5, arbitrary: boolean(2, 1) },
  calls([strict("$0 = $1", (a, b) => a === b), strict("$0 != $1", (a, b) => a !== b)], integer(2), integer(1)),
  calls([strict("$0 = $1", (a, b) => a === b), strict("$0 != $1", (a, b) => a !== b)], tree(1), tree(1)),
);

export function conjunction(minLength: number, maxLength: number): fc.Arbitrary<Expression<boolean>> {
  return fc.array(constraint, { minLength, maxLength }).map((parts) => ({
    text: parts.map(({ text }) => text).join("; "),
    at: (world) => parts.every((part) => part.at(world) === true),
  }));
}
