import type { Clock } from "@eunify/core";
import { WEIGHT } from "../text/budget.js";
import type { Phrase } from "../text/lexicon.js";
import { Role, type Grammar } from "./grammar.js";

/** The position at which a phrase comes to count more than `allowed` symbols, if it does. Nothing is built for that. */
export function findExcess(grammar: Grammar, phrase: Phrase, allowed: number, clock: Clock): number | undefined {
  const { ids, from, to } = phrase;
  if ((to - from) * WEIGHT.name <= allowed) return undefined;
  const seen = new Uint8Array(grammar.lexicon.names.length);
  for (let at = from, count = 0; at < to; at++) {
    if ((at & 0xfff) === 0) clock.check();
    const token = ids[at];
    const usage = grammar.usages[token];
    if (usage === undefined) {
      count += seen[token] === 0 ? WEIGHT.name : 1;
      seen[token] = 1;
    } else if (usage.role === Role.Infix && usage.rules[0].op?.attributes.assoc === true) {
      // In `a + b + c`, the second `+` builds nothing.
      if (ids[at - 2] !== token) count++;
    } else count += usage.role === Role.Infix || usage.role === Role.Prefix ? WEIGHT.operator : 1;
    if (count > allowed) return at;
  }
  return undefined;
}
