import { EunifyError, isEunifyError, type Solver, type Status, type StopOptions } from "@eunify/core";
import { escapeControls, suggestion } from "@eunify/core/language";
import type { Program } from "../read/program.js";
import { Analysis } from "./analysis.js";
import { Conditions } from "./conditions.js";
import { conflictsOf, surelyConflicts } from "./conflicts.js";
import { FoundPair, type CriticalPair } from "./critical-pair.js";
import { Gluings } from "./gluings.js";
import { Overlay } from "./overlay.js";
import { RulePair, type Competition } from "./rule-pair.js";
import { Side } from "./side.js";
import { mirrorOrder, upToMirror } from "./symmetry.js";
import { assignments, soleAssignment, type Assignment, type System } from "./systems.js";
import { Unifiers } from "./unifiers.js";

export interface OverlapOptions extends StopOptions {
  /** Leave out every `where` condition, and with it the conflicts over what it reads. */
  readonly ignoreConditions?: boolean;
  /** Pair only these rules, with each other and with themselves. */
  readonly rules?: readonly string[];
  /** Stop after this many critical pairs. */
  readonly limit?: number;
  /** Called with the number of pairs of rules that are done: after each one, and now and then during a long one. */
  readonly progress?: (done: number, total: number) => void;
}

/** A lazy stream of critical pairs, read once. With `for await`, the event loop keeps running during the search. */
export interface Overlaps extends Iterable<CriticalPair>, AsyncIterable<CriticalPair> {
  /** `running` until the stream has ended. `incomplete`: some labels have infinitely many unifiers. */
  readonly status: Status;
  /** The number of rules that are paired. */
  readonly rules: number;
}

const PAUSE_AFTER_MS = 25;
const OVERLAYS_PER_PROGRESS = 8192;

/**
 * The critical pairs of every two rules, a rule with itself included. Rules of one rule set come first, then rules of
 * one loop. The solver needs the free, sorts, list and logic theories.
 */
export function overlaps(program: Program, solver: Solver, options: OverlapOptions = {}): Overlaps {
  const chosen = chooseRules(program, options.rules);
  const searches = searchesOf(program, solver, chosen, options);
  let current: Iterator<Finding> | undefined;
  let status: Status = "running";
  let left = options.limit ?? Infinity;
  let complete = true;

  /** Gives undefined at the end, and where the search may pause. */
  function step(): CriticalPair | undefined {
    if (left <= 0) status = "limit";
    if (status !== "running") return undefined;
    try {
      const next = current?.next();
      if (next === undefined || next.done) {
        current = searches.next().value;
        if (current === undefined) status = complete ? "complete" : "incomplete";
      } else if (next.value === "cut off") complete = false;
      else if (next.value !== undefined) {
        left--;
        return next.value;
      }
    } catch (error) {
      complete = false;
      if (!isEunifyError(error) || (error.code !== "timeout" && error.code !== "aborted")) throw error;
      status = error.code;
    }
    return undefined;
  }

  return {
    rules: chosen.length,
    get status() {
      return status;
    },
    *[Symbol.iterator]() {
      while (status === "running") {
        const pair = step();
        if (pair !== undefined) yield pair;
      }
    },
    async *[Symbol.asyncIterator]() {
      for (let pause = Date.now() + PAUSE_AFTER_MS; status === "running";) {
        const pair = step();
        if (pair !== undefined) yield pair;
        if (Date.now() < pause) continue;
        await new Promise((resolve) => setTimeout(resolve));
        pause = Date.now() + PAUSE_AFTER_MS;
      }
    },
  };
}

function chooseRules({ rules }: Program, names: readonly string[] | undefined): number[] {
  const spellings = rules.map(({ name }) => [name, name.slice(name.indexOf(".") + 1)]);
  const known = new Set(spellings.flat());
  for (const name of names ?? []) {
    if (known.has(name)) continue;
    throw new EunifyError("input", `the program has no rule ${escapeControls(name)}${suggestion(name, known)}`);
  }
  const wanted = new Set(names ?? known);
  return [...rules.keys()].filter((i) => spellings[i].some((name) => wanted.has(name)));
}

/** Undefined marks a place where the search may pause. */
type Finding = CriticalPair | "cut off" | undefined;

/** One search for each pair of rules. */
function* searchesOf(
  program: Program,
  solver: Solver,
  chosen: readonly number[],
  options: OverlapOptions,
): Generator<Iterator<Finding>, undefined> {
  const analysis = new Analysis(program, solver, { deadline: options.deadline, signal: options.signal });
  const unifiers = new Unifiers(analysis);
  const sides = ["", analysis.suffix].map(
    (suffix) =>
      new Map(chosen.map((i) => [i, new Side(analysis, program.schemata[i], suffix, !options.ignoreConditions)])),
  );
  const total = (chosen.length * (chosen.length + 1)) / 2;
  let done = 0;
  const report = (): void => options.progress?.(done, total);
  for (const [first, second, competes] of pairsOfRules(program, chosen)) {
    analysis.clock.check();
    const both = [sides[0].get(first) as Side, sides[1].get(second) as Side] as const;
    yield criticalPairs(new RulePair(analysis, unifiers, both, competes), report);
    done++;
    report();
  }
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

function* criticalPairs(pair: RulePair, report: () => void): Iterator<Finding> {
  const gluings = new Gluings(pair);
  const conditions = new Conditions(pair);
  const withItself = pair.sides[0].rule === pair.sides[1].rule;
  const { partners } = gluings;
  const judge = (assignment: Assignment): CriticalPair | undefined => {
    pair.analysis.clock.tick(8);
    const overlay = new Overlay(pair, partners, assignment);
    if (!surelyConflicts(pair, partners) && conflictsOf(overlay).length === 0) return undefined;
    const constraints = conditions.constraintsOf(overlay);
    return constraints === "false" ? undefined : new FoundPair(overlay, constraints);
  };
  let system: System | undefined;
  let sole: Assignment | undefined;
  for (let state = gluings.advance(), count = 1; state !== "done"; state = gluings.advance(), count++) {
    if (count % OVERLAYS_PER_PROGRESS === 0) report();
    const order = withItself && state === "found" ? mirrorOrder(partners) : "before";
    if (state === "paused" || order === "after" || order === "identical") {
      yield undefined;
      continue;
    }
    if (system !== gluings.system) sole = soleAssignment((system = gluings.system));
    if (sole !== undefined) {
      yield judge(sole);
      continue;
    }
    if (system.some(({ complete }) => !complete)) yield "cut off";
    const all = assignments(system);
    for (const assignment of order === "symmetric" ? upToMirror(pair, all) : all) yield assignment && judge(assignment);
  }
}
