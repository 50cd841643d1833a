import { smt } from "@eunify/smt";
import { unify } from "eunify";
import fc from "fast-check";
import { expect, test } from "vitest";
import { conjunction, DECLARATIONS, WORLDS } from "../../conditions/test/random-conditions.js";
import { BUILTINS, setting } from "../../conditions/test/setting.js";

const solver = smt();
const { read, refutes, implies, models } = setting(DECLARATIONS, { smt: solver });
const HARD = "X * X * X + Y * Y * Y + Z * Z * Z = 33";

test.each([
  ["X * X = 2", "unsat"],
  ["X > 0; Y > 0; X * Y < X", "unsat"],
  ["X >= 0; Y > 0; X / Y > X", "unsat"],
  ["X = -7; Y = 2; X / Y = -3; X % Y = -1; div(X, Y) = -4; mod(X, Y) = 1", "sat"],
  ["X = -7; Y = -2; X / Y = 3; X % Y = -1; div(X, Y) = 4; mod(X, Y) = 1", "sat"],
  ["X = 7; Y = -2; X / Y != -3", "unsat"],
  ["Y = 0; X / Y = 1", "unsat"],
  ["Y = 0; orElse(Y == 0, X / Y == 1)", "sat"],
  ["pow(X, 2) < 0", "unsat"],
  ["A != true; A = 1", "sat"],
])("%s is %s", (text, status) => expect(solver.check(read(text)).status).toBe(status));

test("gives values", () => {
  const answer = solver.check(read("X * Y = -391; X > 1; Y < -1; X + Y > 0; B"));
  expect(answer.values.map(([term, value]) => `${term} = ${value}`)).toEqual(["X = 23", "Y = -17", "B = true"]);
});

test("serves a decider", () => {
  expect(refutes("X > 0; Y > 0; X * Y < X")).toBe(true);
  expect(implies("X > 1; Y > 1", "X * Y > 3")).toBe(true);
  expect(models("X * Y = 391; X > Y; Y > 1")[0]).toBe("23, 17");
});

test("serves as a simplifier", () => {
  const text = `${BUILTINS}\n#{X * X, Y} = #{2, 4}`;
  expect(Array.from(unify(text, { simplify: solver.simplify }), String)).toEqual(["Y = 2 where X * X = 4"]);
});

test("leaves a hard question undecided, by its resources or its time", () => {
  expect(solver.check(read(HARD)).status).toBe("unknown");
  const hasty = smt({ resources: 2 ** 32 - 1, timeout: 50 });
  expect(hasty.check(read(HARD)).status).toBe("unknown");
});

test("stops at the caller's deadline, and answers again afterwards", () => {
  const patient = smt({ resources: 2 ** 32 - 1, timeout: 100_000 });
  const answers = unify(`${BUILTINS}\n${HARD}`, { simplify: patient.simplify, timeout: 500 });
  expect([[...answers], answers.status]).toEqual([[], "timeout"]);
  expect(() => patient.check(read(HARD), { deadline: Date.now() + 100 })).toThrow("time ran out");
  expect(patient.check(read("X * X = 2")).status).toBe("unsat");
});

test("refuses bad options", () => expect(() => smt({ resources: 0 })).toThrow("resources must be a whole number"));

test("refutes nothing that small values meet", () => {
  let refuted = 0;
  for (const { text, at } of fc.sample(conjunction(2, 4), { seed: 1, numRuns: 80 })) {
    if (solver.check(read(text)).status !== "unsat") continue;
    expect(WORLDS.find(at), text).toBeUndefined();
    refuted++;
  }
  expect(refuted).toBeGreaterThan(15);
});
