import { existsSync, readdirSync, readFileSync } from "node:fs";
import { overlaps, readProgram } from "@eunify/lang-gp2";
import { describe, expect, test } from "vitest";
import { pairs, solver } from "./notation.js";

const folder = new URL("../../../../shared/corpus/gp2/", import.meta.url);
const present = existsSync(folder);
const textOf = (name) => readFileSync(new URL(name, folder), "utf8");
if (!present) console.warn("The GP 2 corpus is not in ../shared/corpus/gp2, so its tests are skipped.");

describe.skipIf(!present)("the GP 2 compiler's own programs", () => {
  test.each([
    ["single-source-shortest-path.gp2", "reduce", "reduce", 4],
    ["series-parallel.gp2", "par", "par", 3],
    ["series-parallel.gp2", "seq", "seq", 2],
    ["series-parallel.gp2", "par", "seq", 0],
  ])("%s: %s and %s have %i critical pairs", (file, first, second, count) => {
    for (const ignoreConditions of [false, true]) {
      const found = pairs(textOf(file), { ignoreConditions });
      expect(found.filter(({ rules }) => rules[0] === first && rules[1] === second)).toHaveLength(count);
    }
  });

  test.each(present ? readdirSync(folder) : [])("%s is analysed completely", (file) => {
    const program = readProgram(textOf(file));
    const stream = overlaps(program, solver);
    let count = 0;
    for (const pair of stream) if (count++ % 500 === 0) expect(pair.conflicts).not.toEqual([]);
    expect([stream.status, count > 0]).toEqual(["complete", true]);
    expect(program.warnings).toHaveLength(file === "series-parallel.gp2" ? 1 : 0);
  });
});
