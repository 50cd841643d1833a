import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { packages, ROOT } from "../workspace.js";
import { install, tarball } from "./scratch.js";
import { run } from "./shell.js";

const EXAMPLES = join(ROOT, "tools/examples");
const NAMES = readdirSync(EXAMPLES).filter((name) => existsSync(join(EXAMPLES, name, "main.js")));
const IDS = packages().map(({ id }) => id);

let folder;
beforeAll(() => void (folder = install("examples", IDS.map(tarball))));

test.each(NAMES)("the example %s prints its expected.txt", (name) => {
  cpSync(join(EXAMPLES, name), join(folder, name), { recursive: true });
  const expected = readFileSync(join(EXAMPLES, name, "expected.txt"), "utf8");
  expect(run(folder, process.execPath, join(name, "main.js"))).toBe(expected);
});
