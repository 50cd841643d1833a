import { escapeControls, type OpenPair, type Verdict, type Witness } from "@eunify/core/language";
import type { Verdicts } from "../languages/language.js";

/** A witness, with what some languages add to it. */
export interface ShownWitness extends Witness {
  readonly readable?: Pick<Witness, "start" | "results">;
  readonly steps?: readonly (readonly string[])[];
}

export const NOT_JUDGED = "its body is more than a rule or a rule set";
const MOST_STEPS_SHOWN = 8;
/** With more verdicts than this, those that find no fault are only counted. */
const MOST_LISTED = 20;
const MOST_OPEN_SHOWN = 10;
const KINDS = ["not-confluent", "unknown", "locally-confluent", "confluent"] as const;

const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** The report for people, a line at a time: the verdicts, and then what is behind those that need a look. */
export function* formatVerdicts(verdicts: readonly Verdict[], notJudged: Verdicts["notJudged"] = []): Iterable<string> {
  const troubled = verdicts.filter(({ verdict }) => verdict === "not-confluent" || verdict === "unknown");
  const listed = verdicts.length > MOST_LISTED ? troubled : verdicts;
  for (const verdict of listed) yield escapeControls(`${headingOf(verdict)}: ${verdict.verdict}${remarkOn(verdict)}`);
  for (const loop of notJudged) yield escapeControls(`${headingOf(loop)}: not judged; ${NOT_JUDGED}`);
  if (verdicts.length > 1) yield tally(verdicts);
  // Modules that import the same equations have the same conflicts.
  const shown = new Set<string>();
  const isNew = (pair: Witness | OpenPair): boolean => {
    const key = JSON.stringify([pair.lines, pair.locations, "start" in pair ? pair.start : pair.reason]);
    return !shown.has(key) && Boolean(shown.add(key));
  };
  for (const verdict of troubled) {
    const [witnesses, open] = [verdict.witnesses.filter(isNew), verdict.open.filter(isNew)];
    const repeated = verdict.witnesses.length + verdict.open.length - witnesses.length - open.length;
    if (witnesses.length + open.length === 0) continue;
    yield "";
    if (verdicts.length > 1) yield escapeControls(headingOf(verdict));
    for (const witness of witnesses) yield* formatWitness(witness);
    for (const pair of open.slice(0, MOST_OPEN_SHOWN)) yield* formatOpen(pair);
    if (open.length > MOST_OPEN_SHOWN)
      yield `  and ${open.length - MOST_OPEN_SHOWN} more left open, which --json lists`;
    if (repeated > 0) yield `  and ${repeated} that ${repeated === 1 ? "is" : "are"} shown above`;
  }
  const lacking = verdicts.flatMap(({ open }) => open).filter(({ needsSmt }) => needsSmt).length;
  if (lacking === 0) return;
  yield "";
  yield `${plural(lacking, "pair")} stayed open for lack of an SMT solver; to try ${lacking === 1 ? "it" : "them"}, install @eunify/smt.`;
}

/** `3 verdicts: 1 not-confluent, 2 confluent.` */
export function tally(verdicts: readonly Pick<Verdict, "verdict">[]): string {
  const counts = KINDS.map((kind) => [verdicts.filter(({ verdict }) => verdict === kind).length, kind] as const);
  const parts = counts.filter(([count]) => count > 0).map((part) => part.join(" "));
  return `${plural(verdicts.length, "verdict")}: ${parts.join(", ")}.`;
}

function headingOf({ subject, line, file }: Pick<Verdict, "subject" | "line" | "file">): string {
  return `${subject} (${file === undefined ? "line " : `${file}:`}${line})`;
}

function remarkOn({ witnesses, open, reason }: Verdict): string {
  const parts = [
    ...(witnesses.length > 0 ? [plural(witnesses.length, "conflict")] : []),
    ...(open.length > 0 ? [`${plural(open.length, "pair")} of rules left open`] : []),
  ];
  const remark = parts.length > 0 ? parts.join(", ") : reason;
  return remark === undefined ? "" : `; ${remark}`;
}

function* formatPair(what: string, { lines, rules, locations }: Witness | OpenPair): Iterable<string> {
  const places = locations ?? lines.map((line) => `line ${line}`);
  const isOne = places[0] === places[1] && rules[0] === rules[1];
  yield escapeControls(`  ${what} ${places[0]}: ${rules[0]}`);
  yield escapeControls(`  ${"and".padStart(what.length)} ${isOne ? "itself" : `${places[1]}: ${rules[1]}`}`);
}

function* formatWitness(witness: ShownWitness): Iterable<string> {
  const { start, results } = witness.readable ?? witness;
  yield* formatPair("conflict of", witness);
  yield* labelled("start", start);
  for (const [i, result] of results.entries()) {
    yield* labelled("result", result);
    if (witness.steps !== undefined) yield* labelled("", `after ${stepsOf(witness.steps[i])}`);
  }
  if (witness.note !== undefined) yield* labelled("note", witness.note);
}

/** `grow, cut 3 times, grow` */
export function stepsOf(rules: readonly string[]): string {
  const starts = [...rules.keys()].filter((i) => rules[i] !== rules[i - 1]);
  const runs = starts.slice(0, MOST_STEPS_SHOWN).map((start, i) => {
    const times = (starts.at(i + 1) ?? rules.length) - start;
    return times === 1 ? rules[start] : `${rules[start]} ${times} times`;
  });
  const rest = rules.length - (starts.at(MOST_STEPS_SHOWN) ?? rules.length);
  return runs.join(", ") + (rest > 0 ? ` and ${plural(rest, "more step")}` : "");
}

function* formatOpen(pair: OpenPair): Iterable<string> {
  yield* formatPair("left open:", pair);
  yield* labelled("why", pair.reason + (pair.needsSmt ? " (an SMT solver might decide it)" : ""));
}

function labelled(label: string, text: string): string[] {
  return text.split("\n").map((line, i) => `    ${(i === 0 ? label : "").padEnd(7)}${escapeControls(line)}`);
}
