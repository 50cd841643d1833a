import type { Constraint, Operator, Sort, StopOptions, Substitution, Term } from "@eunify/core";

/** What a language knows of its operators, beyond their `builtin` attributes. */
export interface Meanings {
  /** The sort whose predicate `op` is, as with K's `isInt` and GP 2's `int`. */
  readonly sortTest?: (op: Operator) => Sort | undefined;
  /** What holds of a call wherever it has a value, such as `length(x) >= 0`. */
  readonly facts?: (call: Term) => readonly Constraint[];
  /** Whether each call of a function has a value. By default only those with no equations and no `builtin` have. */
  readonly isTotal?: (op: Operator) => boolean | undefined;
  /** Whether a call to which none of the function's equations applies has no value. By default it has an unknown one. */
  readonly isExhaustive?: (op: Operator) => boolean;
  /** Patterns over `fresh` variables that together match every value of a sort. By default a sort may have any others. */
  readonly cases?: (sort: Sort, fresh: (sort: Sort) => Term) => readonly Term[] | undefined;
}

export interface DeciderOptions extends Meanings, StopOptions {
  /** It is asked only for what linear arithmetic leaves open. */
  readonly smt?: Smt;
  /** Small ground values of a sort, smallest first, where literals and constructors will not do. */
  readonly examples?: (sort: Sort) => Iterable<Term> | undefined;
}

export interface Proof {
  /** False says nothing: the claim may be wrong, or too hard. */
  readonly proved: boolean;
  /** It is not proved, there is no `smt`, and arithmetic was left that only an SMT solver could decide. */
  readonly needsSmt: boolean;
}

/** A Boolean condition is a constraint `equal` to the literal true. A constraint holds only where its terms have values. */
export interface Decider {
  /** Tries to prove that no instance meets all the constraints. */
  refutes(constraints: readonly Constraint[]): Proof;
  /** Tries to prove that each instance that meets all of `given` meets all of `wanted`. */
  implies(given: readonly Constraint[], wanted: readonly Constraint[]): Proof;
  /**
   * Finitely many small and varied ground values for `variables`, smallest first. They are candidates: a call that nothing
   * evaluates is taken on trust, so the caller has to run each.
   */
  models(constraints: readonly Constraint[], variables: readonly Term[]): Iterable<Substitution>;
}

export type SmtAnswer =
  | { readonly status: "unsat" | "unknown" }
  /** `values` has each integer or Boolean variable, and each term that the solver took for one. */
  | { readonly status: "sat"; readonly values: readonly (readonly [Term, bigint | boolean])[] };

/** A solver of integer arithmetic, such as `@eunify/smt`. */
export interface Smt {
  /** Only `unsat` is a proof: terms that the solver does not know are unknowns to it. */
  check(constraints: readonly Constraint[], options?: StopOptions): SmtAnswer;
}
