import { inspect } from "node:util";
import { runInNewContext } from "node:vm";
import { isEunifyError, isSpread, isVariable, match, unify, vars, type Answers } from "eunify/data";
import { describe, expect, test } from "vitest";

const { A, B, K, V, M, X, Y, Rest } = vars("A", "B", "K", "V", "M", "X", "Y", "Rest");
const all = (answers: Answers) => Array.from(answers, ({ bindings }) => bindings);
const set = (...members: unknown[]) => new Set(members);
const map = (...entries: (readonly [unknown, unknown])[]) => new Map(entries);

function refusal(run: () => unknown): string {
  try {
    run();
  } catch (error) {
    if (isEunifyError(error)) return error.message;
    throw error;
  }
  return "accepted";
}

describe("problems and their answers", () => {
  const [date, symbol] = [new Date(0), Symbol("s")];
  const bare: unknown = Object.assign(Object.create(null), { a: 1 });
  test.each<[string, unknown, unknown, object[]]>([
    ["a rest", { name: A, ...Rest }, { name: "Ada", born: 1815 }, [{ A: "Ada", Rest: { born: 1815 } }]],
    [
      "two spreads in an array",
      [...X, ...Y],
      [1],
      [
        { X: [], Y: [1] },
        { X: [1], Y: [] },
      ],
    ],
    [
      "two spreads in an object",
      { ...X, ...Y },
      { a: 1 },
      [
        { X: {}, Y: { a: 1 } },
        { X: { a: 1 }, Y: {} },
      ],
    ],
    [
      "a Set",
      set(A, ...X),
      set(1, 2),
      [
        { A: 1, X: set(2) },
        { A: 2, X: set(1) },
      ],
    ],
    ["a Map", map([K, V], ...M), map([[1], 2]), [{ K: [1], V: 2, M: map() }]],
    ["spread twice in an array", [...X, ...X], [1, 2, 1, 2], [{ X: [1, 2] }]],
    ["spread twice in a Set", set(...X, ...X), set(1), [{ X: set(1) }]],
    ["spread twice in an object", { ...X, ...X }, { a: 1 }, [{ X: { a: 1 } }]],
    ["alone, then spread", [X, ...X], [[1], 1], [{ X: [1] }]],
    ["spread, then alone", { ...X, self: X }, { a: 1, self: { a: 1 } }, [{ X: { a: 1 } }]],
    ["a spread variable is a collection", [X, ...X], [1, 1], []],
    ["parts do not overlap", [{ a: 1, ...X }, X], [A, { a: 1 }], []],
    ["a value does not contain itself", A, [A], []],
    ["free variables", [A, ...X], [A, ...X], [{}]],
    ["NaN and zero", [NaN, -0, A], [NaN, 0, -0], [{ A: -0 }]],
    [
      "primitives",
      [...X],
      [1n, "1", 1.5, true, null, undefined, symbol],
      [{ X: [1n, "1", 1.5, true, null, undefined, symbol] }],
    ],
    ["holes", [A, 1], Object.assign(new Array(2), { 1: 1 }), [{ A: undefined }]],
    ["no prototype", { a: A }, bare, [{ A: 1 }]],
    ["symbol keys", { a: 1, ...X }, { a: 1, [symbol]: 2 }, [{ X: { [symbol]: 2 } }]],
    [
      "getters",
      { a: A },
      {
        get a() {
          return 1;
        },
      },
      [{ A: 1 }],
    ],
    ["other objects", [A, A], [date, date], [{ A: date }]],
    ["equal members", set(A), set({ a: 1, b: set(1, 2) }, { b: set(2, 1), a: 1 }), [{ A: { a: 1, b: set(1, 2) } }]],
    ["equal entries", map([K, V]), map([[1], 2], [[1], 2]), [{ K: [1], V: 2 }]],
    [
      "another realm",
      { a: [set(A), map([1, B])] },
      runInNewContext("({ a: [new Set([1]), new Map([[1, 2]])] })"),
      [{ A: 1, B: 2 }],
    ],
  ])("%s", (_, left, right, expected) => {
    const answers = unify(left, right);
    const found = all(answers);
    expect(found).toHaveLength(expected.length);
    for (const bindings of expected) expect(found).toContainEqual(bindings);
    expect(found.map(Object.keys).flat().sort()).toEqual(expected.map(Object.keys).flat().sort());
    expect(answers.status).toBe("complete");
  });

  test("values of different kinds differ", () => {
    const values = [
      0,
      0n,
      "0",
      "",
      false,
      "false",
      null,
      undefined,
      NaN,
      "NaN",
      Symbol(),
      Symbol(),
      new Date(0),
      new Date(0),
      () => 0,
      [],
      [[]],
      [undefined],
      {},
      { a: undefined },
      map(),
      map(["a", undefined]),
      set(),
      set(undefined),
    ];
    for (const left of values) {
      expect(values.filter((right) => unify(left, right).count() > 0)).toEqual([left]);
    }
  });

  test("match binds no variable of the subject", () => {
    expect(all(match([1], [A]))).toEqual([]);
    expect(all(match([A, A], [A, 1]))).toEqual([]);
    expect(inspect(all(match([A, ...X], [B, 1, ...Y])))).toBe("[ { A: B, X: [ 1, ...Y ] } ]");
  });

  test("variables of one name are one variable", () => {
    expect(all(unify([A, vars("A").A], [1, 2]))).toEqual([]);
  });
});

