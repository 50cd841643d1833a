import { cpSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { linkedFolder, writeFiles } from "../../config/examples.js";
import { brokenDeclarations } from "../compatibility/declarations.js";
import { commandOutcome } from "../compatibility/outcomes.js";
import { recorded, RELEASED } from "../workspace.js";

/** Types whose values only eunify makes, so that they may gain members. */
const ONLY_READ = [
  "@eunify/core: Context",
  "@eunify/core: Term",
  "@eunify/lang-kore: Overlap",
  "@eunify/lang-kore: OverlapRecord",
  "@eunify/lang-kore: OverlapText",
  "@eunify/lang-kore: RuleText",
  "@eunify/lang-maude: MaudeProblem",
  "@eunify/testkit: Report",
];

const folder = linkedFolder();
afterAll(() => rmSync(folder, { recursive: true }));

test("programs that compiled against the released entry points still do", () => {
  const reports = readdirSync(join(RELEASED, "api"), { recursive: true })
    .filter((path) => path.endsWith(".api.md"))
    .map((path) => {
      const report = readFileSync(join(RELEASED, "api", path), "utf8");
      const entry = basename(path, ".api.md");
      return [/"(.*)"/.exec(report)[1] + (entry === "index" ? "" : `/${entry}`), report];
    });
  expect(reports.map(([specifier]) => specifier)).toContain("@eunify/core/language");
  expect(brokenDeclarations(Object.fromEntries(reports), folder, ONLY_READ)).toEqual([]);
});

describe("a released command line has the same exit status, and each JSON field that it had", () => {
  cpSync(join(RELEASED, "inputs"), folder, { recursive: true });
  test.each(recorded("commands.jsonl").map(({ args, outcome }) => [args.join(" "), args, outcome]))(
    "eunify %s",
    (_, args, outcome) => {
      expect(commandOutcome(join(folder, "node_modules/.bin/eunify"), args, folder)).toMatchObject(outcome);
    },
  );
});

describe("the comparison of declarations", () => {
  const OLD = `
    export interface Term { readonly size: number; readonly name?: string; }
    export interface Plugin { step(term: Term): boolean; }
    export class Store { constructor(room?: number); put(key: string | number): void; }
    export type Step = { readonly kind: "fail"; readonly rule?: string } | { readonly kind: "done" };
    export function solve(input: string | Term, options?: { readonly limit?: number }): Term[];`;
  const READS = "may give what it did not";
  const TAKES = "no longer takes all that it did";

  function breaks(now, specifier = "sample") {
    writeFiles(join(folder, "node_modules/sample"), {
      "package.json": '{ "name": "sample", "type": "module", "exports": "./index.js" }',
      "index.d.ts": now.replace(/export (?=class|function)/g, "export declare "),
    });
    return brokenDeclarations({ [specifier]: `\`\`\`ts\n${OLD}\n\`\`\`` }, folder, ["sample: Term"]);
  }

  test.each([
    ["a removed export", "function solve", "function run", "solve is gone"],
    ["a narrowed parameter", "input: string | Term", "input: Term", `solve(input) ${TAKES}`],
    ["a narrowed parameter of a method", "key: string | number", "key: string", `Store.put(key) ${TAKES}`],
    ["a parameter that has become required", "room?", "room", `Store(room) ${TAKES}`],
    ["a removed parameter", "room?: number", "", "Store(room) is gone"],
    [
      "a new required parameter",
      "input: string | Term, options?: { readonly limit?: number }",
      "input: string | Term, options: { readonly limit?: number } | undefined, more: Term",
      `solve ${READS}`,
    ],
    ["a removed option", "limit?", "most?", "solve(options).limit is gone"],
    ["a changed field", "size: number", "size: bigint", `Term.size ${READS}`],
    ["a field that has become optional", "size:", "size?:", `Term.size ${READS}`],
    ["a removed optional field", "readonly name?: string;", "", "Term.name is gone"],
    ["a removed field of one case", "; readonly rule?: string", "", "Step.rule is gone"],
    ["a new case", '{ readonly kind: "done" }', '$& | { readonly kind: "wait" }', `Step ${READS}`],
    ["a new duty of a plugin", "step(", "start(): void; step(", "Plugin.start is new, and required"],
    ["more that a plugin must take", "term: Term", "term: Term | null", `Plugin.step(term) ${READS}`],
  ])("finds %s", (_, from, to, message) => {
    expect(breaks(OLD.replace(from, to))).toEqual([`sample: ${message}`]);
  });

  test("finds a removed entry point", () => {
    expect(breaks(OLD, "sample/part")).toContain("sample/part: is gone");
  });

  test("accepts new exports, options and optional duties, wider parameters, and more to read", () => {
    const now = OLD.replace("readonly size", "readonly depth: number; readonly size")
      .replace("step(", "start?(): void; step(")
      .replace("key: string", "key: bigint | string")
      .replace("limit?: number", "limit?: number; readonly bound?: number");
    expect(breaks(`${now} export function more(): void;`)).toEqual([]);
  });
});
