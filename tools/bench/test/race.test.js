import { unify } from "eunify";
import { expect, test } from "vitest";
import { RACE } from "../race.js";

test("the race has 105 different problems", () => {
  expect(new Set(RACE.map(({ left, right }) => `${left} = ${right}`)).size).toBe(105);
});

test.each(RACE)("$left = $right has $count unifiers", ({ left, right, count }) => {
  const answers = unify(`op + [assoc, comm]; ${left} = ${right}`);
  expect([answers.count(), answers.status]).toEqual([count, "complete"]);
});
