import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { GALLERY } from "../src/gallery.js";
import { Job } from "../src/job.js";
import { BLANK } from "../src/state.js";

const EXAMPLES = new Map(Object.values(GALLERY).flatMap((group) => group.map(({ title, state }) => [title, state])));

/** Runs as the worker does, and presses Stop once more than 1,000 unifiers are counted. */
async function run(state) {
  const updates = [];
  const controller = new AbortController();
  await new Job({ ...BLANK, ...state }, controller.signal, (update) => {
    updates.push(update);
    if (update.count > 1000) controller.abort();
  }).run();
  const all = (kind) => updates.filter((update) => update.kind === kind);
  const endings = all("answers").filter(({ status }) => status !== "running");
  return {
    outcome: [
      ...endings.map(({ count, status }) => (status === "complete" ? count : status)),
      ...all("report").map(({ html }) => /<b>(.*?)<\/b>/.exec(html)[1]),
    ],
    answers: all("answers").flatMap(({ answers }) => answers),
    faults: all("faults")
      .flatMap(({ faults }) => faults)
      .map(({ pane, place, message }) => `${pane}:${place?.line}: ${message}`),
    notes: all("note").map(({ text }) => text),
    trees: all("derivation").length,
  };
}

describe("the gallery", () => {
  const OUTCOMES = {
    "Lists, maps and sets": [2, 2, 3, 2],
    "Theories together": [1, 2, 1, 3],
    "Unions that overlap": [2, 7, 1],
    "Exclusive or": [1, 1, 2],
    "A theory by equations": [1, 1],
    "Variants of a term": [2, 3],
    "Reduce: a simplifier": [1, 1],
    "Reduce: sorting": [1],
    "Why there is no unifier": [0, 0],
    "Functions and constraints": [1, 1, 1],
    "Units of measure": [1, 1, 0],
    "An infinite family": ["incomplete"],
    "34 billion unifiers": ["aborted"],
    "Bags of coins": [1, 1, 2],
    "Subsorts and overloads": [2, 1, 0],
    "The paper's derivation": [2],
    "Typed labels and strings": [1, 2, 1],
    "Conflicts: fares": ["7 critical pairs"],
    "Conflicts: a walk": ["5 critical pairs"],
    "Patterns with a map": [2, 1],
    "Rules that overlap": ["3 overlaps"],
    "Check: laws of groups": ["1 verdict: 1 not-confluent."],
    "Check: two modules": ["2 verdicts: 1 not-confluent, 1 confluent."],
    "Check: three loops": ["3 verdicts: 1 not-confluent, 2 confluent."],
    "Check: two functions": ["2 verdicts: 1 not-confluent, 1 confluent."],
  };

  test.each([...EXAMPLES])("%s", async (title, state) => {
    expect(await run({ ...state, derivation: true })).toMatchObject({
      outcome: OUTCOMES[title],
      faults: [],
      notes: [],
    });
  });

  test("has every file in examples/", () => {
    const folder = new URL("../examples/", import.meta.url);
    const texts = [...EXAMPLES.values()].flatMap(({ problems, rules }) => [problems, rules]);
    for (const name of readdirSync(folder)) expect(texts).toContain(readFileSync(new URL(name, folder), "utf8"));
  });
});

describe("a run", () => {
  test("refuses only the problems that need a theory that is off", async () => {
    const state = { ...EXAMPLES.get("Theories together"), theories: ["free", "sorts", "ac", "au"] };
    expect(await run(state)).toMatchObject({
      outcome: [1, 2, "error", 3],
      faults: ["problems:13: no theory claims the operator & [comm]"],
    });
  });

  test("leaves a sort as a constraint while the theory of sorts is off", async () => {
    const problems = "sort Low < Top; op w : Top -> Top; op w : Low -> Low; X::Low = w(Y::Top)";
    expect((await run({ problems })).answers).toEqual([expect.not.stringContaining("where")]);
    expect((await run({ problems, theories: ["free"] })).answers).toEqual([expect.stringContaining("where")]);
  });

  test("reports an error that comes after an endless problem, and lists a bounded number of unifiers", async () => {
    const { answers, faults, notes } = await run({
      problems: "op + [assoc, comm]; X + X + X + X = A + B + C + D\nX::Lst = a\nX = b",
    });
    expect(answers).toHaveLength(100);
    expect(faults).toEqual([expect.stringMatching(/^problems:2: unknown sort Lst/)]);
    expect(notes).toEqual(["Only 1 of the 2 problems were run."]);
  });

  test("places an error of a KORE definition in the definition", async () => {
    const { faults } = await run({ mode: "kore", rules: "[]\nmodule M\n  sort\n", problems: "X = X" });
    expect(faults).toEqual([expect.stringMatching(/^rules:\d: /)]);
  });

  test("is bounded in problems, trees and faults, and says so", async () => {
    const { outcome, trees, faults, notes } = await run({
      problems: "X = a\nX::Lst = a\n".repeat(80),
      derivation: true,
    });
    expect([outcome.length, trees, faults.length]).toEqual([50, 10, 50]);
    expect(notes).toHaveLength(3);
  });

  test("counts a unifier that is too large to write", async () => {
    const problems = Array.from({ length: 40 }, (_, i) => `X${i + 1} = f(X${i}, X${i})`).join(", ");
    expect(await run({ problems })).toMatchObject({ outcome: [1], answers: ["(too large to write out)"] });
  });
});
