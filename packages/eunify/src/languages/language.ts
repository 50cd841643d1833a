import type { Smt } from "@eunify/conditions";
import { EunifyError, type Engine, type Place, type Solver, type Theory } from "@eunify/core";
import { escapeControls, suggestion, type AnalysisOptions, type Findings, type Verdict } from "@eunify/core/language";

export const LANGUAGES = ["eun", "maude", "kore", "gp2"] as const;
export type Language = (typeof LANGUAGES)[number];

export function languageNamed(name: string): Language {
  const language = LANGUAGES.find((each) => each === name);
  if (language !== undefined) return language;
  const advice = suggestion(name, LANGUAGES) || "; choose eun, maude, kore or gp2";
  throw new EunifyError("input", `unknown language ${escapeControls(name)}${advice}`);
}

/** A doubt about a text, which was read all the same. */
export interface Warning {
  readonly message: string;
  readonly place: Place;
}

export interface RuleOptions extends AnalysisOptions {
  /** For GP 2: a left node that is not a root matches no root, as with the compiler's `-m`. */
  readonly reflectRoots?: boolean;
  /** For KORE: also the overlaps of each rule with itself. */
  readonly self?: boolean;
}

/** What the overlaps of both languages have in common. */
export interface Overlap {
  readonly rules: readonly [string, string];
  /** Where the two rules start. */
  readonly lines: readonly [number, number];
  toJSON(): object;
  /** The same text as `JSON.stringify`, where a language has a quicker way to it. */
  stringify?(): string;
}

export interface Overlaps<T extends Overlap = Overlap> extends Findings<T> {
  /** The number of rules in the text. */
  readonly rules: number;
  readonly warnings: readonly Warning[];
  /** The report for people on some of the overlaps, a line at a time. */
  report(items: Iterable<T>): Iterable<string>;
}

/** Reads a text of rules at once, and finds their overlaps lazily. */
export type Analysis<T extends Overlap = Overlap> = (
  text: string,
  solver: Solver,
  options: RuleOptions & { readonly smt?: Smt },
) => Overlaps<T>;

export interface Verdicts extends Findings<Verdict> {
  /** The GP 2 loops that get no verdict, as their body is more than a rule or a rule set. */
  readonly notJudged?: readonly Pick<Verdict, "subject" | "line">[];
  readonly warnings: readonly Warning[];
}

export interface CheckerOptions extends RuleOptions {
  readonly theories: readonly Theory[];
  readonly smt: Smt | undefined;
  /** Hears of each fault in the text after which reading can go on. */
  readonly onError: (error: EunifyError) => void;
}

/** Reads a text of rules at once, and judges them lazily. */
export type Checker<Options = unknown> = (text: string, engine: Engine, options: CheckerOptions & Options) => Verdicts;
