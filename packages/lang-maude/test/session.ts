import { combine } from "@eunify/combinator";
import type { ReadOptions } from "@eunify/core/language";
import { MaudeLayout, read, type MaudeProblem } from "@eunify/lang-maude";
import { ac } from "@eunify/theory-ac";
import { au } from "@eunify/theory-au";
import { comm } from "@eunify/theory-comm";
import { free } from "@eunify/theory-free";
import { idem } from "@eunify/theory-idem";
import { iter } from "@eunify/theory-iter";
import { sorts } from "@eunify/theory-sorts";
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";

export const solver = combine([free(), sorts(), ac(), au(), comm(), idem(), iter()]);

const folder = new URL("samples/", import.meta.url);
export const samples = readdirSync(folder).map((name) => readFileSync(new URL(name, folder), "utf8"));

/** The problems of a text that has no error. */
export function problems(text: string, options?: ReadOptions): MaudeProblem[] {
  return [...read(text, options)].flatMap((entry) => {
    if (entry.kind === "error") throw entry.error;
    return entry.kind === "problem" ? [entry] : [];
  });
}

/** A term in prefix form, which shows how it was parsed. */
export function tree(term): string {
  if (term.op.kind !== "symbol") return String(term.value);
  const name = term.op.name.replaceAll("`", "");
  return term.args.length === 0 ? name : `${name}(${term.args.map(tree).join(", ")})`;
}

/** One line for each entry: the equations of a problem, or the place and text of a message. */
export function outline(text: string, options?: ReadOptions): string[] {
  return [...read(text, options)].map((entry) => {
    if (entry.kind === "warning") return `warning: ${entry.message}`;
    if (entry.kind === "error")
      return `${entry.error.place!.line}:${entry.error.place!.column}: ${entry.error.message}`;
    return entry.problem.equations.map(({ left, right }) => `${tree(left)} = ${tree(right)}`).join(" & ");
  });
}

/** The answers to a text, in Maude's layout. */
export function answers(text: string): string {
  const layout = new MaudeLayout();
  for (const entry of problems(text)) {
    const solutions = solver.solve(entry.problem, { tidy: false, limit: entry.limit, minimal: entry.minimal });
    let count = 0;
    layout.begin(entry);
    for (const unifier of solutions) layout.unifier(unifier, ++count);
    layout.end(count, solutions.status);
  }
  return new TextDecoder().decode(layout.take());
}

/** What Maude itself prints for a text; undefined where it is not installed. */
export function maude(text: string): { output: string; warnings: string } | undefined {
  const flags = ["-no-banner", "-no-prelude", "-no-wrap", "-no-advise", "-batch"];
  const input = `set show timing off .\n${text}\n`;
  const run = spawnSync("maude", flags, { input, encoding: "utf8", timeout: 60_000, maxBuffer: 1 << 28 });
  if (run.error !== undefined && "code" in run.error && run.error.code === "ENOENT") return undefined;
  return { output: run.stdout.replaceAll("Maude> ", "").replace(/Bye.\n$/, ""), warnings: run.stderr };
}
