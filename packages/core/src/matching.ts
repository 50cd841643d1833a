import type { Term } from "./term.js";
import type { Context } from "./theory.js";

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

/**
 * One instruction of a matcher. It reads and writes the compiler's registers. If `first` or `next` gives true, the matcher
 * goes on to the following move; if false, it goes back and calls `next` of the one before. A move that has changed
 * anything but registers takes that back in `next`.
 */
export interface Move {
  readonly first: (context: Context) => boolean;
  readonly next?: (context: Context) => boolean;
}

/** What a theory uses to compile a pattern of its own into moves. They run in the order in which they are added. */
export interface PatternCompiler {
  /** For use while compiling. A move gets the context of its run. */
  readonly context: Context;
  readonly registers: Term[];
  /** The patterns whose turn is yet to come, each with the register that already holds its subject. */
  readonly waiting: readonly (readonly [pattern: Term, register: number])[];
  /** The index of a new register. */
  allocate(): number;
  add(move: Move): void;
  /** Adds the moves that match `pattern` against a register. Its variables are bound from then on. */
  match(pattern: Term, register: number): void;
  /** Whether the moves so far bind all variables of `pattern`. */
  isBound(pattern: Term): boolean;
  /** For a bound pattern: gives its instance, in normal form. */
  instanceOf(pattern: Term): (context: Context) => Term;
}
