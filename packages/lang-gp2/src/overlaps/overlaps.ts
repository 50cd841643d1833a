import { EunifyError, type Solver } from "@eunify/core";
import { escapeControls, findings, suggestion, type Findings } from "@eunify/core/language";
import type { Program } from "../read/program.js";
import type { OverlapOptions } from "./analysis.js";
import type { CriticalPair } from "./critical-pair.js";
import type { Competition } from "./rule-pair.js";
import { PairSearch, type Finding } from "./search.js";

/** The status is `incomplete` if some labels have infinitely many unifiers. */
export interface Overlaps extends Findings<CriticalPair> {
  /** The number of rules that are paired. */
  readonly rules: number;
}

/**
 * The critical pairs of every two rules, a rule with itself included. Rules of one rule set come first, then rules of
 * one loop. The solver needs the free, sorts, list and logic theories.
 */
export function overlaps(program: Program, solver: Solver, options: OverlapOptions = {}): Overlaps {
  const chosen = chooseRules(program, options.rules);
  function* steps(): Iterator<Finding> {
    const search = new PairSearch(program, solver, options);
    const total = (chosen.length * (chosen.length + 1)) / 2;
    let done = 0;
    const report = (): void => options.progress?.(done, total);
    for (const [first, second, competes] of pairsOfRules(program, chosen)) {
      yield* search.all(first, second, competes, report);
      done++;
      report();
      yield undefined;
    }
  }
  return Object.assign(findings<CriticalPair>(steps(), options), { rules: chosen.length });
}

/** The indices of the rules that are named, or of all. */
export function chooseRules({ rules }: Program, names: readonly string[] | undefined): number[] {
  const spellings = rules.map(({ name }) => [name, name.slice(name.lastIndexOf(".") + 1)]);
  const known = new Set(spellings.flat());
  for (const name of names ?? []) {
    if (known.has(name)) continue;
    throw new EunifyError("input", `the program has no rule ${escapeControls(name)}${suggestion(name, known)}`);
  }
  const wanted = new Set(names ?? known);
  return [...rules.keys()].filter((i) => spellings[i].some((name) => wanted.has(name)));
}

function* pairsOfRules({ contests }: Program, chosen: readonly number[]): Iterable<[number, number, Competition]> {
  for (const wanted of ["set", "loop", "none"] as const) {
    for (const [position, first] of chosen.entries()) {
      const [sets, loops] = [contests.sets, contests.loops].map((groups) => groups.filter((rules) => rules.has(first)));
      for (const second of chosen.slice(position)) {
        const has = (rules: ReadonlySet<number>): boolean => rules.has(second);
        if ((sets.some(has) ? "set" : loops.some(has) ? "loop" : "none") === wanted) yield [first, second, wanted];
      }
    }
  }
}
