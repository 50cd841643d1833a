import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { ROOT } from "../../release/workspace.js";
import { circles, importGraph } from "../circles.js";
import { writeFiles } from "../examples.js";

test("no files import each other in a circle", () => {
  const graph = importGraph(ROOT);
  expect(graph.get(join("packages/core/src/index.ts"))).not.toEqual([]);
  expect(circles(graph)).toEqual([]);
});

test("a circle is found through types, re-exports and import()", () => {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "eunify-circles-")));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFiles(folder, {
    "a.ts": 'import type { B } from "./b.js"; import "./d.js";',
    "b.ts": 'export * from "./c.js";',
    "c.ts": 'import "./d.js"; export type B = import("./a.js").A;',
    "d.ts": '// import "./a.js";',
  });
  expect(circles(importGraph(folder))).toEqual(["a.ts → b.ts → c.ts → a.ts"]);
});
