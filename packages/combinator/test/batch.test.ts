import { combine } from "@eunify/combinator";
import { describe, expect, test } from "vitest";
import { count, defaults, parse, solve } from "../../../tools/config/answers.js";

const AC = "op + [assoc, comm];";
const ELEMENTARY = `${AC} X + X + Y = A + B + C`;
const NESTED = `${AC} X + X + Y + g(A) = A + B + C + g(Y)`;

/** Reads all that it can from batches. */
function drain(text, options) {
  const solutions = combine(defaults()).solve(parse(text).problem, { tidy: false, ...options });
  const found = { terms: 0, members: 0 };
  while (solutions.take() !== undefined) {
    found.terms++;
    for (const batch = solutions.batch!(); batch?.next();) found.members++;
  }
  return { ...found, status: solutions.status };
}

describe("batches", () => {
  test.each([ELEMENTARY, NESTED, "op * [assoc]; A * B * C * x * D = W * X * Y * y * Z"])(
    "take the place of unifiers, one for one: %s",
    (text) => {
      const { terms, members, status } = drain(text, {});
      expect(members).toBeGreaterThan(terms / 2);
      expect({ found: terms + members, status }).toEqual({ found: solve(text).answers.length, status: "complete" });
      expect(count(text)).toBe(terms + members);
    },
  );

  test("keep to the limit", () => {
    const { terms, members, status } = drain(ELEMENTARY, { limit: 100 });
    expect([terms + members, status]).toEqual([100, "limit"]);
  });

  test("stop for a signal", () => {
    let polls = 100;
    const signal = {
      get aborted() {
        return polls-- <= 0;
      },
    };
    expect(drain(`${AC} X + X + X + X = A + B + C + D`, { signal }).status).toBe("aborted");
  });

  test("leave to `take` what is not read from them", () => {
    const rest = (skip) => {
      const solutions = combine(defaults()).solve(parse(NESTED).problem, { tidy: false });
      const hashes: number[][] = [];
      for (const unifier of solutions) {
        hashes.push(unifier.values.map((value) => value.hash));
        if (skip && solutions.batch!()?.next()) hashes.push([]);
      }
      return hashes;
    };
    const [all, some] = [rest(false), rest(true)];
    expect(some).toContainEqual([]);
    expect(some).toEqual(all.map((hashes, i) => (some[i].length === 0 ? [] : hashes)));
  });

  test.each([
    ["tidy answers", ELEMENTARY, { tidy: true }],
    ["the minimal filter", `${AC} X + X + g(X) = A + B + C`, { minimal: true }],
    ["a trace", ELEMENTARY, { trace: () => undefined }],
    ["a constraint to review", `${AC} op p [function]; f(p(X), X + X + Y) = f(a, A + B + C)`, {}],
    ["fixed variables", `${AC} match X + Y + Z = A + B + C + D + E`, {}],
  ])("are not offered with %s", (_, text, options) => {
    const { terms, members } = drain(text, options);
    expect(terms).toBeGreaterThan(20);
    expect(members).toBe(0);
  });
});

test("alternatives that are bound unchecked give what checked ones give", () => {
  expect(solve(NESTED)).toEqual(solve(NESTED, { trace: () => undefined }));
});
