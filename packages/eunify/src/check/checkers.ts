import { readRules as readEun } from "@eunify/lang-eun";
import { readRules as readMaude, type MaudeReadOptions } from "@eunify/lang-maude";
import { check as checkGp2 } from "../languages/gp2.js";
import { check as checkKore } from "../languages/kore.js";
import type { Checker, Language } from "../languages/language.js";
import { timeLeft } from "../options.js";
import { checkSystems } from "./terms/check.js";

export interface SourceOptions extends Pick<MaudeReadOptions, "load" | "prelude"> {
  /** For the native notation: what the verdict calls the text. */
  readonly name?: string;
}

export const CHECKERS: Readonly<Record<Language, Checker<SourceOptions>>> = {
  eun(text, engine, options) {
    const { theories, signal } = options;
    return checkSystems(readEun(text, { theories, signal, timeout: timeLeft(options) }), engine, options);
  },
  maude(text, engine, options) {
    const { load, prelude, signal } = options;
    return checkSystems(readMaude(text, { load, prelude, signal, timeout: timeLeft(options) }), engine, options);
  },
  kore: checkKore,
  gp2: checkGp2,
};
