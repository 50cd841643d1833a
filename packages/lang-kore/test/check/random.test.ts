import { expect, test } from "vitest";
import { definitionOf, verdictsOf } from "./equations.js";

// Random functions of an integer and one more argument. Each part has its text, and its meaning in plain JavaScript, where
// a natural number is its count of `s`, and a list or a set is an array. An expression means the list of all its values.

const without = (items, i) => items.toSpliced(i, 1);
/** For each sort: its small values, and patterns with the bindings that each gives to a value. `R` is a smaller value. */
const SHAPES = {
  Nat: {
    values: [0, 1, 2, 3],
    patterns: [
      ["z", (n) => (n === 0 ? [{}] : [])],
      ["s(z)", (n) => (n === 1 ? [{}] : [])],
      ["s(R)", (n) => (n > 0 ? [{ R: n - 1 }] : [])],
      ["s(s(R))", (n) => (n > 1 ? [{ R: n - 2 }] : [])],
    ],
  },
  Set: {
    values: [[], [0], [1], [2], [0, 1], [1, 2], [-1, 2], [0, 1, 2]],
    patterns: [
      ["#{}", (set) => (set.length === 0 ? [{}] : [])],
      ["#{Y:Int}", (set) => (set.length === 1 ? [{ Y: set[0] }] : [])],
      ["#{Y:Int, ...R}", (set) => set.map((Y, i) => ({ Y, R: without(set, i) }))],
      ["#{1, ...R}", (set) => set.flatMap((each, i) => (each === 1 ? [{ R: without(set, i) }] : []))],
    ],
  },
  List: {
    values: [[], [0], [1], [0, 0], [0, 1], [1, 0], [2, 1], [1, 0, 2]],
    patterns: [
      ["[]", (list) => (list.length === 0 ? [{}] : [])],
      ["[Y:Int]", (list) => (list.length === 1 ? [{ Y: list[0] }] : [])],
      ["[Y:Int, ...R]", (list) => (list.length > 0 ? [{ Y: list[0], R: list.slice(1) }] : [])],
      ["[...R, Y:Int]", (list) => (list.length > 0 ? [{ Y: list.at(-1), R: list.slice(0, -1) }] : [])],
    ],
  },
};
const INTEGERS = [-2, -1, 0, 1, 2, 3];
const COMPARISONS = { lt: (a, b) => a < b, le: (a, b) => a <= b, eq: (a, b) => a === b, ne: (a, b) => a !== b };
const PRIORITIES = ["", " [owise{}()]", ' [priority{}("300")]'];
const both = (left, right, join) => (env) => left(env).flatMap((a) => right(env).map((b) => join(a, b)));

function randomSystem(seed) {
  let state = seed * 7919;
  const below = (n) => ((state = (state * 48271) % 2147483647) >> 8) % n;
  const pick = (items) => items[below(items.length)];
  const sort = pick(Object.keys(SHAPES));
  const equations = { f: [], g: [] };

  /** All values of a call: those of each match, at the first priority that has any. */
  function call(name, x, subject) {
    for (const priority of PRIORITIES.keys()) {
      const applying = equations[name]
        .filter((each) => each.priority === priority)
        .flatMap(({ match, result }) => match(x, subject).map(result));
      if (applying.length > 0) return [...new Set(applying.flat())];
    }
    return [];
  }

  function equation(name) {
    const [pattern, matches] = below(4) === 0 ? ["W", () => [{}]] : pick(SHAPES[sort].patterns);
    const first = below(5) === 0 ? below(2) : below(6) === 0 && pattern.includes("Y") ? "Y" : "X";
    const names = ["X", "Y"].filter((each) => `${first}${pattern}`.includes(each));
    const atom = () => {
      const value = names.length > 0 && below(3) > 0 ? pick(names) : below(3);
      return [`${value}`, (env) => [env[value] ?? value]];
    };
    const expression = (depth) => {
      const kind = depth === 0 ? 0 : below(5);
      if (kind === 1) {
        const [a, b] = [expression(depth - 1), expression(depth - 1)];
        return [`INT-add(${a[0]}, ${b[0]})`, both(a[1], b[1], (m, n) => m + n)];
      }
      if (kind < 2 || !pattern.includes("R")) return atom();
      const [callee, [text, values]] = [kind === 2 ? "g" : name, expression(depth - 1)];
      return [`${callee}(${text}, R)`, (env) => values(env).flatMap((x) => call(callee, x, env.R))];
    };
    const [test, a, b] = [pick(Object.keys(COMPARISONS)), atom(), atom()];
    const [isConditional, priority, [right, result]] = [below(2) === 0, below(4) === 0 ? 1 : 0, expression(2)];
    const requires = isConditional ? ` requires INT-${test}(${a[0]}, ${b[0]})` : "";
    const match = (X, subject) =>
      matches(subject)
        .map((env) => ({ ...env, X }))
        .filter(
          (env) => (env[first] ?? first) === X && (!isConditional || both(a[1], b[1], COMPARISONS[test])(env)[0]),
        );
    const text = `${name}(${first}, ${pattern}) => ${right}${requires}${PRIORITIES[priority]}`;
    return { text, priority, match, result };
  }

  for (const name of ["f", "g"]) {
    for (let n = 2 + below(2); n > 0; n--) equations[name].push(equation(name));
    const last = { text: `${name}(X, W) => 0${PRIORITIES[2]}`, priority: 2, match: () => [{}], result: () => [0] };
    if (below(8) > 0) equations[name].push(last);
  }
  return { sort, call, texts: [...equations.f, ...equations.g].map(({ text }) => text) };
}

/** The arguments of a witness, unless it has a member that is no integer. */
function argumentsOf(start, sort) {
  const [, x, rest] = /^\w\((-?\d+), (.*)\)$/.exec(start);
  if (sort === "Nat") return [Number(x), rest.split("s").length - 1];
  const members = Array.from(rest.matchAll(/Item\((.*?)\)/g), ([, member]) => Number(member));
  return members.some(Number.isNaN) ? undefined : [Number(x), members];
}

test("no verdict on a random function is contradicted by evaluating its small calls in every way", () => {
  const counts = { confluent: 0, "locally-confluent": 0, "not-confluent": 0, unknown: 0 };
  for (let seed = 1; seed <= Number(process.env.SYSTEMS ?? 30); seed++) {
    const { sort, call, texts } = randomSystem(seed);
    const verdicts = verdictsOf(definitionOf([`f:Int,${sort},Int`, `g:Int,${sort},Int`], texts));
    const hasTwoValues = (name) =>
      INTEGERS.some((x) => SHAPES[sort].values.some((each) => call(name, x, each).length > 1));
    for (const [name, { verdict, witnesses }] of Object.entries(verdicts)) {
      const label = `${name} is ${verdict}, by seed ${seed}:\n${texts.join("\n")}`;
      counts[verdict]++;
      if (verdict === "confluent" || (verdict === "locally-confluent" && verdicts.g.verdict === "confluent")) {
        expect(hasTwoValues(name), label).toBe(false);
      }
      for (const { readable } of witnesses) {
        const args = argumentsOf(readable.start, sort);
        expect(new Set(readable.results).size, label).toBe(2);
        if (args) expect(call(name, ...args), label).toEqual(expect.arrayContaining(readable.results.map(Number)));
      }
    }
  }
  expect(Math.min(counts.confluent, counts["not-confluent"])).toBeGreaterThan(2 * counts.unknown);
});
