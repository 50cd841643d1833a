import type { State, StateOptions } from "@eunify/combinator";
import type { Signature, Term } from "@eunify/core";
import type { Answers } from "../answer.js";
import type { Warning } from "../languages/language.js";
import type { SearchOptions, TimeOptions } from "../options.js";
import type { TheoryOptions } from "../theories.js";
import type { Adapted } from "./adapter.js";
import type { Value } from "./builders.js";
import type { Adapter } from "./view.js";

/** The bounds are the defaults of each call. */
export interface AlgebraOptions extends SearchOptions, TheoryOptions {}

type Bounds = Omit<SearchOptions, "steps">;
export type ReduceOptions = TimeOptions & Pick<SearchOptions, "steps">;

/** Terms over one signature, and the questions that a program asks about them. Every member works when taken off it. */
export interface Algebra {
  readonly signature: Signature;
  /** Doubts about the texts that have been read, as about `[H|T]`. */
  readonly warnings: readonly Warning[];

  /** One term in the native notation. A name is the same variable in all terms of the algebra, and each `_` is new. */
  readonly parse: (text: string) => Term;
  /** A term with holes. The text is read once for each place in the program. */
  readonly term: (pieces: TemplateStringsArray, ...values: readonly Value[]) => Term;
  readonly apply: (name: string, args?: readonly Value[]) => Term;
  readonly literal: (value: Exclude<Value, Term>) => Term;
  /** `[…items, ...rest]`. */
  readonly list: (items: Iterable<Value>, rest?: Term) => Term;
  readonly set: (members: Iterable<Value>, rest?: Term) => Term;
  readonly map: (entries: Iterable<readonly [key: Value, value: Value]>, rest?: Term) => Term;
  readonly variable: (name: string, sort?: string) => Term;
  /** A variable that differs from every other. */
  readonly fresh: (sort?: string) => Term;
  /** Gives a function that copies `term` with new variables, as a prover does each time that it uses a clause. */
  readonly renamer: (term: Term) => () => Term;

  readonly print: (term: Term) => string;
  /** Whether two terms are equal modulo the theories. */
  readonly equal: (left: Term, right: Term) => boolean;
  readonly unify: (left: Term, right: Term, options?: Bounds) => Answers;
  /** `unify`, with the variables of `subject` fixed. */
  readonly match: (pattern: Term, subject: Term, options?: Bounds) => Answers;
  /** The normal form under the rules and equations. At the bound on steps, it throws an error of code `limit`. */
  readonly reduce: (term: Term, options?: ReduceOptions) => Term;
  /** The most general variants under the variant equations, lazily. Each answer has a `term`. */
  readonly variants: (term: Term, options?: Bounds) => Answers;
  readonly state: (options?: StateOptions) => State;
  /** The same questions, about trees of your own. */
  readonly adapt: <T>(adapter: Adapter<T>) => Adapted<T>;
}
