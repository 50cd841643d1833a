import type { Solver } from "@eunify/core";
import type { Program } from "../read/program.js";
import { Analysis, type OverlapOptions } from "./analysis.js";
import { Conditions } from "./conditions.js";
import { conflictsOf, surelyConflicts } from "./conflicts.js";
import { FoundPair } from "./critical-pair.js";
import { Gluings } from "./gluings.js";
import { Overlay } from "./overlay.js";
import { RulePair, type Competition, type Step } from "./rule-pair.js";
import { Side } from "./side.js";
import { mirrorOrder, upToMirror, withTwoSteps } from "./symmetry.js";
import { assignments, soleAssignment, type Assignment, type System } from "./systems.js";
import { Unifiers, type Infinite } from "./unifiers.js";

/** `cut off`: some labels have infinitely many unifiers. Undefined marks a place where the search may pause. */
export type Finding = FoundPair | "cut off" | undefined;

const OVERLAYS_PER_PROGRESS = 8192;

/** Finds the critical pairs of any two rules of one program. Rules are given by their index in it. */
export class PairSearch {
  readonly analysis: Analysis;
  private readonly unifiers: Unifiers;
  private readonly sides = [new Map<number, Side>(), new Map<number, Side>()];

  constructor(
    private readonly program: Program,
    solver: Solver,
    private readonly options: OverlapOptions,
    infinite: Infinite = "cut off",
  ) {
    this.analysis = new Analysis(program, solver, options);
    this.unifiers = new Unifiers(this.analysis, infinite);
  }

  /** In the order that is quickest to find. `report` is called now and then. */
  all(first: number, second: number, competes: Competition, report: () => void): Iterable<Finding> {
    const pair = this.pairOf(first, second, competes);
    return criticalPairs(pair, new Gluings(pair), new Conditions(pair), report);
  }

  /** The same pairs, by the number of nodes in their overlays. */
  *smallestFirst(first: number, second: number): Iterable<Finding> {
    const pair = this.pairOf(first, second, "set");
    const conditions = new Conditions(pair);
    const most = pair.sides.reduce((least, { incident }) => Math.min(least, incident.length), Infinity);
    for (let shared = most; shared > 0; shared--) yield* criticalPairs(pair, new Gluings(pair, shared), conditions);
  }

  side(rule: number, step: Step): Side {
    const { analysis, program, options } = this;
    const side =
      this.sides[step].get(rule) ??
      new Side(analysis, program.schemata[rule], step === 0 ? "" : analysis.suffix, !options.ignoreConditions);
    this.sides[step].set(rule, side);
    return side;
  }

  private pairOf(first: number, second: number, competes: Competition): RulePair {
    this.analysis.clock.check();
    return new RulePair(this.analysis, this.unifiers, [this.side(first, 0), this.side(second, 1)], competes);
  }
}

function* criticalPairs(
  pair: RulePair,
  gluings: Gluings,
  conditions: Conditions,
  report?: () => void,
): Iterable<Finding> {
  const withItself = pair.sides[0].rule === pair.sides[1].rule;
  const { partners } = gluings;
  const judge = (assignment: Assignment): FoundPair | undefined => {
    pair.analysis.clock.tick(8);
    const overlay = new Overlay(pair, partners, assignment);
    if (!surelyConflicts(pair, partners) && conflictsOf(overlay).length === 0) return undefined;
    const remaining = conditions.remainingIn(overlay);
    return remaining === "false" ? undefined : new FoundPair(overlay, remaining);
  };
  let system: System | undefined;
  let sole: Assignment | undefined;
  for (let state = gluings.advance(), count = 1; state !== "done"; state = gluings.advance(), count++) {
    if (count % OVERLAYS_PER_PROGRESS === 0) report?.();
    const order = withItself && state === "found" ? mirrorOrder(partners) : "before";
    if (state === "paused" || order === "after" || (order === "identical" && !pair.sides[0].isAmbiguous)) {
      yield undefined;
      continue;
    }
    if (system !== gluings.system) sole = soleAssignment((system = gluings.system));
    if (sole !== undefined && order !== "identical") {
      yield judge(sole);
      continue;
    }
    if (system.some(({ complete }) => !complete)) yield "cut off";
    const all = order === "identical" ? withTwoSteps(pair, assignments(system)) : assignments(system);
    for (const assignment of order === "before" ? all : upToMirror(pair, all)) yield assignment && judge(assignment);
  }
}
