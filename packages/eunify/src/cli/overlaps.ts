import type { Analysis, Overlap, Overlaps } from "../languages/language.js";
import { deadlineOf } from "../options.js";
import { isTerminal, STDERR, STDOUT } from "./descriptor.js";
import { Diagnostics, messageOf, noteEnding, type Ending } from "./diagnostics.js";
import { Output, PendingText } from "./output.js";
import { Progress } from "./progress.js";
import { summary } from "./reports.js";
import type { Setup } from "./setup.js";

/** `eunify overlaps`. JSON records stream; a report for people waits for the end, as it starts with a summary. */
export async function overlaps(setup: Setup, analyse: Analysis): Promise<void> {
  const { request, solver, input } = setup;
  const { json, ignoreConditions, reflectRoots, self, rules, limit } = request;
  const html = request.html === undefined ? undefined : (await import("./html.js")).overlapFile(request.html, setup);
  const lists = !json && !request.count && html === undefined;
  const diagnostics = new Diagnostics(input);
  const pending = new PendingText();
  const output = new Output(pending);
  const write = (line: string): void => {
    pending.add(`${line}\n`);
    output.flushIfFull();
  };
  const streams = json && !request.count;
  const progress = new Progress(isTerminal(STDERR) && !(streams && isTerminal(STDOUT)));

  const kept: Overlap[] = [];
  let found: Overlaps | undefined;
  let count = 0;
  let status: Ending;
  let message: string | undefined;
  try {
    found = analyse(input.text, solver, {
      ignoreConditions,
      reflectRoots,
      self,
      rules,
      limit,
      deadline: deadlineOf(request),
      signal: output.heartbeat,
      smt: setup.smt,
      progress: (done, total) => progress.show(done, total, count),
    });
    for (const warning of found.warnings) diagnostics.warning(warning);
    html?.check();
    for (const overlap of found) {
      if (streams) write(overlap.stringify?.() ?? JSON.stringify(overlap));
      else if (lists) kept.push(overlap);
      html?.add(overlap);
      count++;
    }
    progress.clear();
    status = found.status;
    html?.write(found);
    if (lists) for (const line of found.report(kept)) write(line);
  } catch (error) {
    progress.clear();
    output.flush();
    status = diagnostics.error(error);
    if (status === "error") message = messageOf(error);
  }

  noteEnding(status);
  if (json) write(JSON.stringify({ count, rules: found?.rules ?? 0, status, message }));
  else if (status !== "error" && (!lists || status !== "complete")) pending.add(summary(count, "overlap", status));
  output.flush();
}
