import { inspect } from "node:util";
import { isSpread, isVariable, match, unify, vars, type Answer } from "eunify/data";
import fc from "fast-check";
import { expect, test } from "vitest";

const { A, B, X, Y, S, T, R, Q, M } = vars("A", "B", "X", "Y", "S", "T", "R", "Q", "M");
type Values = Readonly<Record<string, unknown>>;
type Entry = readonly [key: string, value: string];

/** What brute force tries for a variable that stands alone, and for one that is spread in each kind of collection. */
const DOMAINS = {
  alone: [0, 1, [0]],
  array: [[], [0], [1], [0, 1]],
  Set: [new Set(), new Set([0]), new Set([1]), new Set([0, 1])],
  object: [{}, { a: 0 }, { b: 1 }, { a: 1, b: 0 }],
  Map: [new Map(), new Map([[0, 1]]), new Map([[1, 1]])],
};

class Clash extends Error {}

/** A text that is the same just for equal data, with `values` put in. Throws a Clash if keys come to coincide. */
function canonical(value: unknown, values: Values): string {
  if (isVariable(value)) {
    return value.variableName in values ? canonical(values[value.variableName], values) : value.variableName;
  }
  if (typeof value !== "object" || value === null) return String(value);
  const entries = entriesOf(value, values);
  if (entries.length === 1 && entries[0][0].startsWith("...")) return entries[0][0].slice(3);
  if (Array.isArray(value)) return `[${entries.map(([key]) => key).join()}]`;
  if (new Set(entries.map(([key]) => key)).size < entries.length) throw new Clash();
  return `${kindOf(value)}{${entries
    .map((entry) => entry.join(":"))
    .sort()
    .join()}}`;
}

function kindOf(value: object): keyof typeof DOMAINS {
  return Array.isArray(value) ? "array" : value instanceof Set ? "Set" : value instanceof Map ? "Map" : "object";
}

function pairsOf(value: object): (readonly [unknown, unknown])[] {
  if (value instanceof Map) return [...value];
  if (Array.isArray(value) || value instanceof Set) return [...value].map((each) => [each, 0]);
  return Reflect.ownKeys(value).map((key) => [
    typeof key === "symbol" ? Reflect.get(value, key) : key,
    Reflect.get(value, key),
  ]);
}

function entriesOf(value: object, values: Values): Entry[] {
  return pairsOf(value).flatMap(([key, each]): Entry[] => {
    if (!isSpread(key)) return [[canonical(key, values), canonical(each, values)]];
    const name = key.variable.variableName;
    return name in values ? entriesOf(values[name] as object, values) : [[`...${name}`, ""]];
  });
}

function areEqual(left: unknown, right: unknown, values: Values): boolean {
  try {
    return canonical(left, values) === canonical(right, values);
  } catch (error) {
    if (error instanceof Clash) return false;
    throw error;
  }
}

/** Up to 300 ways to give values to the variables of `data`, spread evenly over all. */
function* assignments(data: unknown): Generator<Values> {
  const kinds = new Map<string, keyof typeof DOMAINS>();
  const visit = (value: unknown): void => {
    if (isVariable(value)) kinds.set(value.variableName, kinds.get(value.variableName) ?? "alone");
    else if (typeof value === "object" && value !== null) {
      for (const pair of pairsOf(value)) {
        if (isSpread(pair[0])) kinds.set(pair[0].variable.variableName, kindOf(value));
        else pair.forEach(visit);
      }
    }
  };
  visit(data);
  const total = [...kinds.values()].reduce((product, kind) => product * DOMAINS[kind].length, 1);
  for (let i = 0; i < Math.min(total, 300); i++) {
    let rest = (i * 7919) % total;
    const values: Record<string, unknown> = {};
    for (const [name, kind] of kinds) {
      values[name] = DOMAINS[kind][rest % DOMAINS[kind].length];
      rest = Math.floor(rest / DOMAINS[kind].length);
    }
    yield values;
  }
}

const holds = ({ constraints }: Answer, values: Values) =>
  constraints.every(({ value }) => areEqual(value, value, values));

/** Whether the solution is an instance of the answer. Matching proposes the instance, and the texts confirm it. */
function covers(answer: Answer, solution: Values): boolean {
  const names = Object.keys(solution);
  const general = names.map((name) => answer.bindings[name] ?? vars(name)[name]);
  const special = Object.values(solution);
  return [...match(general, special)].some(
    ({ bindings }) => areEqual(general, special, bindings) && holds(answer, bindings),
  );
}

const leaf = fc.constantFrom<unknown>(0, 1, A, B);
const few = <T>(part: fc.Arbitrary<T>) => fc.array(part, { maxLength: 3 });
const spreads = (...variables: Iterable<unknown>[]) => fc.constantFrom(...variables.flatMap((each) => [...each]));
const collections = (inner: fc.Arbitrary<unknown>): fc.Arbitrary<unknown>[] => [
  few(fc.oneof(inner, spreads(X, Y))),
  few(fc.oneof(leaf, spreads(S, T))).map((members) => new Set(members)),
  few(fc.oneof(fc.tuple(leaf, inner), spreads(M))).map((entries) => new Map(entries as [unknown, unknown][])),
  few(
    fc.oneof(
      fc.tuple(fc.constantFrom("a", "b"), inner).map(([key, value]) => ({ [key]: value })),
      fc.constantFrom(R, Q),
    ),
  ).map((parts): unknown => Object.assign({}, ...parts)),
];
const nested = fc.oneof({ arbitrary: leaf, weight: 8 }, fc.constantFrom(X, S), ...collections(leaf));
const problem = fc.oneof(...collections(nested).map((side) => fc.tuple(side, side)));

test("answers are solutions, and cover all that brute force finds", () => {
  let [instances, solutions] = [0, 0];
  const property = fc.property(problem, ([left, right]) => {
    const stream = unify(left, right, { bound: 8 });
    const answers = [...stream];
    const text = inspect({ left, right, answers }, { depth: 9 });
    for (const answer of answers.slice(0, 8)) {
      expect(areEqual(left, right, answer.bindings), text).toBe(true);
      const all = [left, right, answer.bindings, answer.constraints.map(({ value }) => value)];
      for (const values of [...assignments(all)].slice(0, 20).filter((each) => holds(answer, each))) {
        expect(areEqual(left, right, { ...values, ...answer.bindings }), text).toBe(true);
        instances++;
      }
    }
    if (stream.status !== "complete") return;
    for (const values of assignments([left, right])) {
      if (!areEqual(left, right, values)) continue;
      expect(
        answers.some((answer) => covers(answer, values)),
        `${text} misses ${inspect(values)}`,
      ).toBe(true);
      solutions++;
    }
  });
  fc.assert(property, { seed: 1815, numRuns: 1000 });
  expect(Math.min(instances, solutions)).toBeGreaterThan(500);
});
