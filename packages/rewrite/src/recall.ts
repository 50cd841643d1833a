import { equal, type Operator, type Term } from "@eunify/core";

const SLOT_BITS = 13;
/** Larger terms seldom come twice, and larger values would be much to hold on to. */
const MOST_NODES = 8;
const LARGEST_VALUE = 256;
/** A rule set that builds fewer small terms than this is not worth a table. */
const WARM_UP = 4096;

/** `op`, applied to one or two normal forms, comes to `value` in that many `steps`. */
interface Recalled {
  readonly op: Operator;
  readonly first: Term;
  readonly last: Term;
  readonly value: Term;
  readonly steps: number;
}

/**
 * The normal forms of small ground terms that come up often, across all runs of a rule set. It has a fixed size: a term has
 * one slot, and may take that over when it is seen there twice in a row.
 */
export class Recall {
  private asked = 0;
  private hashes: Int32Array | undefined = undefined;
  private slots: (Recalled | undefined)[] = [];
  private values: (Term | undefined)[] = [];

  /** The slot of `op` applied to `args`, or -1 if that is not worth keeping. */
  slotOf(op: Operator, args: readonly Term[]): number {
    if (args.length !== op.arity || args.length === 0 || args.length > 2) return -1;
    const first = args[0];
    const last = args[args.length - 1];
    if (first.size + (args.length - 1) * last.size >= MOST_NODES || !first.concrete || !last.concrete) return -1;
    if (this.hashes === undefined) {
      if (++this.asked < WARM_UP) return -1;
      this.hashes = new Int32Array(1 << SLOT_BITS);
      this.slots = new Array<Recalled | undefined>(1 << SLOT_BITS).fill(undefined);
      this.values = new Array<Term | undefined>(1 << SLOT_BITS).fill(undefined);
    }
    const hash = Math.imul(Math.imul(first.hash + op.id, 0x2c1b3c6d) + last.hash, 0x9e3779b1);
    const slot = hash >>> (32 - SLOT_BITS);
    if (this.hashes[slot] === hash) return slot;
    this.hashes[slot] = hash;
    return -1;
  }

  get(slot: number, op: Operator, args: readonly Term[]): Recalled | undefined {
    const known = this.slots[slot];
    const isSame = known?.op === op && equal(args[0], known.first) && equal(args[args.length - 1], known.last);
    return isSame ? known : undefined;
  }

  /** Gives the value as it is kept. Equal values are mostly one object, so the terms made of them compare at once. */
  set(slot: number, op: Operator, args: readonly Term[], given: Term, steps: number): Term {
    if (!given.concrete || given.size > LARGEST_VALUE) return given;
    const place = given.hash & ((1 << SLOT_BITS) - 1);
    const held = this.values[place];
    const value = held !== undefined && equal(held, given) ? held : (this.values[place] = given);
    this.slots[slot] = { op, first: args[0], last: args[args.length - 1], value, steps };
    return value;
  }
}
