import type { StopOptions } from "../clock.js";
import type { Context } from "../context.js";
import type { Place } from "../error.js";
import type { Rule, Signature } from "../signature.js";
import type { Sort, Term } from "../structure.js";
import type { Engine } from "../theory.js";
import type { Entry, Notation } from "./entry.js";

/** Where a statement was written. `file` is there if that is not the text that was given. */
interface Origin {
  readonly line: number;
  readonly file?: string;
}

export interface StatedRule extends Rule, Origin {
  readonly line: number;
  readonly label?: string;
  /** Whether it belongs to the language's own library, whose rules are taken to agree with each other and to end. */
  readonly trusted?: boolean;
}

/** The operators that a language evaluates without rules, and its integers and truth values. */
export interface Primitives {
  /** Whether some instance of a term with normal arguments may be evaluated at its top. */
  mayEvaluate(term: Term): boolean;
  /** The value of such a term, where that is the same for all instances with normal arguments. */
  evaluate(term: Term, context: Context): Term | undefined;
  /** What the top of a term means, by the names of the attribute `builtin`. Its operator may have any number of operands. */
  hookOf(term: Term): string | undefined;
  valueOf(term: Term): bigint | boolean | undefined;
  termOf(value: bigint | boolean): Term | undefined;
  /** Which of the negative integers, zero and the positive ones a sort has; undefined if it has other values. */
  signsOf(sort: Sort): readonly (-1 | 0 | 1)[] | undefined;
}

/** Gives normal forms as the language's `reduce` does. Only with the status `complete` is the term one. */
export interface Reducer {
  normalize(
    term: Term,
    options: StopOptions & { readonly steps: number },
  ): { readonly term: Term; readonly status: string; readonly isUndefined?: boolean };
}

/** Rules that hold together, as those of one file or module do. */
export interface RuleSystem {
  readonly kind: "system";
  /** A module's name. */
  readonly name?: string;
  readonly place: Place;
  readonly signature: Signature;
  readonly notation: Notation;
  readonly rules: readonly StatedRule[];
  /** The statements that may give a term a lower sort than its declarations do, which is `from` or one below that. */
  readonly memberships?: readonly (Origin & { readonly sort: Sort; readonly from: Sort })[];
  /** Some strings and the like, to try as values. */
  readonly literals?: readonly Term[];
  /** Whether a sort is one that no rule can take a term out of. */
  isKind?(sort: Sort): boolean;
  /** Default: those that the attribute `builtin` names. */
  readonly primitives?: Primitives;
  /** Default: the rewriting of `@eunify/rewrite`. `rules` are some of the system's, perhaps with fewer conditions. */
  reducer?(engine: Engine, rules: readonly Rule[]): Reducer;
  /** One of many terms of a sort that no rule knows of: a new constant if that needs no declaration, and else a variable. */
  stranger(sort: Sort, index: number): Term;
}

/** What a reader of rules gives, in the order of the text. */
export type SystemEntry = RuleSystem | Exclude<Entry, { kind: "problem" }>;
