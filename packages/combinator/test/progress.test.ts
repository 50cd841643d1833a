import { apply, branch, constrain, decompose } from "@eunify/core";
import { expect, test } from "vitest";
import { answers, defaults, series } from "../../../tools/config/answers.js";

const same = (left, right) => ({ left: [left], right: [right] });

test.each([
  ["gives the pair back", { step: (left, right) => decompose([left], [right]) }],
  ["swaps the sides", { step: (left, right) => decompose([right], [left]) }],
  ["builds the pair anew", { step: (left, right) => decompose([apply(left.op, [...left.args])], [right]) }],
  ["doubles the pair", { step: (left, right) => decompose([left, left], [right, right]) }],
  ["branches into the pair", { step: (left, right) => branch([same(left, right), same(right, left)]) }],
  [
    "solves it into itself",
    { step: () => ({ kind: "defer" }), solve: (_, [{ left, right }]) => decompose([left], [right]) },
  ],
  [
    "simplifies nothing",
    {
      step: (left, right) => constrain({ kind: "distinct", left, right }),
      simplify: (all) => decompose([], [], "again", all),
    },
  ],
])("a theory that %s is named", (_, members) => {
  const stuck = {
    name: "stuck",
    contract: 1,
    claim: (op) => (op.attributes.custom?.has("odd") ? "rigid" : undefined),
    ...members,
  };
  const theories = [...defaults().filter(({ name }) => name !== "logic"), stuck];
  expect(() => answers("op f [odd]; f(X) = f(a)", { theories })).toThrow(/the theory stuck makes no progress/);
});

test("a pair that comes up at every depth is no loop", () => {
  const nest = (leaf, pair) => `${series(25_000, () => `[${pair}, `, "")}${leaf}${"]".repeat(25_000)}`;
  expect(answers(`X = a, ${nest("b", "[X]")} = ${nest("Y", "[a]")}`)).toEqual(["X = a, Y = b"]);
});
