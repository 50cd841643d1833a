import type { Operator, Sort, Term } from "../structure.js";

/** A factor, and how often it is there. */
export type Power = readonly [base: Term, exponent: bigint];

/** The operators of one abelian group. They fix its normal form: the factors in order, each as often as its exponent says. */
export interface Structure {
  /** Associative and commutative. */
  readonly product: Operator;
  /** Needed unless there is a `modulus`. */
  readonly inverse?: Operator;
  /** A ground term. */
  readonly identity: Term;
  /** The sort of products. */
  readonly sort: Sort;
  /** If given, so many copies of any term cancel: 2 for exclusive or. Exponents are then kept from 0 up to below it. */
  readonly modulus?: bigint;
}

/**
 * Equations between products of unknowns and constants alone. Each row is a product that has to be the identity; its bases
 * are distinct, and none has the exponent 0.
 */
export interface PureProblem {
  readonly rows: readonly (readonly Power[])[];
  /** Every other base is a constant. Bases are the same only if they are the same object. */
  readonly unknowns: readonly Term[];
  /** A new variable, for a parameter of the solution. */
  fresh(): Term;
  /** Call this in any long loop. */
  tick(work: number): void;
}

/**
 * Gives a most general unifier, or undefined if there is none: a product for each unknown, over constants and parameters.
 * An unknown that is left out stays free, and may be used as a parameter. A product need not be a normal form.
 */
export type PureSolver = (problem: PureProblem) => ReadonlyMap<Term, readonly Power[]> | undefined;
