import type { Problem, Solutions } from "./problem.js";
import type { Signature } from "./signature.js";
import type { Operator, Sort, Term } from "./structure.js";

/**
 * How far the head of a term says what the term can equal. A pair of different heads goes to the theory of the one
 * that comes later in this list; two that are `free` or `rigid` clash.
 *
 * - `free`: equal terms have equal heads and equal arguments. Its `step` may be called before the occurs check, and
 *   must not look below the arguments.
 * - `rigid`: equal terms have equal heads.
 * - `collapsing`: rigid, but that an argument equal to the operator's `unit` vanishes.
 * - `cancelling`: any argument may vanish, as in `X * inv(X)`.
 * - `function`: the value is unknown until it is evaluated.
 * - `conditional`: a function whose arguments need not all be defined.
 * - `pattern`: stands for a set of terms. It is never the value of a variable.
 */
export type Nature = "free" | "rigid" | "collapsing" | "cancelling" | "function" | "conditional" | "pattern";

/** What a theory can see of the search. */
export interface Context {
  readonly signature: Signature;
  /** How many members of an infinite family to give. */
  readonly bound: number;

  /** Follows bindings at the top of a term alone. */
  deref(term: Term): Term;
  /** Applies all bindings, and gives the normal form. */
  resolve(term: Term): Term;
  /** The normal form of `op` applied to normal forms. Under an associative operator, any number of them will do. */
  build(op: Operator, args: readonly Term[]): Term;
  /** A new variable. */
  fresh(sort?: Sort): Term;

  /** The nature of a term's head. Variables count as `free`. */
  natureOf(term: Term): Nature;
  /** The normal form of an operator's unit. */
  unitOf(op: Operator): Term | undefined;
  /** The operands of `term` under the associative `op`, through bindings and without units. */
  operands(op: Operator, term: Term): Term[];
  /**
   * A quick test near the top of two terms. False means that they surely have no unifier; with `unfixed`, not even if
   * the variables that matching has fixed could be bound.
   */
  mayUnify(left: Term, right: Term, unfixed?: boolean): boolean;
  /** Whether some instance of `term` may be the unit of `op`. */
  mayVanish(op: Operator, term: Term): boolean;
  /** Whether some instance of `term`, whose head is not `op`, may have that head. */
  maySpread(op: Operator, term: Term): boolean;
  /** A sort that holds every stretch of operands in an `op` term of `sort`; with `orUnit`, the unit too. */
  pieceSort(op: Operator, sort: Sort, orUnit: boolean): Sort;
  /** Whether a term's own head has a value in all instances (true), in none (false), or that is open (undefined). */
  isDefined(term: Term): boolean | undefined;

  /**
   * A search apart from this one, over resolved terms. It evaluates no function; in `instance` mode it matches calls
   * as they are written.
   */
  solveApart(problem: Omit<Problem, "signature">): Solutions;
  /** Compiles normal patterns, which share their variables. */
  compile(patterns: readonly Term[]): Matcher;
  /** The same theories with no bindings, where calls are not evaluated, and match as they are written. */
  readonly written: Context;
  /** Whether `cutOff` has been called. */
  readonly wasCutOff: boolean;
  /** Records that solutions may have been lost, so that the search ends `incomplete`. */
  cutOff(): void;
  /** Call this in any long loop. It throws when the search has to stop; let that pass. */
  tick(work?: number): void;
}

/**
 * Compiled patterns. The subjects are normal forms, whose variables count as constants. A matcher holds the state of one
 * match, so a second that is wanted at the same time needs a second matcher.
 */
export interface Matcher {
  /** The variables of the patterns, in order of first occurrence. */
  readonly variables: readonly Term[];
  /** After `next` has given true, this starts with the values of `variables`. The next call writes over them. */
  readonly values: readonly Term[];
  /** Whether no subjects have more than one match. */
  readonly deterministic: boolean;
  /** Takes one subject for each pattern. */
  start(subjects: readonly Term[], context: Context): void;
  /** Moves to the next match. False at the end; undefined if it has to be called again to find one. */
  next(): boolean | undefined;
}
