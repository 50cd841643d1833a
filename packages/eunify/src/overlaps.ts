import { combine } from "@eunify/combinator";
import { EunifyError } from "@eunify/core";
import { checkBounds } from "@eunify/core/language";
import type { CriticalPair } from "@eunify/lang-gp2";
import type { Overlap as KoreOverlap } from "@eunify/lang-kore";
import { analyse as analyseGp2 } from "./languages/gp2.js";
import { analyse as analyseKore } from "./languages/kore.js";
import type { Overlaps, RuleOptions } from "./languages/language.js";
import { deadlineOf, type TimeOptions } from "./options.js";
import { requiredSmt } from "./smt.js";
import { plainText } from "./text.js";
import { chooseTheories, type TheoryOptions } from "./theories.js";

export interface OverlapOptions<L extends "gp2" | "kore" = "gp2" | "kore">
  extends RuleOptions, TimeOptions, TheoryOptions {
  readonly lang: L;
}

/**
 * The rules that compete in a GP 2 program or a KORE definition. The text is read at once: a fault in it throws an
 * `EunifyError`, and so does a stop during the reading.
 */
export function overlaps(text: string, options: OverlapOptions<"gp2">): Overlaps<CriticalPair>;
export function overlaps(text: string, options: OverlapOptions<"kore">): Overlaps<KoreOverlap>;
export function overlaps(text: string, options: OverlapOptions): Overlaps;
export function overlaps(text: string, options: OverlapOptions): Overlaps {
  const analyse = options?.lang === "gp2" ? analyseGp2 : options?.lang === "kore" ? analyseKore : undefined;
  if (analyse === undefined) throw new EunifyError("input", "overlaps needs the option lang, gp2 or kore");
  if (options.reflectRoots && options.lang !== "gp2")
    throw new EunifyError("input", "reflectRoots is for GP 2, not for kore");
  if (options.self && options.lang !== "kore") throw new EunifyError("input", "self is for KORE, not for gp2");
  checkBounds(options);
  const solver = combine(chooseTheories({ ...options, smt: false }));
  const smt = options.smt ? requiredSmt() : undefined;
  return analyse(plainText(text), solver, { ...options, smt, deadline: deadlineOf(options) });
}
