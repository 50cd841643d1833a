import { existsSync, readFileSync } from "node:fs";
import { formatOverlaps, overlaps, readDefinition } from "@eunify/lang-kore";
import { describe, expect, test } from "vitest";
import { expectToReadBack, solve, solver } from "./kore.js";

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

describe.skipIf(absent)("conditions in real definitions", () => {
  const found = (name) => {
    const definition = readDefinition(text(name));
    expect(definition.warnings).toEqual([]);
    return [...overlaps(definition, solver)];
  };

  test("of the rules on #execute in bmc.kore, just the two with X > 5 overlap", () => {
    expect(found("bmc.kore").map((each) => each.readable().constraints)).toEqual([[expect.stringMatching(/ >Int 5$/)]]);
  });

  test("no cooling rule of peano.kore meets the heating of s", () => {
    expect(found("peano.kore")).toEqual([]);
  });
});

describe.skipIf(absent)("the small faults", () => {
  const fault = (name) => text(`../faults/kore/${name}`);

  test.each([
    ["cool-priority", ["step cools cooling"]],
    ["disjoint-predicates", []],
    ["division-by-zero", []],
    ["eqk-against-neqk", []],
    ["float-text", ["x y"]],
    ["ill-sorted-injection", ["p q"]],
    ["impure-call", ["x y"]],
    ["in-keys-idiom", []],
    ["non-executable-rule", ["runs never non-executable"]],
    ["or-against-its-negation", []],
    ["self-overlap", ["pick pick"]],
    ["shadowed-pair", ["p q hidden", "top p", "top q"]],
  ])("%s", (name, expected) => {
    const stream = overlaps(readDefinition(fault(`${name}.kore`)), solver, { self: true });
    expect([...stream].map(({ rules, setAside }) => [...rules, setAside ?? ""].join(" ").trim())).toEqual(expected);
    expect(stream.status).toBe("complete");
  });

  const answers = (name) => solve(fault(`${name}.problem`), readDefinition(fault(`${name}.kore`)));
  test.each([
    ["anywhere-injective", ["if an(X) = an(a)"]],
    ["lookup-in-clashing-map", []],
    ["push-pattern", ["X = a, L = l0"]],
    ["size-of-clashing-set", []],
    ["undefined-value", []],
  ])("%s", (name, expected) => {
    expect(answers(name)).toEqual(expected);
  });

  test("surrogates", () => {
    expect(() => answers("surrogates")).toThrow("a surrogate is no character");
  });
});
