import { equal, TermMap, type Term } from "@eunify/core";
import { copiesOf } from "@eunify/core/flat";

/** Up to this many distinct operands, a scan finds one sooner than a table is made. */
const LONGEST_SCANNED = 48;

/** The operands of a subject, as a multiset from which the parts of a pattern take their share. */
export class Pool {
  /** The `size` distinct operands, in order, each with the number of its copies that are still there. */
  operands: readonly Term[] = [];
  readonly counts: number[] = [];
  size = 0;
  /** The sum of the counts. */
  total = 0;
  private table: TermMap<number> | undefined = undefined;
  private lookUps = 0;

  /** Equal operands are neighbours in `all`. */
  fill(all: readonly Term[]): void {
    const { counts } = this;
    let size = 0;
    for (let i = 0, last = -1; i < all.length; i++) {
      const operand = all[i];
      if (operand.hash === last && equal(operand, all[i - 1])) counts[size - 1]++;
      else counts[size++] = 1;
      last = operand.hash;
    }
    this.operands = size === all.length ? all : distinct(all, counts, size);
    this.size = size;
    this.total = all.length;
    this.table = undefined;
    this.lookUps = 0;
  }

  /** The index of an operand, or -1. */
  find(term: Term): number {
    const { operands, size } = this;
    if (size <= LONGEST_SCANNED || ++this.lookUps < 4) {
      const { hash } = term;
      for (let i = 0; i < size; i++) if (operands[i].hash === hash && equal(operands[i], term)) return i;
      return -1;
    }
    if (this.table === undefined) {
      this.table = new TermMap();
      for (let i = 0; i < size; i++) this.table.set(operands[i], i);
    }
    return this.table.get(term) ?? -1;
  }

  countOf(term: Term): number {
    const index = this.find(term);
    return index < 0 ? 0 : this.counts[index];
  }

  /** A negative `count` gives back. */
  take(index: number, count: number): void {
    this.counts[index] -= count;
    this.total -= count;
  }
}

function distinct(all: readonly Term[], counts: readonly number[], size: number): Term[] {
  const operands = copiesOf(all[0], size);
  for (let i = 0, at = 0; i < size; at += counts[i++]) operands[i] = all[at];
  return operands;
}
