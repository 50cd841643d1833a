// These load the built package `@eunify/smt`, so build first.
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { defaultTheories, overlaps, unify } from "eunify";
import { expect, test } from "vitest";

const PACKAGE = fileURLToPath(new URL("..", import.meta.url));
const SQUARE = 'op * [builtin "INT.mul"]; X * X = 2';
const PROGRAM = `Main = {a, b}!
a(x, y: int) [ (1, x:y) | ] => [ (1, 0) | ] interface = {1} where x > 0 and y > 0
b(x, y: int) [ (1, x:y) | ] => [ (1, 1) | ] interface = {1} where x * y < x`;

function eunify(folder: string, ...args: string[]) {
  const options = { encoding: "utf8", env: { ...process.env, NODE_PATH: "" } } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, [join(folder, "bin/eunify.js"), ...args], options);
  return [status, stdout + stderr];
}

test("unify uses Z3 only with the option", () => {
  expect([unify(SQUARE).count(), unify(SQUARE, { smt: true }).count()]).toEqual([1, 0]);
  expect(() => unify(SQUARE, { smt: true, theories: defaultTheories() })).toThrow("neither theories nor simplify");
});

test("overlaps uses Z3 only with the option", () => {
  const rivals = (smt: boolean) =>
    [...overlaps(PROGRAM, { lang: "gp2", smt })].filter(({ rules }) => rules[0] !== rules[1]);
  expect([rivals(false).length, rivals(true).length]).toEqual([1, 0]);
});

test("the command finds the package, and ends by itself", () => {
  expect(eunify(PACKAGE, "--smt", "-e", SQUARE)).toEqual([0, "No unifier.\n"]);
});

test("without the package, only --smt is an error", () => {
  const folder = mkdtempSync(join(tmpdir(), "eunify-"));
  for (const part of ["bin", "dist/bundles", "package.json"])
    cpSync(join(PACKAGE, part), join(folder, part), { recursive: true });
  expect(eunify(folder, "-e", SQUARE)[0]).toBe(0);
  expect(eunify(folder, "--smt", "-e", SQUARE)).toEqual([2, expect.stringContaining("needs the package @eunify/smt")]);
  rmSync(folder, { recursive: true });
});
