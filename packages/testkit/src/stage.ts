import { combine } from "@eunify/combinator";
import {
  ANY,
  apply,
  EunifyError,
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
import { nameOf, type Bench } from "./bench.js";
import { SortedCopy } from "./copy.js";
import { declareForeign, isForeign } from "./foreign.js";
import { generate } from "./generate.js";
import type { Sample } from "./ground.js";
import { isFunction, isIdempotent, Model, type Evaluate } from "./model.js";
import { Printer } from "./print.js";
import { Random } from "./random.js";
import { cycle, echo, narrow } from "./shapes.js";
import { Universe } from "./universe.js";

export interface CheckOptions {
  /** Problems are made of its operators. The kit adds some of its own, whose names start with `kit_`. */
  readonly signature: Signature;
  /** Literals that problems may hold. */
  readonly literals?: readonly Term[];
  /**
   * The meaning of functions, of operators with `custom` attributes, and of the heads of `variant` rules; the kit knows
   * all others. It also knows `idem`, unless this gives such an operator a value. The arguments are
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

/** Two problems in three have no set shape. */
const SHAPES = [cycle, echo, undefined, undefined, undefined, undefined];

/** A signature that is ready for trials, and what its problems are made of. */
export interface Stage {
  readonly bench: Bench;
  /** The operators of the theories under test. */
  readonly claimed: readonly Operator[];
  /** Those that any problem may hold. */
  readonly base: readonly Operator[];
  /** Those of the kit's own sorts, which only a copy of the signature has. */
  readonly sorted: readonly Operator[];
  readonly opaque: ReadonlySet<Operator>;
  readonly literals: readonly Term[];
  readonly evaluate: Evaluate;
  /** The sort on which the kit's operators work. */
  readonly sort: Sort;
  /** One for each mix of operators, made when it is first needed. */
  readonly universes: Map<number, Universe>;
}

export function setUp(tested: readonly Theory[], options: CheckOptions): Stage {
  const { signature, literals = [], evaluate = unexplained, timeout = 5000, exact = false } = options;
  const own = signature.operators.filter((op) => op.kind === "symbol" && !isForeign(op));
  const claimed = tested.flatMap((theory) => own.filter((op) => takes(theory, op, signature)));
  const sort = workingSort([...claimed, ...own]);
  const foreign = declareForeign(signature, sort);
  const probe = apply(foreign.constants[0]);
  const opaque = own.filter((op) => {
    if (isFunction(op) || signature.variantHeads.has(op)) return true;
    return isIdempotent(op) ? options.evaluate?.(op, [probe, probe]) !== undefined : op.attributes.custom !== undefined;
  });
  if (opaque.length > 0 && options.evaluate === undefined) unexplained(opaque[0], []);
  const idle = tested.find((theory) => {
    return theory.settle === undefined && own.every((op) => !takes(theory, op, signature));
  });
  if (idle !== undefined || tested.length === 0) {
    throw new EunifyError("setup", `${nameOf(idle ? [idle] : [])} claims no operator of the signature`);
  }
  const standard = [free(), sorts(), ac(), au(), comm(), logic()];
  const theories = [...standard.filter(({ name }) => !tested.some((each) => each.name === name)), ...tested];
  const orders = [theories.toReversed(), new Random(1).shuffle(theories), new Random(2).shuffle(theories)];
  const bench = {
    tested,
    signature,
    solver: combine(theories),
    reordered: orders.map((order) => ({ solver: combine(order), order: order.map(({ name }) => name).join(", ") })),
    foreign,
    printer: new Printer(signature),
    timeout,
    exact,
  };
  const scarce = own.filter(({ arity }) => arity === 0).length + literals.length < 2;
  const base = scarce ? [...own, ...foreign.constants] : own;
  return { bench, claimed, base, sorted: [], opaque: new Set(opaque), literals, evaluate, sort, universes: new Map() };
}

/** The same on a copy of the signature that has sorts of the kit's. Undefined if the theories do not claim the copies. */
export function setUpSorted(tested: readonly Theory[], options: CheckOptions, plain: Stage): Stage | undefined {
  const copy = new SortedCopy(options.signature, plain.sort);
  const { signature } = copy;
  const isClaimed = (op: Operator): boolean => tested.some((each) => takes(each, op, signature));
  if (!plain.claimed.every((op) => isClaimed(copy.operator(op)))) return undefined;
  const literals = plain.literals.map((each) => copy.term(each));
  const evaluate = options.evaluate && copy.evaluator(options.evaluate);
  return { ...setUp(tested, { ...options, signature, literals, evaluate }), sorted: copy.sorted };
}

/** A problem, and the values over its operators. */
export function draw(stage: Stage, random: Random): { universe: Universe; sample: Sample } {
  const { bench, claimed, base, sorted, opaque, universes } = stage;
  const { mixes } = bench.foreign;
  const shape = sorted.length > 0 && random.percent(40) ? narrow : random.pick(SHAPES);
  // A shape needs a foreign operator. The first mix has free ones alone, and the kit's sorts bring their own.
  let mix = random.percent(shape ? 60 : 35) ? 1 + random.below(mixes.length) : Number(shape !== undefined);
  if (sorted.length > 0) mix = 0;
  let universe = universes.get(mix);
  if (universe === undefined) {
    const model = new Model(stage.evaluate, (op) => opaque.has(op));
    universe = new Universe(model, [...sorted, ...base, ...(mix === 0 ? [] : mixes[mix - 1])], stage.literals);
    universes.set(mix, universe);
  }
  if (universe.values.length === 0) throw new EunifyError("setup", "the signature has no well-sorted ground term");
  return { universe, sample: generate(universe, bench.signature.sorts.all, random, shape?.(claimed)) };
}

/** A theory of `variant` rules need not claim their heads: it extends the solver. */
function takes(theory: Theory, op: Operator, signature: Signature): boolean {
  return theory.claim(op, signature) !== undefined || (theory.extend !== undefined && signature.variantHeads.has(op));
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
