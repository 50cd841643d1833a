import type { StopOptions } from "./clock.js";
import type { Constraint, Equation } from "./constraint.js";
import type { Context, Nature } from "./context.js";
import type { Direct } from "./direct.js";
import type { PatternCompiler } from "./matching.js";
import type { Solver } from "./problem.js";
import type { OperatorDeclaration, Signature } from "./signature.js";
import type { Step } from "./step.js";
import type { Operator, Sort, Term } from "./structure.js";

/** The version of the contract below. A solver refuses a theory that was written for another. */
export const CONTRACT = 1;

/** The demand that `term` be of `sort`. */
export interface Membership {
  readonly term: Term;
  readonly sort: Sort;
}

/**
 * A plugin. It changes nothing itself: it reads the search through the `Context` and answers with a `Step`.
 * It keeps no state between calls but what follows from the signature, as searches backtrack and interleave.
 */
export interface Theory {
  readonly name: string;
  /** The value that `CONTRACT` had when the theory was written. Write the number, not the constant. */
  readonly contract: number;

  /** The nature of an operator that is this theory's own, and undefined for any other. */
  claim(op: Operator, signature: Signature): Nature | undefined;

  /**
   * For readers: the declarations that come with one that has an attribute of the theory's own. An entry of the same
   * name adds attributes to it. Another declares that operator, merged with the user's own declaration if there is one.
   */
  implies?(
    name: string,
    declaration: OperatorDeclaration,
  ): readonly (readonly [name: string, declaration: OperatorDeclaration])[];

  /**
   * Works on a pair. The head of `left` is the theory's own; `right` has the same head, unless the nature of `left`
   * admits others. Neither is a bound variable, but their subterms may be. `right` is a variable only if binding it
   * would not do: `left` is a pattern, or contains it, or cannot have its sort as it stands.
   *
   * The step must keep exactly the solutions of the pair, or else call `context.cutOff`. It must make progress:
   * never give the same pair back.
   */
  step(left: Term, right: Term, context: Context): Step;

  /**
   * The normal form of `op` applied to normal forms. Terms that are equal in the theory must come out `equal`.
   * Needed unless the operator is free.
   */
  normalize?(op: Operator, args: readonly Term[], context: Context): Term;

  /** Solves the deferred equations of one operator jointly. Needed if `step` defers; it may not defer again. */
  solve?(op: Operator, equations: readonly Equation[], context: Context): Step;

  /** Whether a term with this head may be undefined. Each one in a problem then adds a `defined` constraint. */
  partial?(op: Operator): boolean;

  /**
   * Sees all constraints, resolved, whenever they change. Gives undefined to leave them, a failure, or a `decompose`
   * that replaces them all.
   */
  simplify?(constraints: readonly Constraint[], context: Context): Step | undefined;

  /**
   * Meets the sorts of variables whose values do not plainly have them, once no pair is left but those deferred as
   * `last`. One theory in a solver may have this; without it such a demand becomes a constraint.
   */
  settle?(memberships: readonly Membership[], context: Context): Step;

  /** Makes the commonest steps of a state quicker. A theory works in a state without it. */
  readonly direct?: Direct;

  /**
   * Compiles a normal pattern with one of the theory's own heads, to be matched against a register. The moves must find
   * each match exactly once. False, or no such member, leaves the whole pattern to the search.
   */
  matcher?(pattern: Term, register: number, compiler: PatternCompiler): boolean;

  /** Makes the theory step back where another claims the same operator. */
  readonly fallback?: boolean;

  /**
   * Gives the solver for signatures with `variant` rules, from one that has all the theories and disregards those rules.
   * One theory in a solver may have this.
   */
  extend?(base: Engine): Solver;
}

/** A solver that also lends out its normal forms and its matching, as rewriting needs them. */
export interface Engine extends Solver {
  /** The same theories, disregarding `variant` rules. */
  readonly base: Engine;
  /** The view of a search that has no problem, and so no bindings. Give it no variable that a state may have bound. */
  context(signature: Signature, options?: StopOptions & { readonly bound?: number }): Context;
}
