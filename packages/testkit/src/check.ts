import { EunifyError, isEunifyError, type Theory } from "@eunify/core";
import { nameOf, Violation, type Bench } from "./bench.js";
import type { Sample } from "./ground.js";
import { Random } from "./random.js";
import { simplerThan } from "./shrink.js";
import { draw, setUp, setUpSorted, type CheckOptions, type Stage } from "./stage.js";
import { Trial } from "./trial.js";
import type { Universe } from "./universe.js";

/** How much a check has shown. */
export interface Report {
  readonly problems: number;
  /** Problems that the theory helped to solve completely, and that had a ground solution to prove it by. */
  readonly solvable: number;
  /** Ground solutions that were found to be instances of unifiers. */
  readonly solutions: number;
  readonly unifiers: number;
  /** Instances of unifiers that were found to be solutions. */
  readonly instances: number;
  /** Problems that ended `incomplete`, and so were not checked for completeness. */
  readonly incomplete: number;
  /** Problems that left an equation as a constraint. */
  readonly unsolved: number;
  /** Ground solutions that were left unchecked, as there were too many unifiers or instances to try. */
  readonly undecided: number;
  /** Problems with a variable that has a sort. */
  readonly sorted: number;
}

/** The model remembers every value, so a long check takes a new one now and then. */
const RUNS_PER_MODEL = 250;
const PERCENT_SORTED = 20;
const CONTROL_SEEDS = Array.from({ length: 30 }, (_, i) => i);
const MOST_SHRINKING_TRIALS = 1500;

/**
 * Checks one theory, or several together, beside the standard ones; it replaces a standard one of the same name.
 * Throws an error with the smallest failing problem that it can find, and its seed.
 */
export function checkTheory(theory: Theory | readonly Theory[], options: CheckOptions): Report {
  const tested = [theory].flat();
  const { runs = 200, seed = 1 } = options;
  if (!Number.isSafeInteger(runs) || runs < 1 || !Number.isSafeInteger(seed)) {
    throw new EunifyError("setup", "runs must be a positive whole number, and seed a whole number");
  }
  const plain = setUp(tested, options);
  // Null until a problem needs it; undefined if the theory cannot be checked on a copy of the signature.
  let sorted: Stage | undefined | null = null;
  const report = {
    problems: 0,
    solvable: 0,
    solutions: 0,
    unifiers: 0,
    instances: 0,
    incomplete: 0,
    unsolved: 0,
    undecided: 0,
    sorted: 0,
  };
  for (let run = 0; run < runs; run++) {
    if (run % RUNS_PER_MODEL === 0) for (const stage of [plain, sorted]) stage?.universes.clear();
    const wantsSorts = new Random(~(seed + run)).percent(PERCENT_SORTED);
    if (wantsSorts && sorted === null) sorted = setUpSorted(tested, options, plain);
    let stage: Stage = (wantsSorts ? sorted : undefined) ?? plain;
    let { universe, outcome } = play(stage, seed + run);
    if ("fault" in outcome && stage !== plain && isTiedToSignature(stage, plain)) {
      [stage, sorted] = [plain, undefined];
      ({ universe, outcome } = play(stage, seed + run));
    }
    if ("fault" in outcome) throw failure(stage.bench, universe, outcome, seed + run);
    report.problems++;
    for (const [name, count] of Object.entries(outcome.counts)) report[name as keyof Report] += count;
  }
  if (runs >= 100 && report.solvable < runs / 20) {
    throw new Error(
      `${nameOf(tested)} was hardly checked: of ${runs} problems, it helped to solve ${report.solvable} completely, ` +
        `${report.incomplete} ended incomplete, and ${report.unsolved} left an equation unsolved`,
    );
  }
  return report;
}

function play(stage: Stage, seed: number): { universe: Universe; outcome: ReturnType<typeof attempt> } {
  const { universe, sample } = draw(stage, new Random(seed));
  return { universe, outcome: attempt(stage.bench, universe, sample, seed) };
}

/**
 * Whether the theory works on the author's signature alone, as one does that was given a term of it. It then fails on
 * the copy even in problems without the kit's sorts, which it solves on the original.
 */
function isTiedToSignature(sorted: Stage, plain: Stage): boolean {
  const control = { ...sorted, sorted: [], universes: new Map<number, Universe>() };
  const fails = (stage: Stage): boolean => CONTROL_SEEDS.some((seed) => "fault" in play(stage, seed).outcome);
  return fails(control) && !fails(plain);
}

interface Failed {
  readonly sample: Sample;
  readonly fault: unknown;
}

function attempt(bench: Bench, universe: Universe, sample: Sample, seed: number): Pick<Trial, "counts"> | Failed {
  const trial = new Trial(bench, universe, sample, new Random(seed));
  try {
    trial.run();
    return trial;
  } catch (fault) {
    return { sample, fault };
  }
}

function propertyOf(fault: unknown): string {
  if (fault instanceof Violation) return fault.property;
  return isEunifyError(fault) && fault.code === "timeout" ? "termination" : "with an error";
}

function shrink(bench: Bench, universe: Universe, first: Failed, seed: number): Failed {
  const property = propertyOf(first.fault);
  const failsAlike = (on: Bench, sample: Sample): Failed | undefined => {
    const outcome = attempt(on, universe, sample, seed);
    return "fault" in outcome && propertyOf(outcome.fault) === property ? outcome : undefined;
  };
  // Each endless search costs the whole timeout, so a shorter one serves until the last problem.
  const hasty = property === "termination" ? { ...bench, timeout: bench.timeout / 10 } : bench;
  const constants = universe.values.filter(({ args }) => args.length === 0).map(({ term }) => term);
  let smallest = first;
  let candidates = simplerThan(first.sample, constants.slice(0, 5));
  for (let trials = 0; trials < MOST_SHRINKING_TRIALS && candidates.length > 0; trials++) {
    const failed = failsAlike(hasty, candidates.splice(0, 1)[0]);
    if (failed === undefined) continue;
    smallest = failed;
    candidates = simplerThan(failed.sample, constants.slice(0, 5));
  }
  return hasty === bench ? smallest : (failsAlike(bench, smallest.sample) ?? first);
}

function failure(bench: Bench, universe: Universe, first: Failed, seed: number): Error {
  const { sample, fault } = shrink(bench, universe, first, seed);
  const equations = (fault instanceof Violation ? fault.equations : undefined) ?? sample.equations;
  const lines = [
    `${nameOf(bench.tested)} fails ${propertyOf(fault)}: ${fault instanceof Error ? fault.message : String(fault)}`,
    "",
    ...bench.printer.problem(equations, sample.mode, universe.operators).map((line) => `  ${line}`),
    "",
    `Repeat it with { seed: ${seed}, runs: 1 }.`,
  ];
  return new Error(lines.join("\n"), fault instanceof Violation ? undefined : { cause: fault });
}
