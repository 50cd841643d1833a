import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { checkCounts } from "../counts.js";
import { Bench, missing } from "../measure.js";
import { race } from "../rows/maude.js";
import { workload } from "../workloads.js";

test("a workload follows its seed", () => {
  expect(workload("acu-maps", 1)).toEqual(workload("acu-maps", 1));
  expect(workload("acu-maps", 1)).not.toEqual(workload("acu-maps", 2));
});

test("counts are compared problem by problem, not by their total", () => {
  expect(() => checkCounts("eunify", [1, 2], [2, 1])).toThrow("problem 1 has 1 answers, not 2");
  expect(() => checkCounts("eunify", [1], [1, 0])).toThrow("1 problems were answered, not 2");
});

const lack = missing("maude") ?? missing("time");
if (lack) console.warn(`The race against Maude is skipped, as ${lack}.`);

describe.skipIf(lack)("a race against Maude", () => {
  const bench = new Bench({ folder: mkdtempSync(join(tmpdir(), "eunify-bench-")), seed: 1, runs: 1 });
  afterAll(() => rmSync(bench.folder, { recursive: true }));

  const first = (name, length) => {
    const problems = workload(name, bench.seed);
    return { ...problems, equations: problems.equations.slice(0, length) };
  };

  test("gives the number of unifiers that both printed", () => {
    expect(race(bench, "race", first("ac-race", 4)).cells[0]).toBe("18");
  });

  test("gives no time if a count is wrong", () => {
    const problems = { ...first("ac-race", 0), equations: [{ left: "X + a", right: "Y + b", count: 3 }] };
    expect(() => race(bench, "wrong", problems)).toThrow("has 2 answers, not 3");
  });

  test("leaves out a problem with too many unifiers and says so, unless its count is known", () => {
    const equations = [
      { left: "X + a", right: "Y + b" },
      { left: "X + Y", right: "U + V" },
      { left: "X + Y + Z", right: "U + V", count: 25 },
    ];
    expect(race(bench, "large", { ...first("ac-race", 0), equations }, 5).cells[0]).toBe("27; problems left out: 1");
  });

  test.each(["au-labels", "small-mixed"])("finds the same minimal sets for the start of %s", (name) => {
    expect(race(bench, name, first(name, 100)).cells[0]).toMatch(/^[1-9][\d,]+/);
  });
});
