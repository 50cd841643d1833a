import { EunifyError, type Place, type Solver, type Status, type StopOptions } from "@eunify/core";
import { escapeControls, suggestion } from "@eunify/core/language";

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

export interface RuleOptions extends StopOptions {
  /** Leave out `where` and `requires`. */
  readonly ignoreConditions?: boolean;
  /** For GP 2: a left node that is not a root matches no root, as with the compiler's `-m`. */
  readonly reflectRoots?: boolean;
  /** Only these rules, by name. */
  readonly rules?: readonly string[];
  /** Stop after this many overlaps. */
  readonly limit?: number;
  /** Called as the work goes on. */
  readonly progress?: (done: number, total: number) => void;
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

/** A lazy stream of overlaps, read once. With `for await`, the event loop keeps running during the search. */
export interface Overlaps<T extends Overlap = Overlap> extends Iterable<T>, AsyncIterable<T> {
  /** `running` until the stream has ended. */
  readonly status: Status;
  /** The number of rules in the text. */
  readonly rules: number;
  readonly warnings: readonly Warning[];
  /** The report for people on some of the overlaps, a line at a time. */
  report(items: Iterable<T>): Iterable<string>;
}

/** Reads a text of rules at once, and finds their overlaps lazily. */
export type Analysis<T extends Overlap = Overlap> = (text: string, solver: Solver, options: RuleOptions) => Overlaps<T>;
