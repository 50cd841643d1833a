import type { Context } from "./context.js";
import type { Term } from "./structure.js";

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
