import type { StopOptions } from "../clock.js";
import type { Constraint } from "../constraint.js";
import type { EunifyError, Place } from "../error.js";
import type { Problem, Solutions, SolveOptions } from "../problem.js";
import type { Sort, Term } from "../structure.js";
import type { Engine } from "../theory.js";
import type { Names } from "./names.js";

/** How a language writes the terms of one signature. Its reader reads back what it writes. */
export interface Notation {
  /** The source of names for nameless variables, for one answer. None of them is the name of one of `taken`. */
  names(taken: readonly Term[]): Names;
  /** `expected` is the sort that the term's place calls for, for languages that write injections. */
  term(term: Term, names: Names, expected?: Sort): string;
  constraint(constraint: Constraint, names: Names): string;
  /** A problem's variable, as the left side of a binding. */
  variable(variable: Term): string;
}

/** A question about one term: its normal form, or its most general variants. */
export interface Query {
  readonly kind: "reduce" | "variants";
  readonly term: Term;
}

export interface ProblemEntry {
  readonly kind: "problem";
  readonly place: Place;
  readonly problem: Problem;
  /** What is asked in place of unifiers. The one equation of `problem` then has this term on both sides. */
  readonly query?: Query;
  readonly notation: Notation;
  /** Bounds that the text itself asks for. */
  readonly limit?: number;
  readonly minimal?: boolean;
  /** Gives the answers in place of a solver, where the text asks for more than `problem` can say. */
  readonly search?: (engine: Engine, options: SolveOptions & { readonly steps?: number }) => Solutions;
  /** For a statement that goes on with the problem before: how many answers that gave. They count towards `limit`. */
  readonly skip?: number;
}

/** What a reader gives, lazily and in the order of the text. It never throws for bad input, and goes on after it. */
export type Entry<P extends ProblemEntry = ProblemEntry> =
  | P
  | {
      readonly kind: "error";
      /** It has a place. Its code is `timeout` or `aborted` if reading was stopped. */
      readonly error: EunifyError;
      /** Where the problem starts, if the error is in one; it then takes a problem's number. */
      readonly problem?: Place;
    }
  | { readonly kind: "warning"; readonly message: string; readonly place: Place };

export interface ReadOptions {
  /** The longest that reading one statement may take, in milliseconds. */
  readonly timeout?: number;
  readonly signal?: StopOptions["signal"];
}
