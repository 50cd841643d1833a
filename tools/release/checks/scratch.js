// Folders outside the checkout, and what the checks do in them.
import { cpSync, existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { inject } from "vitest";
import { packages, ROOT } from "../workspace.js";
import { run } from "./shell.js";

export function emptyFolder(name) {
  const folder = join(inject("scratch"), name);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  return folder;
}

export function tarball(id) {
  const { name, version } = packages().find((each) => each.id === id).manifest;
  return join(inject("scratch"), "tarballs", `${name.replace("@", "").replace("/", "-")}-${version}.tgz`);
}

/** A new project, with nothing in it but what npm installs. */
export function install(name, specifiers, npm = ["npm"]) {
  const folder = emptyFolder(name);
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }\n');
  run(folder, ...npm, "install", ...specifiers);
  return folder;
}

/** A new repository whose one commit is the working tree. */
export function copyOfCheckout(name) {
  const folder = emptyFolder(name);
  const files = run(ROOT, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
  for (const file of files) if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(folder, file));
  run(folder, "git", "init", "--initial-branch=main");
  run(folder, "git", "add", "--all");
  run(folder, "git", "-c", "user.name=check", "-c", "user.email=check@example.invalid", "commit", "--message=Copy");
  return folder;
}

/** Compiles a program of ../programs as strict TypeScript, our declarations included, and gives what it prints. */
export function compileAndRun(folder, program) {
  cpSync(new URL(`../programs/${program}.ts`, import.meta.url), join(folder, `${program}.ts`));
  const options = ["--strict", "--target", "es2022", "--module", "nodenext", "--skipLibCheck", "false"];
  run(folder, process.execPath, join(ROOT, "node_modules/typescript/bin/tsc"), ...options, `${program}.ts`);
  return run(folder, process.execPath, `${program}.js`);
}

export const eunify = (folder, ...args) => run(folder, join(folder, "node_modules/.bin/eunify"), ...args);
