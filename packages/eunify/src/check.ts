import { combine } from "@eunify/combinator";
import { EunifyError } from "@eunify/core";
import { checkOptions } from "@eunify/core/language";
import { CHECKERS, type SourceOptions } from "./check/checkers.js";
import { languageNamed, type Language, type RuleOptions, type Verdicts } from "./languages/language.js";
import { deadlineOf, type TimeOptions } from "./options.js";
import { installedSmt, requiredSmt } from "./smt.js";
import { plainText } from "./text.js";
import { chooseTheories, type TheoryOptions } from "./theories.js";

export interface CheckOptions extends RuleOptions, TimeOptions, TheoryOptions, SourceOptions {
  /** Default `eun`. */
  readonly lang?: Language;
  /** By default `@eunify/smt` is used if it is installed. True demands it, and false does without. */
  readonly smt?: boolean;
}

const OPTIONS = [
  ...["lang", "rules", "ignoreConditions", "limit", "progress", "timeout", "deadline", "signal"],
  ...["plugins", "theories", "simplify", "smt", "name"],
];
/** The equations of a K function are always checked against themselves, so `self` asks for nothing more. */
const ONE_LANGUAGE = { load: "maude", prelude: "maude", self: "kore", reflectRoots: "gp2" } as const;

/**
 * Whether the order of rules matters: one verdict for a native text, or for each Maude module, K function or GP 2 loop. The
 * text is read at once: a fault in it throws an `EunifyError`, and so does a stop during the reading.
 */
export function check(text: string, options: CheckOptions = {}): Verdicts {
  if (typeof text !== "string")
    throw new EunifyError("input", "the input must be a string; decode a file's bytes first");
  const language = languageNamed(options?.lang ?? "eun");
  checkOptions(options, [...OPTIONS, ...Object.keys(ONE_LANGUAGE)]);
  for (const [name, own] of Object.entries(ONE_LANGUAGE)) {
    if (own === language || !options[name as keyof typeof ONE_LANGUAGE]) continue;
    throw new EunifyError("input", `the option ${name} is for ${own}, not for ${language}`);
  }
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
