import type { Operator, Term } from "@eunify/core";
import { applyFlat } from "@eunify/core/flat";
import { sortPrefix } from "./cancel.js";
import type { Vector } from "./diophantine.js";
import type { Subsets } from "./subsets.js";

/**
 * The value of each unknown under a subset of the basis. Neighbouring subsets differ little, so most values are kept.
 *
 * Invariant: the first `counts[u]` entries of `parts[u]` are the pieces of the vectors in `added`, in their order. The
 * pieces of free vectors are new variables, which sort after all else and are chosen in the order in which they were made.
 */
export class Sums {
  readonly values: Term[];
  private readonly parts: Term[][] = [];
  private readonly counts: number[] = [];
  /** How many of an unknown's parts are from atomic vectors, and so may be out of order. */
  private readonly atoms: number[] = [];
  private readonly stale: boolean[] = [];
  private readonly added: number[] = [];
  private addedCount = 0;
  private addedAtomic = 0;

  /** `pieces[i]` is what the vector `basis[i]` stands for. */
  constructor(
    private readonly op: Operator,
    private readonly unit: Term | undefined,
    operands: readonly Term[],
    private readonly basis: readonly Vector[],
    private readonly pieces: readonly Term[],
  ) {
    this.values = operands.slice();
    for (const operand of operands) {
      this.parts.push([operand]);
      this.counts.push(0);
      this.atoms.push(0);
      this.stale.push(true);
    }
  }

  update({ chosen, size, unchanged, firstFree }: Subsets): void {
    const { added, basis, parts, counts, atoms, stale } = this;
    for (let k = unchanged; k < this.addedCount; k++) {
      const { unknowns, values } = basis[added[k]];
      for (let i = 0; i < unknowns.length; i++) {
        counts[unknowns[i]] -= values[i];
        atoms[unknowns[i]] -= k < this.addedAtomic ? values[i] : 0;
        stale[unknowns[i]] = true;
      }
    }
    for (let k = unchanged; k < size; k++) {
      const { unknowns, values } = basis[(added[k] = chosen[k])];
      const piece = this.pieces[chosen[k]];
      for (let i = 0; i < unknowns.length; i++) {
        const unknown = unknowns[i];
        for (let copies = values[i]; copies > 0; copies--) parts[unknown][counts[unknown]++] = piece;
        atoms[unknown] += k < firstFree ? values[i] : 0;
        stale[unknown] = true;
      }
    }
    this.addedCount = size;
    this.addedAtomic = firstFree;
    for (let unknown = 0; unknown < parts.length; unknown++) {
      if (stale[unknown]) this.values[unknown] = counts[unknown] === 1 ? parts[unknown][0] : this.sum(unknown);
      stale[unknown] = false;
    }
  }

  private sum(unknown: number): Term {
    const operands = this.parts[unknown].slice(0, this.counts[unknown]);
    sortPrefix(this.op, operands, this.atoms[unknown]);
    return applyFlat(this.op, operands, this.unit);
  }
}
