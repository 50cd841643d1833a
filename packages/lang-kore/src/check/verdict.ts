import { verdictOf, type OpenPair, type Verdict, type Witness } from "@eunify/core/language";
import type { KoreDefinition } from "../read/definition.js";
import type { Equation, KFunction } from "./functions.js";
import type { Outcome } from "./pair.js";
import { nameOf, termsOfConflict, whyOpen } from "./wording.js";

/** `start` and `results` are KORE. */
export interface KoreWitness extends Witness {
  /** The same terms, as K's users write them. `...` stands for cells that hold their smallest values. */
  readonly readable: { readonly start: string; readonly results: readonly [string, string] };
}

/** Its subject is the label of a function, and its line that of the function's first equation. */
export interface KoreVerdict extends Verdict {
  /** The function's name in KORE. */
  readonly symbol: string;
  readonly witnesses: readonly KoreWitness[];
}

/** What is known of a function's own equations, if each function that they call gives a call one value. */
export interface Judgement {
  readonly owner: KFunction;
  /** Those that were not shown to agree. */
  readonly pairs: readonly {
    readonly equations: readonly [Equation, Equation];
    readonly outcome: Extract<Outcome, { kind: "conflict" | "open" }>;
  }[];
  readonly overlaps: boolean;
  /** Whether its recursion was shown to end; undefined if no proof depends on that. */
  readonly ends: boolean | undefined;
  /** Whether all pairs were looked at. */
  readonly isWhole: boolean;
  /** Whether its left sides could be taken apart. */
  readonly isRead: boolean;
  readonly isImpure: boolean;
  readonly ignoresConditions: boolean;
}

/** `trouble` is a function below the judged one that keeps it from being called confluent. */
export function verdictFor(definition: KoreDefinition, judgement: Judgement, trouble?: Judgement): KoreVerdict {
  const { owner, pairs, ends, isWhole, isRead, isImpure } = judgement;
  const witnesses: KoreWitness[] = [];
  const open: OpenPair[] = [];
  for (const { equations, outcome } of pairs.toSorted((a, b) => a.equations[0].line - b.equations[0].line)) {
    const [first, second] = equations;
    const places = {
      lines: [first.line, second.line] as const,
      rules: [nameOf(definition, first), nameOf(definition, second)] as const,
      ...(first.location && second.location && { locations: [first.location, second.location] as const }),
    };
    if (outcome.kind === "open") {
      const reason = whyOpen(definition, equations, outcome);
      open.push({ ...places, reason, ...(outcome.needsSmt && { needsSmt: true }) });
      continue;
    }
    const notes = [
      first === second && "One equation matches this call in two ways.",
      judgement.ignoresConditions && "The conditions of the two equations were ignored.",
    ].filter((note) => note !== false);
    witnesses.push({
      ...places,
      ...termsOfConflict(definition, outcome.conflict),
      ...(notes.length > 0 && { note: notes.join(" ") }),
    });
  }
  const verdict = verdictOf({
    subject: owner.label,
    line: owner.line,
    witnesses,
    open,
    reason: reasonFor(judgement, trouble),
    sufficient: trouble === undefined && ends !== false && isWhole && !isImpure,
    judged: owner.gaps.length === 0 && isRead,
  });
  return { ...verdict, witnesses, symbol: owner.symbol };
}

function reasonFor(judgement: Judgement, trouble: Judgement | undefined): string | undefined {
  const { owner, pairs, overlaps, ends, isWhole, isRead, isImpure } = judgement;
  const gap = owner.gaps.at(0);
  if (gap !== undefined) return `the equation on line ${gap.line} cannot be used, since ${gap.obstacle}`;
  if (!isRead) return "a left side has too many alternatives";
  if (pairs.length > 0) return undefined;
  if (!isWhole) return "only the chosen equations were compared";
  const own = overlaps
    ? "its equations agree wherever two of one priority apply"
    : "no two equations of one priority give a call different right sides";
  if (ends === false) return `${own}, but that is shown through its recursion, which may not end`;
  if (trouble !== undefined) {
    const isShown = trouble.pairs.some(({ outcome }) => outcome.kind === "conflict");
    const state = isShown ? "has conflicting equations" : "is not shown to be confluent";
    return `${own}, but it depends on ${trouble.owner.label}, which ${state}`;
  }
  if (isImpure) return `${own}, but it is impure, so one call may have several values`;
  return `${own}, ${ends ? "its recursion ends, " : ""}and the functions that it calls are confluent`;
}
