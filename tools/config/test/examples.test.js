import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { examples, linkedFolder, runExample, TUTORIAL } from "../examples.js";

const at = (path) => new URL(`../../../${path}`, import.meta.url);

const pages = [
  "README.md",
  ...readdirSync(at("docs")).map((name) => `docs/${name}`),
  ...readdirSync(at("packages")).map((id) => `packages/${id}/README.md`),
].filter((page) => page.endsWith(".md") && page !== TUTORIAL && existsSync(at(page)));

test("a page's files, commands and programs are found", () => {
  const page =
    "```eun file=a.eun\nX = a\n```\n\n```console\n$ one\n1\n$ two\n```\n\n```js\nf();\n```\n\n```output\n3\n```\n";
  expect(examples(page)).toEqual([
    { line: 5, files: { "a.eun": "X = a\n" }, command: "one", expected: "1\n" },
    { line: 5, files: {}, command: "two", expected: "" },
    { line: 11, files: { "example-11.mjs": "f();\n" }, command: "node example-11.mjs", expected: "3\n" },
  ]);
});

test("output that nothing would be compared with is an error", () => {
  expect(() => examples("```ts\nf();\n```\n\n```output\n3\n```\n")).toThrow("line 5");
  expect(() => examples("```console\neunify a.eun\n```\n")).toThrow("line 1");
});

for (const page of pages) {
  const steps = examples(readFileSync(at(page), "utf8"));
  if (steps.length === 0) continue;
  describe(page, () => {
    let folder;
    beforeAll(() => void (folder = linkedFolder()));
    afterAll(() => rmSync(folder, { recursive: true }));
    for (const step of steps) {
      test(`line ${step.line}: ${step.command}`, () => expect(runExample(step, folder)).toBe(step.expected));
    }
  });
}
