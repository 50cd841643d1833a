import { symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { packages, ROOT } from "../workspace.js";
import { copyOfCheckout } from "./scratch.js";
import { run } from "./shell.js";

const versions = (root) => Object.fromEntries(packages(root).map(({ id, manifest }) => [id, manifest.version]));

/** Runs `changeset version`, with one more changeset if one is given, and gives the packages whose version changed. */
function release(copy, changeset) {
  const before = versions(copy);
  if (changeset) writeFileSync(join(copy, ".changeset/check.md"), `---\n${changeset}\n---\n\nA change.\n`);
  run(copy, join(ROOT, "node_modules/.bin/changeset"), "version");
  return Object.entries(versions(copy)).flatMap(([id, version]) => (version === before[id] ? [] : id));
}

function scratchCopy(name) {
  const copy = copyOfCheckout(name);
  symlinkSync(join(ROOT, "node_modules"), join(copy, "node_modules"));
  return copy;
}

test("the pending changesets keep every package at 0.x, which the peer ranges say", () => {
  const copy = scratchCopy("pending");
  release(copy);
  for (const [id, version] of Object.entries(versions(copy))) expect(version, id).toMatch(/^0\.[1-9]/);
});

test("a changeset for one theory raises it and the packages that hold it, and neither the core nor another theory", () => {
  const copy = scratchCopy("one-theory");
  release(copy);
  expect(release(copy, '"@eunify/theory-ac": minor')).toEqual(["eunify", "testkit", "theory-ac"]);
  expect(release(copy, '"@eunify/theory-group": major')).toEqual(["theory-group"]);
});

test("a minor release of the core raises no theory", () => {
  const copy = scratchCopy("core");
  release(copy);
  expect(release(copy, '"@eunify/core": minor')).toEqual(["core", "eunify"]);
});
