import type { Operator, Term } from "../structure.js";
import { apply } from "../term.js";

const SLOT_BITS = 12;
/** Larger terms seldom come twice, and holding on to them gives the garbage collector more to copy. */
const MOST_NODES = 7;
/** A text with fewer small terms than this is not worth a table. */
const WARM_UP = 256;

/** Builds binary terms, and gives a small ground one that it has built lately again. */
export class SmallTerms {
  private slots: (Term | undefined)[] | undefined = undefined;
  private built = 0;

  pair(op: Operator, left: Term, right: Term): Term {
    if (left.size + right.size >= MOST_NODES || !left.ground || !right.ground) return apply(op, [left, right]);
    if (this.slots === undefined && ++this.built < WARM_UP) return apply(op, [left, right]);
    const slots = (this.slots ??= new Array<Term | undefined>(1 << SLOT_BITS).fill(undefined));
    const slot = Math.imul(Math.imul(left.hash, 31) + right.hash + op.id, 0x9e3779b1) >>> (32 - SLOT_BITS);
    const held = slots[slot];
    if (held !== undefined && held.op === op && held.args[0] === left && held.args[1] === right) return held;
    return (slots[slot] = apply(op, [left, right]));
  }
}
