import { combine } from "@eunify/combinator";
import { EunifyError } from "@eunify/core";
import { CHECKERS, type SourceOptions } from "./check/checkers.js";
import { languageNamed, type Language, type RuleOptions, type Verdicts } from "./languages/language.js";
import { checkBounds, deadlineOf, type TimeOptions } from "./options.js";
import { installedSmt, requiredSmt } from "./smt.js";
import { plainText } from "./text.js";
import { chooseTheories, type TheoryOptions } from "./theories.js";

export interface CheckOptions extends RuleOptions, TimeOptions, TheoryOptions, SourceOptions {
  /** Default `eun`. */
  readonly lang?: Language;
  /** By default `@eunify/smt` is used if it is installed. True demands it, and false does without. */
  readonly smt?: boolean;
}

/**
 * Whether the order of rules matters: one verdict for a native text, or for each Maude module, K function or GP 2 loop. The
 * text is read at once: a fault in it throws an `EunifyError`, and so does a stop during the reading.
 */
export function check(text: string, options: CheckOptions = {}): Verdicts {
  checkBounds(options);
  const language = languageNamed(options.lang ?? "eun");
  if (options.reflectRoots && language !== "gp2")
    throw new EunifyError("input", `reflectRoots is for GP 2, not for ${language}`);
  const theories = chooseTheories({ ...options, smt: false });
  return CHECKERS[language](plainText(text), combine(theories), {
    ...options,
    theories,
    deadline: deadlineOf(options),
    smt: options.smt === undefined ? installedSmt() : options.smt ? requiredSmt() : undefined,
    onError(error) {
      throw error;
    },
  });
}
