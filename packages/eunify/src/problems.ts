import { combine } from "@eunify/combinator";
import { EunifyError, isEunifyError, type Place, type Problem, type Theory } from "@eunify/core";
import { checkBounds, type Entry, type Query } from "@eunify/core/language";
import { read as readEun } from "@eunify/lang-eun";
import { read as readGp2 } from "@eunify/lang-gp2";
import { read as readKore, readDefinition, type KoreDefinition } from "@eunify/lang-kore";
import { read as readMaude, type MaudeReadOptions } from "@eunify/lang-maude";
import type { Answers } from "./answer.js";
import type { Derivation } from "./explain/derivation.js";
import { explainTask } from "./explain/explain.js";
import { languageNamed, type Language, type Warning } from "./languages/language.js";
import { timeLeft, type SearchOptions } from "./options.js";
import { Task } from "./task.js";
import { plainText } from "./text.js";
import { chooseTheories, type TheoryOptions } from "./theories.js";

export interface Options extends SearchOptions, TheoryOptions {
  /** The language of the text. Default: `kore` with a `definition`, else `eun`. */
  readonly lang?: Language;
  /** For KORE patterns: the text of their definition, or what `readDefinition` made of it. */
  readonly definition?: string | KoreDefinition;
  /** For Maude: run `reduce` commands, which are otherwise passed over with a warning. */
  readonly reduce?: boolean;
  /** For Maude: finds the text of a file that is loaded. Without this, no file is read. */
  readonly load?: MaudeReadOptions["load"];
  /** For Maude: gives a prelude to use in place of the one that is built in. */
  readonly prelude?: MaudeReadOptions["prelude"];
}

/** What a text holds. Problems are numbered from 1, those with an error too. */
export type Statement =
  | {
      readonly kind: "problem";
      readonly number: number;
      readonly place: Place;
      readonly problem: Problem;
      /** For `reduce` and `variants`: which it is, and its term. The answers then have a `term`. */
      readonly query?: Query;
      /** Starts a new search. `options` override those given to `problems`. */
      solve(options?: SearchOptions): Answers;
      explain(options?: SearchOptions): Derivation;
    }
  | { readonly kind: "error"; readonly number: number | undefined; readonly error: EunifyError }
  | ({ readonly kind: "warning" } & Warning);

/** Goes lazily through every problem of a text. A fault in the text is a statement of kind `error`, and reading goes on. */
export function* problems(text: string, options: Options = {}): Iterable<Statement> {
  checkBounds(options);
  const theories = chooseTheories(options);
  const solver = combine(theories);
  let number = 0;
  for (const entry of readEntries(text, theories, options)) {
    if (entry.kind === "warning") yield entry;
    else if (entry.kind === "error") yield { kind: "error", number: entry.problem && ++number, error: entry.error };
    else {
      const task = new Task(entry, solver);
      yield {
        kind: "problem",
        number: entry.skip === undefined ? ++number : number,
        place: entry.place,
        problem: entry.problem,
        ...(entry.query && { query: entry.query }),
        solve: (own) => task.answers({ ...options, ...own }),
        explain: (own) => explainTask(task, { ...options, ...own }),
      };
    }
  }
}

export function readEntries(text: string, theories: readonly Theory[], options: Options): Iterable<Entry> {
  if (typeof text !== "string")
    throw new EunifyError("input", "the input must be a string; decode a file's bytes first");
  const { definition, signal, load, prelude } = options;
  const reading = { timeout: timeLeft(options), signal };
  const language = languageNamed(options.lang ?? (definition === undefined ? "eun" : "kore"));
  const plain = plainText(text);
  if (language === "eun") return readEun(plain, { timeout: reading.timeout, signal, theories });
  if (language === "maude") return readMaude(plain, { ...reading, reduce: options.reduce, load, prelude });
  if (language === "gp2") return readGp2(plain, reading);
  if (definition === undefined) throw new EunifyError("input", "KORE patterns need the option definition");
  try {
    // The definition belongs to no problem, so it does not use up the time of one.
    const whole = { timeout: timeLeft({ deadline: options.deadline }), signal };
    return readKore(
      plain,
      typeof definition === "string" ? readDefinition(plainText(definition), whole) : definition,
      reading,
    );
  } catch (error) {
    if (!isEunifyError(error)) throw error;
    // Its place is in another text than that of the problems.
    const where = error.place === undefined ? "" : ` at ${error.place.line}:${error.place.column}`;
    return [{ kind: "error", error: new EunifyError(error.code, `in the definition${where}: ${error.message}`) }];
  }
}
