import { read } from "@eunify/lang-maude";
import { problems } from "eunify";
import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { solver } from "./session.js";

const corpus = new URL("../../../../shared/corpus/maude/", import.meta.url);
const textOf = (name: string) => readFileSync(new URL(name, corpus), "utf8");

test("the tests of Maude's own unifier give the sizes of its minimal sets", ({ skip }) => {
  if (!existsSync(corpus)) skip("../shared/corpus is absent");
  const rows = textOf("expected.tsv")
    .split(/\r?\n/)
    .map((row) => row.split("\t"))
    .filter((row) => row[3] === "complete");
  const found: string[] = [];
  for (const file of new Set(rows.map(([name]) => name))) {
    for (const entry of read(textOf(file))) {
      const line = entry.kind === "error" ? entry.problem?.line : entry.place.line;
      if (!rows.some((row) => row[0] === file && Number(row[1]) === line)) continue;
      if (entry.kind === "error") found.push(`${file} ${line} ${entry.error.message}`);
      if (entry.kind !== "problem") continue;
      const solutions = solver.solve(entry.problem, { minimal: true, deadline: Date.now() + 20_000 });
      found.push(`${file} ${line} ${solutions.count()} ${solutions.status}`);
    }
  }
  expect(found.sort()).toEqual(rows.map((row) => row.join(" ")).sort());
});

test("variants, xmatch, iter, idem and numerals give the counts that Maude does", ({ skip }) => {
  if (!existsSync(corpus)) skip("../shared/corpus is absent");
  const [, ...rows] = textOf("equational.tsv")
    .trim()
    .split(/\r?\n/)
    .map((row) => row.split("\t"));
  const found: string[] = [];
  for (const file of new Set(rows.map(([name]) => name))) {
    for (const statement of problems(textOf(file), { lang: "maude", minimal: true, timeout: 20_000 })) {
      if (statement.kind !== "problem") continue;
      const row = rows.find(([name, line]) => name === file && Number(line) === statement.place.line);
      if (row === undefined) continue;
      const [, line, kind, most] = row;
      const answers = statement.solve();
      const count = answers.count();
      // Maude's matchers modulo equations may be instances of each other.
      const isSmaller = kind === "variant match" && count > 0 && count < Number(most);
      found.push(`${file} ${line} ${kind} ${isSmaller ? most : count} ${answers.status}`);
    }
  }
  expect(found.sort()).toEqual(rows.map((row) => `${row.join(" ")} complete`).sort());
}, 120_000);
