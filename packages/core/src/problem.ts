import type { StopOptions } from "./clock.js";
import type { Constraint, Equation } from "./constraint.js";
import type { Family } from "./family.js";
import type { Signature } from "./signature.js";
import type { FailureReason } from "./step.js";
import type { Operator, Term } from "./structure.js";
import { Substitution } from "./substitution.js";

export interface Problem {
  readonly signature: Signature;
  /** All must hold at once. */
  readonly equations: readonly Equation[];
  /**
   * `unify` is the default. `match` fixes the variables of the right sides, wherever they occur. `instance` fixes
   * them on the right alone: a variable of the same name on the left, or in a condition, is another variable.
   */
  readonly mode?: "unify" | "match" | "instance";
  /** Side conditions. They are simplified with each unifier, and one that turns out false drops it. */
  readonly conditions?: readonly Constraint[];
  /** Terms whose instances have to be normal forms under the signature's `variant` rules. */
  readonly irreducible?: readonly Term[];
  /** The variables that answers speak of. Default: all that are not fixed, in order of first occurrence. */
  readonly variables?: readonly Term[];
}

/**
 * One answer. It has a fully resolved value for each variable of the problem; variables that the search introduced
 * are nameless. Each instance under which the constraints hold is a solution.
 */
export class Unifier extends Substitution {
  constructor(
    variables: readonly Term[],
    values: readonly Term[],
    readonly constraints: readonly Constraint[],
  ) {
    super(variables, values);
  }
}

/**
 * Why a search ended. Only `complete` promises that every solution is an instance of a unifier that was given.
 * `incomplete`: a theory had to cut off part of the search.
 */
export type Status = "running" | "complete" | "limit" | "timeout" | "aborted" | "incomplete";

/** One step of a derivation. */
export interface TraceEvent {
  /** The number of open choices. An `alternative` at depth n takes back all since the last one at depth n. */
  readonly depth: number;
  readonly action: "discharge" | "fail" | "bind" | "decompose" | "constrain" | "branch" | "alternative" | "answer";
  /** The theory that took the step, or `combinator`. */
  readonly theory: string;
  readonly rule: string;
  /** The pair that the step worked on. */
  readonly pair?: Equation;
  readonly reason?: FailureReason;
  /** For a failure: the key that one side has and the other lacks, or that is there twice. */
  readonly key?: Term;
  /** For a failure: the equation that the pair comes from and the way down to it, all counted from 0. */
  readonly position?: {
    readonly equation: number;
    readonly path: readonly { readonly op: Operator; readonly argument: number }[];
  };
}

export interface SolveOptions extends StopOptions {
  /** Stop after this many unifiers. */
  readonly limit?: number;
  /** Drop every unifier that is an instance of another. The first may then come only when all are found. */
  readonly minimal?: boolean;
  /** How many members of an infinite family of unifiers to give before ending `incomplete`. Default 100. */
  readonly bound?: number;
  /** By default `X = _1, Y = f(_1)` is given as `Y = f(X)`. False saves that renaming. */
  readonly tidy?: boolean;
  readonly trace?: (event: TraceEvent) => void;
}

/** A lazy stream of unifiers, read once. With `for await`, the event loop keeps running during the search. */
export interface Solutions extends Iterable<Unifier>, AsyncIterable<Unifier> {
  /** `running` until the stream has ended. */
  readonly status: Status;
  /** The next unifier, or undefined at the end. */
  take(): Unifier | undefined;
  /** Runs to the end, building no terms that it can avoid, and gives the number of all unifiers found. */
  count(): number;
  /**
   * For printers, after `take` and with `tidy: false`: the unifiers that come next, where a long run of them differs only
   * in a family. Each run is offered once, and whatever is not read from it still comes from `take`.
   */
  batch?(): Batch | undefined;
}

export interface Solver {
  /** Throws at once if the problem has an operator that no theory claims, or if two theories claim one. */
  solve(problem: Problem, options?: SolveOptions): Solutions;
  /** The normal form of a term: equal modulo the theories is then `equal`. Functions are evaluated. */
  normalize(signature: Signature, term: Term, options?: StopOptions): Term;
}

/**
 * Unifiers that differ only in a solved family. Each is `general`, with the variables of `family.left` replaced by their
 * values, also inside the pieces.
 */
export interface Batch {
  readonly general: Unifier;
  readonly family: Family;
  /** Moves `family` to the next unifier, which then counts as taken. Once this is false, go on with `Solutions.take`. */
  next(): boolean;
}
