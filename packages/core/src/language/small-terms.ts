import type { Operator, Term } from "../structure.js";
import { apply } from "../term.js";

const SLOT_BITS = 12;
/** Larger terms seldom come twice, and holding on to them gives the garbage collector more to copy. */
const MOST_NODES = 7;
/** A text with fewer small terms than this is not worth a table. */
const WARM_UP = 256;

/** Builds terms of one or two arguments. Small ground ones that come often are shared. */
export class SmallTerms {
  private slots: (Term | undefined)[] = [];
  /** The last term to come to each slot. One takes the slot over only if it comes twice in a row. */
  private hashes: Int32Array | undefined = undefined;
  private built = 0;

  pair(op: Operator, left: Term, right: Term): Term {
    const slot = left.size + right.size < MOST_NODES ? this.slotOf(op, left, right) : -1;
    if (slot < 0) return apply(op, [left, right]);
    const held = this.slots[slot];
    if (held?.op === op && held.args[0] === left && held.args[1] === right) return held;
    return (this.slots[slot] = apply(op, [left, right]));
  }

  single(op: Operator, arg: Term): Term {
    const slot = arg.size < MOST_NODES ? this.slotOf(op, arg, arg) : -1;
    if (slot < 0) return apply(op, [arg]);
    const held = this.slots[slot];
    return held?.op === op && held.args[0] === arg ? held : (this.slots[slot] = apply(op, [arg]));
  }

  private slotOf(op: Operator, left: Term, right: Term): number {
    if (!left.ground || !right.ground) return -1;
    if (this.hashes === undefined) {
      if (++this.built < WARM_UP) return -1;
      this.hashes = new Int32Array(1 << SLOT_BITS);
      this.slots = new Array<Term | undefined>(1 << SLOT_BITS).fill(undefined);
    }
    const hash = Math.imul(Math.imul(left.hash + op.id, 0x2c1b3c6d) + right.hash, 0x9e3779b1);
    const slot = hash >>> (32 - SLOT_BITS);
    if (this.hashes[slot] === hash) return slot;
    this.hashes[slot] = hash;
    return -1;
  }
}
