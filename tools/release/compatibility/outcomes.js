// What a command line and a playground link give, in a form that is the same for every release that keeps its promises.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";

/** Neither the order of unifiers nor the numbers of fresh variables are promised. */
function renumbered(text) {
  const seen = [];
  return text.replace(/(?<!\w)(_|[#%]|VarFresh)\d+/g, (name, prefix) => {
    if (!seen.includes(name)) seen.push(name);
    return prefix + (seen.indexOf(name) + 1);
  });
}

/** The exit status, the records of `--json`, and the first word of the file `out`, if the command writes one. */
export function commandOutcome(program, args, folder) {
  const { status, stdout } = spawnSync(process.execPath, [program, ...args], {
    cwd: folder,
    input: "f(X) = f(piped)",
    encoding: "utf8",
    timeout: 100_000,
  });
  const key = ({ problem, rules, bindings, overlay }) => JSON.stringify([problem, rules, bindings, overlay]);
  const records = (args.includes("--json") ? (stdout.match(/.+/g) ?? []) : [])
    .map((line) => JSON.parse(renumbered(line)))
    .sort((a, b) => (key(a) < key(b) ? -1 : Number(key(a) > key(b))));
  const out = join(folder, "out");
  const wrote = existsSync(out) ? /\S+/.exec(readFileSync(out, "utf8"))[0] : null;
  rmSync(out, { force: true });
  return { status, prints: stdout !== "", wrote, records };
}

/** What the playground's `Job` finds for a state: each problem's answers, the report's count, and the errors' places. */
export async function jobOutcome(Job, state) {
  const outcome = [];
  let answers = [];
  await new Job(state, new AbortController().signal, (update) => {
    if (update.kind === "report") outcome.push(/<b>(.*?)<\/b>/.exec(update.html)[1]);
    if (update.kind === "derivation") outcome.push("a derivation");
    for (const { severity, place } of update.faults ?? [])
      if (severity === "error") outcome.push(`an error on line ${place?.line}`);
    if (update.kind !== "answers") return;
    answers.push(...update.answers.map(renumbered));
    if (update.status === "running") return;
    // Which members of an infinite family come first is not promised either.
    outcome.push(update.status === "complete" ? answers.sort() : update.status);
    answers = [];
  }).run();
  return outcome;
}
