import { combine } from "@eunify/combinator";
import {
  ANY,
  EunifyError,
  isEunifyError,
  type Operator,
  type Signature,
  type Sort,
  type Term,
  type Theory,
} from "@eunify/core";
import { ac } from "@eunify/theory-ac";
import { au } from "@eunify/theory-au";
import { comm } from "@eunify/theory-comm";
import { free } from "@eunify/theory-free";
import { logic } from "@eunify/theory-logic";
import { sorts } from "@eunify/theory-sorts";
import { Violation, type Bench } from "./bench.js";
import { declareForeign, isForeign } from "./foreign.js";
import { generate } from "./generate.js";
import type { Sample } from "./ground.js";
import { isOpaque, Model, type Evaluate } from "./model.js";
import { Printer } from "./print.js";
import { Random } from "./random.js";
import { simplerThan } from "./shrink.js";
import { Trial } from "./trial.js";
import { Universe } from "./universe.js";

export interface CheckOptions {
  /** Problems are made of its operators. The kit adds some of its own, whose names start with `kit_`. */
  readonly signature: Signature;
  /** Literals that problems may hold. */
  readonly literals?: readonly Term[];
  /**
   * The meaning of functions and of operators with `custom` attributes; the kit knows all others. The arguments are
   * canonical, and so must the result be: equal in the theory only if `equal`. Undefined means that there is no value.
   * Unless the signature has functions, an argument may hold variables, which stand as constants.
   * Write it without the theory's own code.
   */
  readonly evaluate?: (op: Operator, args: readonly Term[]) => Term | undefined;
  /** The number of problems. Default 200. */
  readonly runs?: number;
  /** The seed of the first problem; each later one has the next number. Default 1. */
  readonly seed?: number;
  /** The milliseconds after which a search counts as endless. Default 5,000. */
  readonly timeout?: number;
  /**
   * Demands that a problem without functions leave no equation as a constraint, and not end `incomplete` unless it
   * has an operator that is associative and not commutative.
   */
  readonly exact?: boolean;
}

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
}

/** The model remembers every value, so a long check takes a new one now and then. */
const RUNS_PER_MODEL = 250;
const MOST_SHRINKING_TRIALS = 1500;

/**
 * Checks one theory, or several together, beside the standard ones; it replaces a standard one of the same name.
 * Throws an error with the smallest failing problem that it can find, and its seed.
 */
export function checkTheory(theory: Theory | readonly Theory[], options: CheckOptions): Report {
  const tested = [theory].flat();
  const { signature, literals = [], runs = 200, seed = 1, evaluate = unexplained } = options;
  if (!Number.isSafeInteger(runs) || runs < 1 || !Number.isSafeInteger(seed)) {
    throw new EunifyError("setup", "runs must be a positive whole number, and seed a whole number");
  }
  const own = signature.operators.filter((op) => op.kind === "symbol" && !isForeign(op));
  const bench = setUp(tested, own, options);
  const { constants, mixes } = bench.foreign;
  const base = own.filter(({ arity }) => arity === 0).length + literals.length < 2 ? [...own, ...constants] : own;
  const report = {
    problems: 0,
    solvable: 0,
    solutions: 0,
    unifiers: 0,
    instances: 0,
    incomplete: 0,
    unsolved: 0,
    undecided: 0,
  };
  let universes: Universe[] = [];
  for (let run = 0; run < runs; run++) {
    if (run % RUNS_PER_MODEL === 0) universes = [];
    const random = new Random(seed + run);
    const mix = random.percent(40) ? 1 + random.below(mixes.length) : 0;
    const operators = mix === 0 ? base : [...base, ...mixes[mix - 1]];
    const universe = (universes[mix] ??= new Universe(new Model(evaluate), operators, literals));
    if (universe.values.length === 0) throw new EunifyError("setup", "the signature has no well-sorted ground term");
    const sample = generate(universe, signature.sorts.all, random);
    const outcome = attempt(bench, universe, sample, seed + run);
    if ("fault" in outcome) throw failure(bench, universe, outcome, seed + run);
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

function setUp(tested: readonly Theory[], own: readonly Operator[], options: CheckOptions): Bench {
  const { signature, timeout = 5000, exact = false } = options;
  const opaque = own.find(isOpaque);
  if (opaque !== undefined && options.evaluate === undefined) unexplained(opaque, []);
  const claims = (theory: Theory): Operator[] => own.filter((op) => theory.claim(op, signature) !== undefined);
  const idle = tested.find((theory) => theory.settle === undefined && claims(theory).length === 0);
  if (idle !== undefined || tested.length === 0) {
    throw new EunifyError("setup", `${nameOf(idle ? [idle] : [])} claims no operator of the signature`);
  }
  const standard = [free(), sorts(), ac(), au(), comm(), logic()];
  const theories = [...standard.filter(({ name }) => !tested.some((each) => each.name === name)), ...tested];
  const orders = [theories.toReversed(), new Random(1).shuffle(theories), new Random(2).shuffle(theories)];
  return {
    tested,
    signature,
    solver: combine(theories),
    reordered: orders.map((order) => ({ solver: combine(order), order: order.map(({ name }) => name).join(", ") })),
    foreign: declareForeign(signature, workingSort([...tested.flatMap(claims), ...own])),
    printer: new Printer(signature),
    timeout,
    exact,
  };
}

/** An argument sort of the first operator that has one. Built-in sorts, maps and sets take no new operators. */
function workingSort(operators: readonly Operator[]): Sort {
  const op = operators.find(({ arity, attributes }) => arity > 0 && attributes.builtin === undefined);
  const sort = op?.profiles.at(0)?.domain[0] ?? ANY;
  return operators.some((each) => each.attributes.entry && each.profiles.at(0)?.range === sort) ? ANY : sort;
}

const unexplained: Evaluate = (op) => {
  throw new EunifyError("setup", `the kit does not know what ${op.name} means: give it an evaluate function`);
};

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

function nameOf(theories: readonly Theory[]): string {
  return theories.length === 1
    ? `theory ${theories[0].name}`
    : `the set [${theories.map(({ name }) => name).join(", ")}]`;
}
