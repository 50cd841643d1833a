import fc from "fast-check";
import { expect, test } from "vitest";
import { conjunction, DECLARATIONS, WORLDS } from "./random-conditions.js";
import { setting } from "./setting.js";

const runs = (numRuns: number) => ({ seed: 1, numRuns });
const { builder, read, decider, refutes, implies } = setting(DECLARATIONS, { isExhaustive: () => true });

test("nothing is refuted that small values meet, and most else is", () => {
  let [unmet, refuted] = [0, 0];
  for (const { text, at } of fc.sample(conjunction(2, 5), runs(400))) {
    const world = WORLDS.find(at);
    if (world === undefined) unmet++;
    if (!refutes(text)) continue;
    expect(world, text).toBeUndefined();
    refuted++;
  }
  expect(refuted / unmet).toBeGreaterThan(0.75);
});

test("no small values contradict an implication", () => {
  let proved = 0;
  for (const [given, wanted] of fc.sample(fc.tuple(conjunction(0, 3), conjunction(1, 1)), runs(400))) {
    if (!implies(given.text, wanted.text)) continue;
    const world = WORLDS.find((each) => given.at(each) && !wanted.at(each));
    expect(world, `${given.text} gives ${wanted.text}`).toBeUndefined();
    proved++;
  }
  expect(proved).toBeGreaterThan(60);
});

test("models meet their constraints, and most constraints that small values meet have one", () => {
  const variables = ["X", "Y", "Z", "B", "T", "S", "L"].map((name) => builder.parse(name));
  builder.parse("[b, #{c(0), c(1)}]");
  let [met, found] = [0, 0];
  for (const { text, at } of fc.sample(conjunction(1, 3), runs(150))) {
    if (!WORLDS.some(at)) continue;
    met++;
    const [first] = decider.models(read(text), variables);
    if (first === undefined) continue;
    const [X, Y, Z, B, T, S, L] = first.values;
    const elements = (term) => (String(term).match(/-?\d+/g) ?? []).map(Number);
    const world = {
      X: Number(X.value),
      Y: Number(Y.value),
      Z: Number(Z.value),
      B: B.value === true,
      T: String(T),
      S: elements(S),
      L: elements(L),
    };
    expect(at(world), `${text} at ${first.values.join()}`).toBe(true);
    found++;
  }
  expect(found / met).toBeGreaterThan(0.9);
});
