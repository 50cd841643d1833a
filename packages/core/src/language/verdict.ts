/** Two rules, as a verdict names them. */
interface RulePair {
  /** Where the two rules start. */
  readonly lines: readonly [number, number];
  /** Their names, or their text if they have none. */
  readonly rules: readonly [string, string];
  /** Where they were written, if that is in another file: the K source, or a file that was loaded. */
  readonly locations?: readonly [string, string];
}

/** A start that was run to two different normal forms. All three are in the syntax of the input. */
export interface Witness extends RulePair {
  readonly start: string;
  readonly results: readonly [string, string];
  readonly note?: string;
}

/** Two rules that were neither shown to agree nor to conflict. */
export interface OpenPair extends RulePair {
  readonly reason: string;
  /** Whether `@eunify/smt`, which is not installed, might have decided it. */
  readonly needsSmt?: boolean;
}

/** Whether the order of some rules matters. It is plain data, and its JSON is the record of `eunify check`. */
export interface Verdict {
  readonly subject: string;
  readonly line: number;
  /** The file of the subject, if it was loaded by the text that was given. */
  readonly file?: string;
  readonly verdict: "confluent" | "locally-confluent" | "not-confluent" | "unknown";
  /** One for each pair of rules that was shown to conflict. */
  readonly witnesses: readonly Witness[];
  readonly open: readonly OpenPair[];
  /** What proves confluence, what is missing for it, or why the subject was not judged. */
  readonly reason?: string;
}

/** What a checker has found out about one subject. */
interface Evidence extends Omit<Verdict, "verdict"> {
  /** Whether termination, or another condition under which joining every critical pair gives confluence, is proved. */
  readonly sufficient: boolean;
  /** False if the rules could not be looked at; `reason` then says why. */
  readonly judged?: boolean;
}

export function verdictOf(evidence: Evidence): Verdict {
  const { subject, line, file, witnesses, open, reason, sufficient, judged = true } = evidence;
  const joins = judged && open.length === 0;
  const verdict =
    witnesses.length > 0 ? "not-confluent" : !joins ? "unknown" : sufficient ? "confluent" : "locally-confluent";
  return {
    subject,
    line,
    ...(file !== undefined && { file }),
    verdict,
    witnesses,
    open,
    ...(reason !== undefined && { reason }),
  };
}
