import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { staleReports } from "../api.js";
import { readManifest, ROOT } from "../workspace.js";

test("the API reports describe the code", () => {
  expect(staleReports(), "run `pnpm reports`, and review the difference").toEqual([]);
});

test("the root package, which an install from git gets, has the entry points of eunify", () => {
  const { exports } = readManifest(join(ROOT, "packages/eunify"));
  expect(readManifest(ROOT).exports).toEqual(JSON.parse(JSON.stringify(exports).replaceAll("./dist/", "./dist/dist/")));
});

test("the lockfile names no registry", () => {
  expect(readFileSync(join(ROOT, "pnpm-lock.yaml"), "utf8")).not.toMatch(/\btarball: /);
});
