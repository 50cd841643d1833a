import { existsSync, readFileSync } from "node:fs";
import { check, readProgram } from "@eunify/lang-gp2";
import { describe, expect, test } from "vitest";
import { solver } from "../notation.js";

const folder = new URL("../../../../../shared/corpus/gp2-confluence/", import.meta.url);
const present = existsSync(folder);
const textOf = (name) => readFileSync(new URL(name, folder), "utf8");
if (!present) console.warn("The corpus is not in ../shared/corpus/gp2-confluence, so its tests are skipped.");
const rows = present ? textOf("expected.tsv").trim().split("\n").slice(1) : [];

describe.skipIf(!present)("loops with known verdicts", () => {
  test.each(rows.map((row) => row.split("\t")))("%s: {%s}! %s", (file, rules, option, right) => {
    const options = { rules: rules.split(","), reflectRoots: option === "--reflect-roots" };
    const [{ verdict }] = check(readProgram(textOf(file)), solver, options);
    expect(right.split(",")).toContain(verdict);
  });
});
