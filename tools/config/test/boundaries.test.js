import { expect, test } from "vitest";
import { violation } from "../boundaries.js";

test.each([
  ["theory-ac/src/a.ts", "@eunify/theory-free"],
  ["theory-ac/src/a.ts", "@eunify/combinator"],
  ["theory-ac/src/a.ts", "../../core/src/term.js"],
  ["combinator/src/a.ts", "@eunify/theory-ac"],
  ["lang-eun/src/a.ts", "eunify"],
  ["conditions/src/a.ts", "@eunify/rewrite"],
  ["lang-kore/src/a.ts", "@eunify/smt"],
  ["core/src/a.ts", "left-pad"],
  ["eunify/src/index.ts", "node:fs"],
])("%s may not import %s", (file, specifier) => {
  expect(violation(`/repo/packages/${file}`, specifier)).toBeTypeOf("string");
});

test.each([
  ["theory-ac/src/a.ts", "@eunify/core"],
  ["theory-logic/src/a.ts", "@eunify/conditions"],
  ["smt/src/a.ts", "node:worker_threads"],
  ["lang-eun/src/deep/a.ts", "../b.js"],
  ["eunify/src/cli/main.ts", "node:fs"],
  ["eunify/src/index.ts", "@eunify/theory-ac"],
])("%s may import %s", (file, specifier) => {
  expect(violation(`/repo/packages/${file}`, specifier)).toBeUndefined();
});
