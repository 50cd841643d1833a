// These run a copy of the built command, so build first.
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Script } from "node:vm";
import { expect, onTestFinished, test } from "vitest";

/** The command as another version of Node finds it. */
function withoutBytecode() {
  const root = mkdtempSync(join(tmpdir(), "eunify-bytecode-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const part of ["bin", "dist/bundles", "package.json"]) {
    const filter = (path) => !path.endsWith(".bytecode");
    cpSync(new URL(`../${part}`, import.meta.url), join(root, part), { recursive: true, filter });
  }
  const folder = join(root, "dist/bundles");
  return {
    folder,
    stored: () => readdirSync(folder).filter((name) => name.includes(".bytecode")),
    run(flags = []) {
      const args = [...flags, join(root, "bin/eunify.js"), "-e", "X = a"];
      const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8", env: {} });
      expect([status, stdout, stderr]).toEqual([0, "X = a\n1 unifier.\n", ""]);
    },
  };
}

const NAME = readdirSync(new URL("../dist/bundles", import.meta.url)).find(
  (name) => name.startsWith("eun.") && name.includes(process.version),
);

test("the first run stores bytecode that this Node accepts", () => {
  const { folder, stored, run } = withoutBytecode();
  run();
  expect(stored()).toEqual([NAME]);
  const [source, cachedData] = [readFileSync(join(folder, "eun.js"), "latin1"), readFileSync(join(folder, NAME))];
  expect(new Script(source, { cachedData }).cachedDataRejected).toBe(false);
  run();
});

test("the bytecode of an earlier bundle is not used", () => {
  const { folder, stored, run } = withoutBytecode();
  run();
  const bundle = join(folder, "eun.js");
  writeFileSync(bundle, `${readFileSync(bundle, "latin1").slice(0, -1)}x`);
  run();
  expect(stored()).toHaveLength(2);
});

test("a run with flags for Node stores none", () => {
  const { stored, run } = withoutBytecode();
  run(["--max-old-space-size=300"]);
  expect(stored()).toEqual([]);
});

test("the command runs where the bytecode cannot be stored, and leaves no draft", () => {
  const { folder, stored, run } = withoutBytecode();
  mkdirSync(join(folder, NAME));
  run();
  expect(stored()).toEqual([NAME]);
});

test("the command runs with bytecode that is not whole", () => {
  const { folder, run } = withoutBytecode();
  run();
  writeFileSync(join(folder, NAME), readFileSync(join(folder, NAME)).subarray(0, 5000));
  run();
});