describe("an answer", () => {
  test("holds the user's own objects, and keeps the order of keys", () => {
    const [first, second] = [{ y: [1] }, { y: [1] }];
    const [{ bindings }] = match({ a: A, b: B, ...Rest }, { a: first, b: second, z: 1, y: 2, x: set(3) });
    expect(bindings.A).toBe(first);
    expect(bindings.B).toBe(second);
    expect(Object.keys(bindings.Rest as object)).toEqual(["z", "y", "x"]);
    expect(inspect(all(match(set(1, ...X), set(3, [9], 1, 2)))[0].X)).toBe("Set(3) { 3, [ 9 ], 2 }");
  });

  test("with new variables can be read, and used again", () => {
    const [, { bindings }] = unify([A, ...X], [...Y, 2]);
    expect(inspect(bindings)).toMatch(/^{ X: \[ \.\.\.(_\d+), 2 \], Y: \[ A, \.\.\.\1 \] }$/);
    const [head, tail] = bindings.Y as unknown[];
    expect([isVariable(head), isSpread(head), isVariable(tail), isSpread(tail)]).toEqual([true, false, false, true]);
    expect(all(unify([bindings.X, bindings.Y], [[8, 2], B])).map(({ B }) => inspect(B))).toEqual(["[ A, 8 ]"]);
  });

  test("shares no new variable with another, or with the user", () => {
    const open = () => [...unify([A, ...X], [...Y, 2])][1].bindings.X as unknown[];
    const [first, second] = [open(), open()];
    expect(unify([first, second], [[1, 2], [2]]).count()).toBe(1);
    const name = inspect(first[0]).slice(3);
    expect(refusal(() => unify(first, vars(name)[name]))).toMatch(/names both a variable from vars and one that/);
  });

  test("shows the keys that may clash", () => {
    const [{ constraints }] = unify(A, map([1, 2], [K, 3]));
    expect(inspect(constraints)).toBe("[ { kind: 'defined', value: Map(2) { 1 => 2, K => 3 } } ]");
  });

  test.each(["__proto__", "constructor", "toString"])("has %s as a key and a name like any other", (key) => {
    const named = vars(key)[key];
    const [{ bindings }] = match([named, { a: 1, ...Rest }], [{ x: 1 }, { a: 1, [key]: { x: 1 } }]);
    for (const each of [bindings, bindings.Rest]) {
      expect(Object.getOwnPropertyDescriptor(each, key)?.value).toEqual({ x: 1 });
      expect(Object.getPrototypeOf(each)).toBe(Object.prototype);
    }
    expect(all(unify(named, named))[0][key]).toBeUndefined();
  });
});

