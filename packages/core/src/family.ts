import type { Operator, Term } from "./structure.js";

/**
 * Alternatives that are all put together from the same pieces, held as numbers. They can be counted and printed without
 * building a term.
 *
 * The present member pairs `left[i]` with `op` applied to `pieces[cells[k]]`, for each k from `starts[i]` up to
 * `ends[i]`. That is a normal form as it stands. One piece stands alone, and none stands for `unit`.
 */
export interface Family {
  readonly op: Operator;
  readonly unit: Term | undefined;
  readonly left: readonly Term[];
  /** `next` may add to these, but only variables and subterms of those that are there. */
  readonly pieces: readonly Term[];
  readonly cells: readonly number[];
  readonly starts: readonly number[];
  readonly ends: readonly number[];
  /**
   * A promise that the present member needs no check. Its variables in `left` are distinct, and get values of their
   * sorts that lead to no cycle. Anything else in `left`, and any of it that is a piece in use, is paired with itself.
   * Only a call of `next` that gives undefined may change this.
   *
   * For `X + Y = a + b`, the member `X = a, Y = b` is solved. For `X + f(Y) = a + f(b)`, the member `X = a, f(Y) = f(b)`
   * is not, as its second pair is still to be unified.
   */
  readonly solved: boolean;
  /** Moves to the next member. False at the end, and ever after; undefined if it has to be called again to find one. */
  next(): boolean | undefined;
}
