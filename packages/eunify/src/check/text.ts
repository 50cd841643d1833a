import { escapeControls, type OpenPair, type Verdict, type Witness } from "@eunify/core/language";

/** With more verdicts than this, those that find no fault are only counted. */
const MOST_LISTED = 20;
const MOST_OPEN_SHOWN = 10;
const KINDS = ["not-confluent", "unknown", "locally-confluent", "confluent"] as const;

const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** The report for people, a line at a time: the verdicts, and then what is behind those that need a look. */
export function* formatVerdicts(verdicts: readonly Verdict[]): Iterable<string> {
  const troubled = verdicts.filter(({ verdict }) => verdict === "not-confluent" || verdict === "unknown");
  const listed = verdicts.length > MOST_LISTED ? troubled : verdicts;
  for (const verdict of listed) yield escapeControls(`${headingOf(verdict)}: ${verdict.verdict}${remarkOn(verdict)}`);
  if (verdicts.length > 1) yield tally(verdicts);
  for (const verdict of troubled) {
    const { witnesses, open } = verdict;
    if (witnesses.length + open.length === 0) continue;
    yield "";
    if (verdicts.length > 1) yield escapeControls(headingOf(verdict));
    for (const witness of witnesses) yield* formatWitness(witness);
    for (const pair of open.slice(0, MOST_OPEN_SHOWN)) yield* formatOpen(pair);
    if (open.length > MOST_OPEN_SHOWN)
      yield `  and ${open.length - MOST_OPEN_SHOWN} more left open, which --json lists`;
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

function headingOf({ subject, line, file }: Verdict): string {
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

function* formatWitness(
  witness: Witness & { readonly readable?: Pick<Witness, "start" | "results"> },
): Iterable<string> {
  const { start, results } = witness.readable ?? witness;
  yield* formatPair("conflict of", witness);
  yield* labelled("start", start);
  yield* labelled("result", results[0]);
  yield* labelled("result", results[1]);
  if (witness.note !== undefined) yield* labelled("note", witness.note);
}

function* formatOpen(pair: OpenPair): Iterable<string> {
  yield* formatPair("left open:", pair);
  yield* labelled("why", pair.reason + (pair.needsSmt ? " (an SMT solver might decide it)" : ""));
}

function labelled(label: string, text: string): string[] {
  return text.split("\n").map((line, i) => `    ${(i === 0 ? label : "").padEnd(7)}${escapeControls(line)}`);
}
