import { combine } from "@eunify/combinator";
import type { Place, Solver, Theory } from "@eunify/core";
import type { Entry, ProblemEntry } from "@eunify/core/language";
import { deadlineOf, type SearchOptions } from "../options.js";
import { Task } from "../task.js";
import { usageError, type Request } from "./arguments.js";
import { Diagnostics, messageOf, noteEnding } from "./diagnostics.js";
import type { Explainer } from "./explainer.js";
import { readFile, readInput } from "./input.js";
import { Output, printError } from "./output.js";
import { JsonReport, TextReport, type Report } from "./reports.js";

/** `eunify solve`. It loads the one language that it needs. */
export async function solve(request: Request, theories: readonly Theory[]): Promise<void> {
  const solver = combine(theories);
  if (request.language === "kore" && request.definition === undefined) {
    throw usageError("KORE patterns need --definition FILE; for the rules of a definition, use eunify overlaps");
  }
  const input = readInput(request.input);
  const explainer = request.explain ? new (await import("./explainer.js")).Explainer(request.dot) : undefined;
  const reading = { timeout: request.timeout };
  const run = <P extends ProblemEntry>(entries: Iterable<Entry<P>>, own?: Report<P>): void => {
    const iterator = entries[Symbol.iterator]();
    const ahead = own === undefined && !request.json ? firstTwoProblems(iterator) : [];
    const report =
      own ?? (request.json ? new JsonReport() : new TextReport(ahead.filter(isProblem).length > 1, request.count));
    const session = new Session(request, solver, report, new Diagnostics(input), explainer);
    try {
      for (const entry of ahead) session.take(entry);
      for (let next = iterator.next(); next.done !== true; next = iterator.next()) session.take(next.value);
    } finally {
      session.finish();
    }
  };
  switch (request.language) {
    case "eun":
      return run((await import("@eunify/lang-eun")).read(input.text, { ...reading, theories }));
    case "gp2":
      return run((await import("../languages/gp2.js")).read(input.text, reading));
    case "maude": {
      const { read, MaudeReport } = await import("./maude.js");
      return run(read(input.text, reading), request.json || request.count ? undefined : new MaudeReport());
    }
    case "kore": {
      const { read, readDefinition } = await import("../languages/kore.js");
      const file = readFile(request.definition ?? "-");
      const diagnostics = new Diagnostics(file);
      let definition;
      try {
        definition = readDefinition(file.text, reading);
      } catch (error) {
        return void diagnostics.error(error);
      }
      for (const warning of definition.warnings) diagnostics.warning(warning);
      return run(read(input.text, definition, reading));
    }
  }
}

function isProblem(entry: Entry): boolean {
  return entry.kind === "problem" || (entry.kind === "error" && entry.problem !== undefined);
}

function firstTwoProblems<P extends ProblemEntry>(iterator: Iterator<Entry<P>>): Entry<P>[] {
  const entries: Entry<P>[] = [];
  for (let found = 0; found < 2;) {
    const next = iterator.next();
    if (next.done === true) break;
    entries.push(next.value);
    if (isProblem(next.value)) found++;
  }
  return entries;
}

/** Answers the entries of one input in turn. */
class Session<P extends ProblemEntry> {
  private readonly output: Output;
  private problems = 0;

  constructor(
    private readonly request: Request,
    private readonly solver: Solver,
    private readonly report: Report<P>,
    private readonly diagnostics: Diagnostics,
    private readonly explainer: Explainer | undefined,
  ) {
    this.output = new Output(report.pending);
  }

  take(entry: Entry<P>): void {
    if (entry.kind === "problem") return this.answer(entry);
    if (entry.kind === "error" && entry.problem !== undefined) {
      this.report.begin(++this.problems, entry.problem, undefined);
      return this.fail(entry.error, entry.problem, 0);
    }
    this.output.flush();
    if (entry.kind === "warning") this.diagnostics.warning(entry);
    else this.diagnostics.error(entry.error);
  }

  finish(): void {
    this.output.flush();
    if (this.problems === 0 && !process.exitCode) printError("eunify: warning: the input has no problem\n");
  }

  private answer(entry: P): void {
    const { request, report, output, explainer } = this;
    const { limit, minimal, bound } = request;
    const task = new Task(entry, this.solver);
    const options: SearchOptions & { tidy: boolean } = {
      limit,
      minimal,
      bound,
      deadline: deadlineOf(request),
      signal: output.heartbeat,
      tidy: report.tidy,
    };
    let count = 0;
    report.begin(++this.problems, entry.place, entry);
    try {
      const solutions = task.search(options);
      if (request.count) count = solutions.count();
      for (let unifier = solutions.take(); unifier !== undefined; unifier = solutions.take()) {
        report.unifier(task, unifier, count + 1);
        count++;
        output.flushIfFull();
      }
      const derivation = explainer?.explain(task, options);
      noteEnding(solutions.status);
      report.end({ count, status: solutions.status, derivation });
      if (derivation !== undefined && !report.showsDerivation) output.write(explainer?.format(derivation) ?? "");
    } catch (error) {
      this.fail(error, entry.place, count);
    }
    output.flushIfFull();
  }

  private fail(error: unknown, place: Place, count: number): void {
    this.output.flush();
    const status = this.diagnostics.error(error, place);
    this.report.end({ count, status, message: status === "error" ? messageOf(error) : undefined });
  }
}
