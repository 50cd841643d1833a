import { basename } from "node:path";
import type { Verdict } from "@eunify/core/language";
import { CHECKERS } from "../../check/checkers.js";
import { formatVerdicts, tally } from "../../check/text.js";
import type { Verdicts } from "../../languages/language.js";
import { deadlineOf } from "../../options.js";
import { installedSmt } from "../../smt.js";
import type { Request } from "../arguments.js";
import { isTerminal, STDERR, STDOUT } from "../descriptor.js";
import { Diagnostics, messageOf, noteEnding, type Ending } from "../diagnostics.js";
import type { Input } from "../input.js";
import { maudeFiles } from "../maude-files.js";
import { print } from "../output.js";
import { Progress } from "../progress.js";
import { summary } from "../reports.js";
import { setUp } from "../setup.js";

/** `eunify check`. JSON records stream; a report for people waits for the end, as it starts with all the verdicts. */
export async function run(request: Request): Promise<void> {
  const setup = await setUp(request);
  const { solver, theories, input } = setup;
  const html = request.html === undefined ? undefined : (await import("../html.js")).verdictFile(request.html, setup);
  const { json, language, ignoreConditions, reflectRoots, rules, limit } = request;
  const diagnostics = new Diagnostics(input);
  const streams = json && !request.count;
  const progress = new Progress(isTerminal(STDERR) && !(streams && isTerminal(STDOUT)));
  const verdicts: Verdict[] = [];
  let notJudged: Verdicts["notJudged"];
  let status: Ending;
  let message: string | undefined;
  try {
    const found = CHECKERS[language](input.text, solver, {
      ignoreConditions,
      reflectRoots,
      rules,
      limit,
      theories,
      name: basename(input.name),
      deadline: deadlineOf(request),
      smt: installedSmt(),
      progress: (done, total) => progress.show(done, total, verdicts.length),
      onError(error) {
        diagnostics.error(error);
        message ??= messageOf(error);
      },
      ...maudeFiles(input.name, (input.loaded = new Map<string, Input>())),
    });
    for (const warning of found.warnings) diagnostics.warning(warning);
    if (found.notJudged?.length) notJudged = found.notJudged;
    html?.check();
    for (const verdict of found) {
      html?.add(verdict);
      verdicts.push(verdict);
      noteVerdict(verdict);
      if (streams) print(`${JSON.stringify(verdict)}\n`);
    }
    progress.clear();
    html?.write(found);
    status = message === undefined ? found.status : "error";
  } catch (error) {
    progress.clear();
    status = diagnostics.error(error);
    if (status === "error") message ??= messageOf(error);
  }

  const count = verdicts.length;
  if (status === "error" || process.exitCode !== 1) noteEnding(status);
  if (json) return print(`${JSON.stringify({ count, status, message, notJudged })}\n`);
  const isBrief = request.count || html !== undefined;
  const lines = isBrief ? [tally(verdicts)].filter(() => count > 0) : [...formatVerdicts(verdicts, notJudged)];
  if (lines.length > 0) print(`${lines.join("\n")}\n`);
  if (status === "complete" ? count === 0 : status !== "error") print(summary(count, "verdict", status));
}

/** Bad input counts most, then a conflict, and then what is not known. */
function noteVerdict({ verdict }: Verdict): void {
  if (verdict === "not-confluent" && process.exitCode !== 2) process.exitCode = 1;
  else if (verdict === "unknown") process.exitCode ||= 3;
}
