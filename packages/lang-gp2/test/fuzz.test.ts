import { readFileSync } from "node:fs";
import { equal, isEunifyError } from "@eunify/core";
import { formatOverlaps, overlaps, read, readProgram } from "@eunify/lang-gp2";
import { expect, test } from "vitest";
import { mutations } from "../../../tools/config/mutate.js";
import { problemOf, solver } from "./notation.js";

const sample = (name) => readFileSync(new URL(`samples/${name}`, import.meta.url), "utf8");
const FOR_LONG_RUNS = 1_800_000;

test("damaged equations give problems that print and read back, or located errors", { timeout: FOR_LONG_RUNS }, () => {
  let problems = 0;
  for (const text of mutations([sample("labels.gp2")], 1000)) {
    for (const entry of read(text)) {
      if (entry.kind === "error") expect(entry.error.place.line, text).toBeGreaterThan(0);
      if (entry.kind !== "problem") continue;
      problems++;
      const line = text.split("\n")[entry.place.line - 1];
      const printed = entry.notation.term(entry.problem.equations[0].left, entry.notation.names([]));
      const { signature, equations } = problemOf(`${line.replace(/;\s*$/, "")}, ${printed} = empty`).problem;
      if (equations.length === entry.problem.equations.length) continue; // The line ends in a comment.
      const [before, after] = [equations[0], equations.at(-1)].map(({ left }) => solver.normalize(signature, left));
      if (!equal(before, after)) expect.fail(`${line} was printed as ${printed}`);
    }
  }
  expect(problems).toBeGreaterThan(1000);
});

test("a damaged program is analysed, or gives a located error", { timeout: FOR_LONG_RUNS }, () => {
  let analysed = 0;
  for (const text of mutations(["paths.gp2", "loops.gp2"].map(sample), 500)) {
    try {
      const program = readProgram(text);
      expect([...formatOverlaps(program, overlaps(program, solver, { limit: 50 }))]).not.toEqual([]);
      analysed++;
    } catch (error) {
      if (!isEunifyError(error) || error.place === undefined) throw new Error(text, { cause: error });
    }
  }
  expect(analysed).toBeGreaterThan(20);
});
