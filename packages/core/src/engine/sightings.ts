import type { Operator, Term } from "../structure.js";

/**
 * A table of fixed size for what is known of terms that come up often. A term has one slot, and may take that over when it is
 * seen there twice in a row. The owner has to check that what a slot holds is about the term in hand.
 */
export class Sightings<V> {
  slots: (V | undefined)[] = [];
  private hashes: Int32Array | undefined = undefined;
  private seen = 0;

  /** Fewer terms than `warmUp` are not worth a table. */
  constructor(
    private readonly bits: number,
    private readonly warmUp: number,
  ) {}

  /** The slot of `op` with these first and last arguments, or -1 if that is not worth keeping yet. */
  slotOf(op: Operator, first: Term, last: Term): number {
    if (this.hashes === undefined) {
      if (++this.seen < this.warmUp) return -1;
      this.hashes = new Int32Array(1 << this.bits);
      this.slots = new Array<V | undefined>(1 << this.bits).fill(undefined);
    }
    const hash = Math.imul(Math.imul(first.hash + op.id, 0x2c1b3c6d) + last.hash, 0x9e3779b1);
    const slot = hash >>> (32 - this.bits);
    if (this.hashes[slot] === hash) return slot;
    this.hashes[slot] = hash;
    return -1;
  }
}
