import type { Batch, Place, Unifier } from "@eunify/core";
import { MaudeLayout, read, type MaudeProblem } from "@eunify/lang-maude";
import type { Task } from "../../task.js";
import type { Request } from "../arguments.js";
import { maudeFiles } from "../maude-files.js";
import type { Closing, Report } from "../reports.js";
import { setUp } from "../setup.js";
import { solve } from "../solve.js";

export async function run(request: Request): Promise<void> {
  const setup = await setUp(request);
  const layout = request.json || request.count ? undefined : new MaudeReport();
  setup.input.loaded = new Map();
  const files = maudeFiles(setup.input.name, setup.input.loaded);
  await solve(setup, read(setup.input.text, { timeout: request.timeout, reduce: request.reduce, ...files }), layout);
}

/** Maude's own layout. A command that cannot be read shows on standard error alone, as in Maude. */
class MaudeReport implements Report<MaudeProblem> {
  readonly pending = new MaudeLayout();
  readonly tidy = false;
  readonly showsDerivation = false;
  private begun = false;

  begin(_number: number, _place: Place, entry: MaudeProblem | undefined): void {
    this.begun = entry !== undefined;
    if (entry !== undefined) this.pending.begin(entry);
  }

  unifier(_task: Task, unifier: Unifier, number: number): void {
    this.pending.unifier(unifier, number);
  }

  batch(batch: Batch): ((number: number) => void) | undefined {
    return this.pending.batch(batch);
  }

  end({ count, status, message }: Closing): void {
    if (this.begun && status !== "error") this.pending.end(count, status, message);
  }
}
