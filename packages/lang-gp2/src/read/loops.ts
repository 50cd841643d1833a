import type { Clock, Place } from "@eunify/core";
import type { Source } from "@eunify/core/language";
import type { Commands } from "./commands.js";

export interface Loop {
  readonly place: Place;
  /** Its body as written, on one line and abridged. */
  readonly text: string;
  /** What it applies, if its body is just a rule or a rule set, or a procedure that is just that. */
  readonly rules: readonly number[] | undefined;
  /** Whether those rules stand in braces. */
  readonly isSet: boolean;
}

interface Procedure {
  readonly commands: Commands;
}

const LONGEST_TEXT = 60;

/** `callees` has what each call of each procedure means: a rule by its index, a procedure, or neither. */
export function loopsOf(source: Source, callees: ReadonlyMap<Procedure, readonly unknown[]>, clock: Clock): Loop[] {
  const bodyOf = (procedure: Procedure, start: number, end: number): Pick<Loop, "rules" | "isSet"> => {
    let [owner, called] = [procedure, (callees.get(procedure) ?? []).slice(start, end)];
    let first = start;
    for (const seen = new Set<unknown>(); callees.has(called[0] as Procedure) && !seen.has(called[0]); first = 0) {
      clock.tick();
      seen.add((owner = called[0] as Procedure));
      called = owner.commands.parts === 1 ? [...(callees.get(owner) ?? [])] : [];
    }
    const rules = called.filter((callee) => typeof callee === "number");
    if (rules.length === 0 || rules.length < called.length) return { rules: undefined, isSet: false };
    return { rules: [...new Set(rules)], isSet: rules.length > 1 || owner.commands.sets.some(([at]) => at === first) };
  };
  return [...callees.keys()]
    .flatMap((procedure) => procedure.commands.repetitions.map((repetition) => ({ procedure, ...repetition })))
    .sort((a, b) => a.offsets[0] - b.offsets[0] || b.offsets[1] - a.offsets[1])
    .map(({ procedure, offsets: [from, to], only }) => ({
      place: source.place(from),
      text: abridged(source.text.slice(from, Math.min(to, from + 16 * LONGEST_TEXT))),
      ...(only ? bodyOf(procedure, ...only) : { rules: undefined, isSet: false }),
    }));
}

function abridged(text: string): string {
  const line = text
    .replace(/\/\/.*|\/\*[^]*?(\*\/|$)/g, " ")
    .replace(/\s+/g, " ")
    .trim();
  return line.length > LONGEST_TEXT ? `${line.slice(0, LONGEST_TEXT - 2)} …` : line;
}
