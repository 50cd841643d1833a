import { existsSync, readFileSync } from "node:fs";
import { formatOverlaps, overlaps, readDefinition } from "@eunify/lang-kore";
import { describe, expect, test } from "vitest";
import { expectToReadBack, solver } from "./kore.js";

const folder = new URL("../../../../shared/corpus/kore/", import.meta.url);
const absent = !existsSync(folder);
if (absent) console.warn("skipping the KORE corpus: ../shared/corpus/kore is absent");
const text = (name) => readFileSync(new URL(name, folder), "utf8");

describe.skipIf(absent)("real definitions", () => {
  test.each(["imp.kore", "wasm.kore"])("%s is within its bounds, and its answers read back", (name) => {
    const { rules, must, may } = JSON.parse(text("overlaps.json"))[name];
    const definition = readDefinition(text(name));
    expect(definition.warnings).toEqual([]);
    for (const ignoreConditions of [true, false]) {
      const stream = overlaps(definition, solver, { ignoreConditions });
      const items = [...stream];
      const found = new Set(items.map(({ lines }) => lines.join()));
      expect([stream.status, stream.rules]).toEqual(["complete", rules]);
      expect([...found].filter((pair) => !may.some((lines) => lines.join() === pair))).toEqual([]);
      if (ignoreConditions) expect(must.filter((lines) => !found.has(lines.join()))).toEqual([]);
      for (const { unifier } of items) expectToReadBack(unifier, definition);
      expect([...formatOverlaps(definition, items)].join("\n")).not.toMatch(/Lbl|'Unds|inj\{/);
    }
  });

  test("the heating rules of + overlap neither each other, nor its cooling rules, nor the addition of two integers", () => {
    const definition = readDefinition(text("imp.kore"));
    const lines = text("imp.kore").split("\n");
    const isHeating = (name) => /\._\+__.*-heat$/.test(name);
    // The comment above each axiom shows the rule as K has it.
    const isOfPlus = (line) => /^\/\/ rule .*_\+__EXPRESSIONS.*=>/.test(lines[line - 2].split("=>")[0] + "=>");
    const clashes = (ignoreConditions) =>
      [...overlaps(definition, solver, { ignoreConditions })].filter(
        (item) => item.rules.some(isHeating) && item.lines.every(isOfPlus),
      );
    expect(new Set(clashes(true).flatMap((item) => item.lines)).size).toBe(5);
    expect(clashes(false).map((item) => item.rules)).toEqual([]);
  });
});
