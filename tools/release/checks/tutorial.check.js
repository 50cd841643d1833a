import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { examples, fencedBlocks, runExample, TUTORIAL, writeFiles } from "../../config/examples.js";
import { RELEASED, ROOT } from "../workspace.js";
import { emptyFolder } from "./scratch.js";
import { run } from "./shell.js";

test.each([
  ["present", join(ROOT, TUTORIAL)],
  ["released", join(RELEASED, "tutorial.txt")],
])("the %s tutorial's plugin builds against the tarballs, passes the kit and runs through --plugin", (name, path) => {
  const page = readFileSync(path, "utf8");
  const folder = emptyFolder(`${name}-tutorial`);
  let printed = "";
  for (const { lang, file, text } of fencedBlocks(page)) {
    if (file !== undefined) writeFiles(folder, { [file]: text });
    // The pnpm commands are for the checkout, where they make ../tarballs. That has been done.
    else if (lang === "sh" && !text.includes("pnpm")) printed += run(folder, "bash", "-ec", text);
  }
  expect(printed).toMatch(/^[1-9]\d* problems passed$/m);

  const steps = examples(page);
  expect(steps.some(({ command }) => command.includes("--plugin"))).toBe(true);
  for (const step of steps) expect(runExample(step, folder)).toBe(step.expected);
});
