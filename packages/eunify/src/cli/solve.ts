import type { Batch, Engine, Place } from "@eunify/core";
import type { Entry, ProblemEntry } from "@eunify/core/language";
import { deadlineOf, type SearchOptions } from "../options.js";
import { Result } from "../reduction.js";
import { Task } from "../task.js";
import type { Request } from "./arguments.js";
import { Diagnostics, messageOf, noteEnding } from "./diagnostics.js";
import type { Explainer } from "./explainer.js";
import { hasSeveralProblems } from "./look-ahead.js";
import { tune, TUNING } from "./optimiser.js";
import { Output, printError } from "./output.js";
import { JsonReport, TextReport, type Report } from "./reports.js";
import type { Setup } from "./setup.js";

const MANY_PROBLEMS = 200;
const HUGE_TEXT = 20_000_000;
const LARGEST_UNFINISHED = 10_000_000;

/** `eunify solve`. `layout` is the language's own, to use in place of the common ones. */
export async function solve<P extends ProblemEntry>(
  { request, solver, input }: Setup,
  entries: Iterable<Entry<P>>,
  layout?: Report<P>,
): Promise<void> {
  const explainer = request.explain ? new (await import("./explainer.js")).Explainer(request.dot) : undefined;
  let isTuned = input.text.length > HUGE_TEXT;
  if (isTuned) tune(TUNING.hugeText);
  const iterator = entries[Symbol.iterator]();
  const ahead: Entry<P>[] = [];
  const several = layout === undefined && !request.json && hasSeveralProblems(iterator, input.text, ahead);
  const report = layout ?? (request.json ? new JsonReport() : new TextReport(several, request.count));
  const session = new Session(request, solver, report, new Diagnostics(input), explainer);
  // Each entry lives in a call of its own, so that a large problem is freed before the next is read.
  const takeNext = (): boolean => {
    const entry = ahead.pop() ?? (iterator.next().value as Entry<P> | undefined);
    if (isTuned && entry?.kind === "problem") {
      tune(TUNING.afterHugeText);
      isTuned = false;
    }
    if (entry !== undefined) session.take(entry);
    return entry !== undefined;
  };
  try {
    ahead.reverse();
    while (takeNext());
  } finally {
    session.finish();
  }
}

/** Answers the entries of one input in turn. */
class Session<P extends ProblemEntry> {
  private readonly output: Output;
  private problems = 0;
  private reductions = 0;
  private narrowings = 0;
  private batches = 0;
  /** The problems with a search of their own, which may rewrite too. */
  private searches = 0;
  /** How many unifiers of the present problem have been given. */
  private count = 0;

  constructor(
    private readonly request: Request,
    private readonly solver: Engine,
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
    else if (process.exitCode !== 2) this.warnOfUnused();
  }

  private warnOfUnused(): void {
    const { steps, bound, minimal } = this.request;
    const warn = (text: string): void => printError(`eunify: warning: ${text}\n`);
    if (this.reductions + this.searches === 0 && steps !== undefined)
      warn("--steps had no effect, as the input has no reduce");
    if (this.reductions < this.problems) return;
    if (bound !== undefined) warn("--bound has no effect on reduce, whose bound is --steps");
    if (minimal) warn("--minimal has no effect on reduce");
  }

  private answer(entry: P): void {
    const { request, report, output, explainer } = this;
    const { limit, minimal, bound, steps } = request;
    if (entry.query?.kind === "reduce") this.reductions++;
    if (this.problems === MANY_PROBLEMS) tune(TUNING.many);
    if (entry.search !== undefined) this.searches++;
    if (entry.query?.kind === "variants" && this.narrowings++ === 0) tune(TUNING.narrowing);
    const task = new Task(entry, this.solver);
    const options: SearchOptions & { tidy: boolean } = {
      limit,
      minimal,
      bound,
      steps,
      deadline: deadlineOf(request),
      signal: output.heartbeat,
      tidy: report.tidy,
    };
    if (entry.skip === undefined) [this.count, this.problems] = [0, this.problems + 1];
    report.begin(this.problems, entry.place, entry);
    try {
      const solutions = task.search(options);
      if (request.count) this.count = solutions.count();
      for (let unifier = solutions.take(); unifier !== undefined; unifier = solutions.take()) {
        // Rules that never end may double a term at each step. The bound is then the thing to report.
        if (solutions.message !== undefined && unifier instanceof Result && unifier.term.size > LARGEST_UNFINISHED)
          break;
        report.unifier(task, unifier, this.count + 1);
        this.count++;
        output.flushIfFull();
        const batch = solutions.batch?.();
        if (batch !== undefined) this.writeBatch(batch);
      }
      const derivation = explainer?.explain(task, options);
      noteEnding(solutions.status);
      report.end({ count: this.count, status: solutions.status, message: solutions.message, derivation });
      if (derivation !== undefined && !report.showsDerivation) output.write(explainer?.format(derivation) ?? "");
    } catch (error) {
      this.fail(error, entry.place, this.count);
    }
    output.flushIfFull();
  }

  private writeBatch(batch: Batch): void {
    const write = this.report.batch?.(batch);
    if (this.problems < MANY_PROBLEMS && this.batches++ === 0) tune(TUNING.run);
    while (write !== undefined && batch.next()) {
      write(++this.count);
      this.output.flushIfFull();
    }
  }

  private fail(error: unknown, place: Place, count: number): void {
    this.output.flush();
    const status = this.diagnostics.error(error, place);
    this.report.end({ count, status, message: status === "error" ? messageOf(error) : undefined });
    // The reader may take long to find the end of what it has given up.
    this.output.flush();
  }
}
