import type { Maude } from "../maude.js";
import { Random } from "../random.js";
import type { Survey, SurveyOptions } from "../survey.js";
import { apply, type Term } from "../syntax.js";
import { iterating, matching } from "./axioms.js";
import { fileOf, type Case } from "./case.js";
import { Judge, Undecided, type Disagreement } from "./judge.js";
import { reducing } from "./programs.js";
import { askEunify, askMaude } from "./replies.js";
import { varying } from "./variants.js";

const SHRINKING = 8000;

export const FAMILIES = {
  match: (random: Random): Case => matching(random, "match"),
  xmatch: (random: Random): Case => matching(random, "xmatch"),
  reduce: reducing,
  iter: iterating,
  variant: varying,
};
export type Family = keyof typeof FAMILIES;

/** Each seed picks its family from `families` in turn. Maude must have its prelude. A test may give a faulty `ours`. */
export async function surveyCommands(
  maude: Maude,
  families: readonly Family[],
  options: SurveyOptions,
  ours = askEunify,
): Promise<Survey> {
  const tally = new Map<string, number>();
  const failures: number[] = [];
  for (let done = 0; done < options.count; done++) {
    options.progress?.(done);
    const seed = options.seed + done;
    const family = families[seed % families.length];
    const posed = FAMILIES[family](new Random(seed));
    const outcome = await examine(maude, posed, ours);
    const line = `${family}: ${typeof outcome === "string" ? outcome : outcome.title}`;
    const total = (tally.get(line) ?? 0) + 1;
    tally.set(line, total);
    if (typeof outcome === "string") continue;
    if (outcome.fails) failures.push(seed);
    if (total > options.show) continue;
    const small = await shrink(posed, outcome, (candidate) => examine(maude, candidate, ours));
    const notes = [`seed ${seed}: ${line}`, ...small.found.note.split("\n")];
    options.print(notes.map((note) => `*** ${note}\n`).join("") + fileOf(small.posed));
  }
  return { tally, failures };
}

/** A disagreement, or else what the case is counted under. */
async function examine(maude: Maude, posed: Case, ask: typeof askEunify): Promise<Disagreement | string> {
  const theirs = await askMaude(maude, posed);
  if (theirs.status === "exhausted") return "not compared: beyond Maude's limits";
  if (theirs.status === "error") return { title: "maude gave an error", fails: true, note: theirs.message };
  const ours = ask(posed);
  if (ours.status === "error") return { title: "eunify gave an error", fails: true, note: ours.message };
  const inFull = { eunify: ours.status === "complete", maude: theirs.status === "complete" };
  if (ours.status === "exhausted") {
    return inFull.maude ? { title: "eunify ran out of time", fails: true, note: "" } : "not compared: neither ended";
  }
  try {
    const found = await new Judge(maude, posed).compare(ours.answers, theirs.answers, inFull);
    if (found !== undefined) return found;
  } catch (error) {
    if (error instanceof Undecided) return "not compared: beyond Maude's limits";
    return { title: "eunify gave an unreadable answer", fails: true, note: String(error) };
  }
  if (!inFull.maude) return "no conflict, where Maude may have missed some";
  if (!inFull.eunify) {
    const text = fileOf({ ...posed, lines: [] });
    const words = posed.heads.some(({ name, assoc, comm }) => assoc && !comm && text.includes(`${name}(`));
    const allowed = words && posed.command === "irredundant unify";
    return { title: `eunify said incomplete${allowed ? " (word equations)" : ""}`, fails: !allowed, note: "" };
  }
  return `the same, with ${["no answer", "one answer"].at(theirs.answers.length) ?? "several answers"}`;
}

/** Drops parts of the terms and lines of the module, for as long as the disagreement keeps its title. */
async function shrink(
  posed: Case,
  found: Disagreement,
  outcomeOf: (candidate: Case) => Promise<Disagreement | string>,
): Promise<{ posed: Case; found: Disagreement }> {
  const deadline = Date.now() + SHRINKING;
  const keeps = async (candidate: Case): Promise<boolean> => {
    const outcome = Date.now() < deadline ? await outcomeOf(candidate) : "";
    if (typeof outcome === "string" || outcome.title !== found.title) return false;
    [posed, found] = [candidate, outcome];
    return true;
  };
  for (let before; before !== posed && !found.title.startsWith("maude gave an error");) {
    before = posed;
    for (const i of posed.terms.keys()) {
      for (const term of smaller(posed.terms[i]))
        if (await keeps({ ...posed, terms: posed.terms.with(i, term) })) break;
    }
    for (let i = posed.lines.length - 1; i >= 0; i--) await keeps({ ...posed, lines: posed.lines.toSpliced(i, 1) });
  }
  return { posed, found };
}

/** Those that have no kind are refused by Maude, and so dropped. */
function* smaller(term: Term): Iterable<Term> {
  if (term.kind === "variable") return;
  yield* term.args;
  for (const [i, arg] of term.args.entries()) {
    if (term.args.length > 2) yield apply(term.op, term.args.toSpliced(i, 1));
    for (const less of smaller(arg)) yield apply(term.op, term.args.with(i, less));
  }
}
