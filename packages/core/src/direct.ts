import type { Signature } from "./signature.js";
import type { Step } from "./step.js";
import type { Operator, Sort, Term } from "./structure.js";

/**
 * Common cases that a theory solves on a state's terms as they stand, so that no search has to be set up. The terms are
 * not normal forms: a list may be nested, and the entries of a map in any order. Undefined leaves a case to the search.
 */
export interface Direct {
  /**
   * As `Theory.step`, but it may only fail, or decompose into pairs. For `[H, ...T] = [1, 2]` it gives `H = 1, T = [2]`.
   * Neither side is a variable, and the head of `left` is the theory's own.
   */
  step(left: Term, right: Term, view: StateView): Step | undefined;
  /** Whether a partial term is defined; or the one variable on which that depends, as `R` for `{a: 1, ...R}`. */
  defined?(term: Term, view: StateView): boolean | Term | undefined;
  /** For two terms that depend on the same variable: whether `part` is defined wherever `whole` is. False is always safe. */
  covers?(whole: Term, part: Term, view: StateView): boolean;
}

/** What a theory can see of a state. */
export interface StateView {
  readonly signature: Signature;
  /** Follows bindings at the top of a term alone. */
  deref(term: Term): Term;
  fresh(sort: Sort): Term;
  /** The unit of `op`, if that is a free constant. */
  unitOf(op: Operator): Term | undefined;
}
