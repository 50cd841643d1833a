import { equal, type Term } from "@eunify/core";

const SLOTS = 1 << 13;
const SIGHTINGS = 1 << 13;
/** Larger terms seldom come twice. */
const LARGEST_KEY = 24;
const LARGEST_VALUE = 96;
/** The table is made only for a rule set that has seen this many terms. */
const WARM_UP = 2000;

/**
 * The normal forms of small ground terms that come up again and again, as `a * (b + 0)` does in a simplifier, with the steps
 * that each took. Each hash has one slot. A term gets it only when it comes for the second time, since all that is held gives
 * the garbage collector more to copy.
 */
export class KnownForms {
  /** For the value that `get` gave last. */
  steps = 0;
  /** A key and its value for each slot; and its hash and its steps. */
  private terms: (Term | undefined)[] = [];
  private numbers = new Int32Array(0);
  private sighted = new Int32Array(0);
  private seen = 0;
  private revision = 0;

  /** Forgets all if the equations have changed. */
  renew(revision: number): this {
    if (revision !== this.revision) this.numbers.fill(-1);
    this.revision = revision;
    return this;
  }

  /** The other members are for a term that it takes. */
  takes(term: Term): boolean {
    if (term.size > LARGEST_KEY || !term.ground) return false;
    if (this.seen > WARM_UP) return true;
    if (this.seen++ < WARM_UP) return false;
    this.terms = new Array<undefined>(2 * SLOTS).fill(undefined);
    this.numbers = new Int32Array(2 * SLOTS).fill(-1);
    this.sighted = new Int32Array(SIGHTINGS);
    return true;
  }

  get(term: Term): Term | undefined {
    const at = 2 * (term.hash & (SLOTS - 1));
    if (this.numbers[at] !== term.hash || !equal(this.terms[at] as Term, term)) return undefined;
    this.steps = this.numbers[at + 1];
    return this.terms[at + 1];
  }

  /** Whether a term that is not known has come lately. */
  isRepeated({ hash }: Term): boolean {
    const at = (hash >> 8) & (SIGHTINGS - 1);
    const isRepeated = this.sighted[at] === hash;
    this.sighted[at] = hash;
    return isRepeated;
  }

  set(term: Term, value: Term, steps: number): void {
    if (value.size > LARGEST_VALUE || steps >= 2 ** 31) return;
    const at = 2 * (term.hash & (SLOTS - 1));
    this.terms[at] = term;
    this.terms[at + 1] = value;
    this.numbers[at] = term.hash;
    this.numbers[at + 1] = steps;
  }
}