describe("the stream", () => {
  const splits = (options: object) => unify([...X, ...Y], [1, 2, 3], options);

  test("obeys its options", () => {
    const outcome = (answers: Answers) => [answers.status, answers.count(), answers.status];
    expect(outcome(splits({}))).toEqual(["running", 4, "complete"]);
    expect(outcome(splits({ limit: 2 }))).toEqual(["running", 2, "limit"]);
    expect(outcome(splits({ timeout: 0 })).slice(1)).toEqual([0, "timeout"]);
    expect(outcome(splits({ signal: AbortSignal.abort() })).slice(1)).toEqual([0, "aborted"]);
    expect(outcome(unify(A, new Array(10_000), { deadline: 0 }))).toEqual(["timeout", 0, "timeout"]);
    expect(outcome(unify([...X, 1], [1, ...X], { bound: 3 }))).toEqual(["running", 3, "incomplete"]);
    expect([false, true].map((minimal) => unify([...X, ...X], [...Y, ...Y], { minimal }).count())).toEqual([2, 1]);
  });

  test("is read with for await", async () => {
    const lengths = [];
    for await (const { bindings } of splits({})) lengths.push((bindings.X as unknown[]).length);
    expect(lengths.sort()).toEqual([0, 1, 2, 3]);
  });

  test("is not disturbed by other problems", () => {
    const [one, other] = [Symbol("one"), Symbol("other")];
    const streams = [one, other].map((each) => match([...X], [each]));
    expect(streams.map(all)).toEqual([[{ X: [one] }], [{ X: [other] }]]);
  });
});

describe("bad input", () => {
  const cyclic = { "a b": [map(["k", set()])] };
  (cyclic["a b"][0].get("k") as Set<unknown>).add(cyclic);
  test.each<[() => unknown, string]>([
    [
      () => unify(A, [cyclic]),
      'the data is cyclic: right[0] contains itself, at right[0]["a b"][0].get("k").values()[0]',
    ],
    [() => unify([...X], { a: set(...X) }), "X is spread both in an array and in a Set, at right.a"],
    [
      () => unify({ [String(K)]: 1 }, A),
      'a variable cannot be the key of an object, though it can be that of a Map, at left["[eunify variable K]"]',
    ],
    [() => unify(A, [map([[1], 1], [[1], 2])]), "two keys of a Map are equal, and their values differ, at right[0]"],
    [() => unify({ a: [...X][0] }, A), "a spread stands where one value is needed, at left.a"],
    [() => unify(map([[...X][0], 1]), A), "a spread stands where one value is needed, at left.keys()[0]"],
    [() => unify(A, new Array(2 ** 31)), "the data has more than 5,000,000 collections, members and entries, at right"],
    [
      () => unify(A, 1, { lang: "eun" } as object),
      "there is no option lang here; the options are limit, minimal, bound, timeout, deadline, signal",
    ],
    [() => unify(A, 1, { limit: -1 }), "the option limit must be a number, 0 or more"],
    [() => unify(A, 1, { signal: new AbortController() } as object), "the option signal must be an AbortSignal"],
    [() => Reflect.apply(unify, undefined, ["X = a"]), "unify of eunify/data takes two values, and then any options"],
    [() => vars(""), 'vars takes names, each a string that is not empty, as in vars("X", "Y")'],
  ])("is refused with its place (%#)", (run, message) => expect(refusal(run)).toBe(message));
});

describe("large data", () => {
  test("100,000 levels, each shared", () => {
    const nest = (value: unknown) => Array.from({ length: 100_000 }).reduce((inner) => [inner, inner], value);
    const [{ bindings }] = unify([B, A], [nest(A), 1]);
    let [inner, depth] = [bindings.B, 0];
    for (; Array.isArray(inner) && inner[0] === inner[1]; depth++) inner = inner[0];
    expect([inner, depth]).toEqual([1, 100_000]);
  });

  test("an array of 1,000,000", () => {
    const [{ bindings }] = match(
      [...X, A],
      Array.from({ length: 1_000_000 }, (_, i) => i),
    );
    expect([(bindings.X as unknown[]).length, bindings.A]).toEqual([999_999, 999_999]);
  });
});
