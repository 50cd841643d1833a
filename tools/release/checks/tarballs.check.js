import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import { beforeAll, describe, expect, test } from "vitest";
import { BASE, bundle, sizes } from "../sizes.js";
import { packages, readManifest, ROOT } from "../workspace.js";
import { compileAndRun, eunify, install, tarball } from "./scratch.js";
import { run } from "./shell.js";

const IDS = packages().map(({ id }) => id);
/** What a theory may depend on, beside the core. */
const SHARED = ["conditions", "rewrite"];
const SQUARE = 'op * [builtin "INT.mul"]; X * X = 2';

let folder;
beforeAll(() => void (folder = install("all", IDS.map(tarball))));

describe.each(packages())("$manifest.name", ({ id, manifest: { name } }) => {
  const installed = () => join(folder, "node_modules", name);

  test("has its licence, README and packaging fields", () => {
    expect(readdirSync(installed())).toEqual(expect.arrayContaining(["LICENSE", "README.md"]));
    const manifest = readManifest(installed());
    // eunify loads this one with `require`, which takes an ES module only from these versions on.
    const node = id === "smt" ? "^20.19.0 || >=22.12.0" : ">=20";
    expect(manifest).toMatchObject({ license: "MIT", sideEffects: false, engines: { node } });
    if (id.startsWith("theory-")) {
      const needs = Object.keys(manifest.dependencies ?? {}).filter(
        (each) => !SHARED.includes(each.slice("@eunify/".length)),
      );
      expect([needs, Object.keys(manifest.peerDependencies)]).toEqual([[], ["@eunify/core"]]);
    }
  });

  test("loads by each of its entry points", () => {
    const imports = Object.keys(readManifest(installed()).exports).map((path) => `import "${name}${path.slice(1)}";`);
    expect(run(folder, process.execPath, "--input-type=module", "-e", imports.join(""))).toBe("");
  });

  test("passes publint", async () => {
    const { messages, pkg } = await publint({ pkgDir: installed(), pack: false, level: "warning" });
    expect(messages.map((message) => formatMessage(message, pkg))).toEqual([]);
  });

  test("passes are-the-types-wrong", () => {
    const attw = join(ROOT, "tools/release/node_modules/.bin/attw");
    const { analysis } = JSON.parse(
      run(folder, attw, tarball(id), "--profile=esm-only", "--format=json", "--no-definitely-typed"),
    );
    expect(analysis.types).toEqual({ kind: "included" });
  });
});

describe("installed with npm in an empty folder", () => {
  test("the command solves a problem, and knows its version", () => {
    expect(eunify(folder, "-e", "f(X, g(a)) = f(b, Y)")).toBe("X = b, Y = g(a)\n1 unifier.\n");
    expect(eunify(folder, "--version")).toContain(readManifest(join(ROOT, "packages/eunify")).version);
  });

  test("the command loads a plugin by its package's name", () => {
    const problem = "op * [group]; U * U = m * m";
    expect(eunify(folder, "--plugin", "@eunify/theory-group", "-e", problem)).toBe("U = m\n1 unifier.\n");
  });

  test("the command finds @eunify/smt", () => {
    expect(eunify(folder, "--smt", "-e", SQUARE)).toBe("No unifier.\n");
  });

  test("the command works without @eunify/smt, and says where it is needed", () => {
    const without = install("without-smt", IDS.filter((id) => id !== "smt").map(tarball));
    expect(readdirSync(join(without, "node_modules"))).not.toContain("z3-solver");
    expect(eunify(without, "-e", SQUARE)).toContain("1 unifier.");
    expect(eunify(without, "check", "-e", "rule f(a) = b")).toContain("confluent");
    expect(() => eunify(without, "--smt", "-e", SQUARE)).toThrow("needs the package @eunify/smt");
  });

  test("a strict program uses the library", () => {
    expect(compileAndRun(folder, "library")).toBe("X = b, Y = g(a)\n");
  });

  test("a strict program knows the names in the bindings of eunify/data", () => {
    expect(compileAndRun(folder, "data")).toBe("Ada { born: 1815 }\n");
  });

  test("a strict program composes the core, the combinator and two theories, with nothing else installed", () => {
    const ids = ["combinator", "core", "theory-ac", "theory-free"];
    const alone = install("composed", ids.map(tarball));
    expect(readdirSync(join(alone, "node_modules/@eunify")).sort()).toEqual(ids);
    expect(compileAndRun(alone, "composed")).toBe("[ 'a', 'b' ] complete\n");
  });
});

describe("a user's bundle", () => {
  test("of the core, the combinator and the free theory has nothing else, and at most 20 kB", () => {
    const { bytes, ids } = bundle(BASE, folder);
    expect(ids).toEqual(["combinator", "core", "theory-free"]);
    expect(bytes).toBeLessThanOrEqual(20_000);
  });

  test.each(IDS.filter((id) => id.startsWith("theory-")))("of %s has no other theory", (id) => {
    expect(
      bundle(`export * from "@eunify/${id}";`, folder).ids.filter((each) => each !== "core" && !SHARED.includes(each)),
    ).toEqual([id]);
  });

  test("that takes only terms from eunify has no theory", () => {
    expect(bundle('export { apply, Signature } from "eunify";', folder).ids).toEqual(["core"]);
  });

  test("of eunify/data has three theories, and no language", () => {
    const { ids } = bundle('export * from "eunify/data";', folder);
    expect(ids).toEqual(["combinator", "core", "eunify", "theory-ac", "theory-au", "theory-free"]);
  });

  test("of algebra has the native notation, and no other language", () => {
    const { ids } = bundle('export { algebra } from "eunify";', folder);
    expect(ids.filter((id) => id.startsWith("lang-"))).toEqual(["lang-eun"]);
  });

  test("has the sizes in docs/releasing.md, within 0.5 kB or 5%", () => {
    const rows = readFileSync(join(ROOT, "docs/releasing.md"), "utf8").matchAll(/^\| (.*?) +\| ([\d.]+) kB +\|$/gm);
    const stated = new Map(Array.from(rows, ([, label, size]) => [label, 1000 * size]));
    const isStated = ([label, bytes]) => Math.abs(stated.get(label) - bytes) <= Math.max(500, bytes / 20);
    expect(
      sizes(folder).filter((row) => !isStated(row)),
      "run `pnpm reports`",
    ).toEqual([]);
  });
});
