import type { Term } from "@eunify/core";

const NONE: readonly never[] = [];
export const LONG = 1024;
export const HUGE = 250_000;
/** V8 makes a hash table of a much longer empty array. */
const MOST_RESERVED = 2 ** 24;

/** The terms that wait for a later node to take them, with the offsets at which they start. Millions leave little garbage. */
export class Operands {
  private terms: Term[];
  private readonly starts: number[] | Int32Array;
  private top = 0;
  private started = 0;

  /** At most `height` terms wait at one time, and `left` are pushed in all. */
  constructor(
    private readonly height: number,
    private left: number,
  ) {
    this.terms = this.reserve();
    this.starts = height > LONG ? new Int32Array(height) : [];
  }

  /** The members of a collection have no `start`, as nothing asks for it. */
  push(term: Term, start: number | undefined): void {
    this.terms[this.top++] = term;
    if (start !== undefined) this.starts[this.started++] = start;
    this.left--;
  }

  /** Removes the last `count` starts. */
  takeStarts(count: number): readonly number[] {
    if (count === 0) return NONE;
    const last = new Array<number>(count);
    for (let i = count - 1; i >= 0; i--) last[i] = this.starts[--this.started];
    return last;
  }

  /** Removes the last `count` terms. If they are at least half of a huge stack, its own array is given away. */
  take(count: number): readonly Term[] {
    const { terms } = this;
    const top = (this.top -= count);
    if (count <= HUGE || 2 * count < terms.length) return stretchOf(terms, top, count);
    this.terms = this.reserve();
    for (let i = 0; i < top; i++) this.terms[i] = terms[i];
    terms.copyWithin(0, top, top + count).length = count;
    return terms;
  }

  all(): Term[] {
    return this.terms.slice(0, this.top);
  }

  /** Growing to millions would leave twice as much behind as garbage. */
  private reserve(): Term[] {
    const room = Math.min(this.height, this.top + this.left, MOST_RESERVED);
    return room > LONG ? new Array<Term>(room) : [];
  }
}

/** An array literal is quicker than a slice, but V8 may come to take it for long-lived, and then millions pile up as garbage. */
function stretchOf(stack: readonly Term[], from: number, count: number): readonly Term[] {
  if (count === 0) return NONE;
  if (count > 2 || stack.length > HUGE) return stack.slice(from, from + count);
  return count === 1 ? [stack[from]] : [stack[from], stack[from + 1]];
}
