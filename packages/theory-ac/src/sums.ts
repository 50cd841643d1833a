import type { Operator, Term } from "@eunify/core";
import { applyFlat } from "@eunify/core/flat";
import { sorted } from "./cancel.js";
import type { Vector } from "./diophantine.js";
import type { Subsets } from "./subsets.js";

const LONGEST_INSERTION_SORT = 24;

/**
 * The value of each unknown under a subset of the basis. Neighbouring subsets differ little, so most values are kept.
 *
 * Pieces go by their ranks in the order of operands, so that no term is compared after the start. Invariant: the first
 * `counts[u]` entries of `parts[u]` are the ranks of the pieces of the vectors in `added`, in their order.
 */
export class Sums {
  readonly values: Term[];
  private readonly byRank: readonly Term[];
  private readonly ranks: Int32Array;
  private readonly parts: number[][] = [];
  private readonly counts: Int32Array;
  private readonly stale: Uint8Array;
  private readonly added: Int32Array;
  private addedCount = 0;

  /** `pieces[i]` is what the vector `basis[i]` stands for. */
  constructor(
    private readonly op: Operator,
    private readonly unit: Term | undefined,
    operands: readonly Term[],
    private readonly basis: readonly Vector[],
    pieces: readonly Term[],
  ) {
    this.values = operands.slice();
    this.byRank = sorted(op, [...new Set(pieces)]);
    const rankOf = new Map<Term, number>();
    this.byRank.forEach((piece, rank) => rankOf.set(piece, rank));
    this.ranks = new Int32Array(pieces.length);
    pieces.forEach((piece, i) => (this.ranks[i] = rankOf.get(piece) as number));
    for (let i = 0; i < operands.length; i++) this.parts.push([0]);
    this.counts = new Int32Array(operands.length);
    this.stale = new Uint8Array(operands.length).fill(1);
    this.added = new Int32Array(basis.length);
  }

  update({ chosen, size, unchanged }: Subsets): void {
    const { added, basis, parts, counts, stale } = this;
    for (let k = unchanged; k < this.addedCount; k++) {
      const { unknowns, values } = basis[added[k]];
      for (let i = 0; i < unknowns.length; i++) {
        counts[unknowns[i]] -= values[i];
        stale[unknowns[i]] = 1;
      }
    }
    for (let k = unchanged; k < size; k++) {
      const { unknowns, values } = basis[(added[k] = chosen[k])];
      const rank = this.ranks[chosen[k]];
      for (let i = 0; i < unknowns.length; i++) {
        const unknown = unknowns[i];
        for (let copies = values[i]; copies > 0; copies--) parts[unknown][counts[unknown]++] = rank;
        stale[unknown] = 1;
      }
    }
    this.addedCount = size;
  }

  /** Brings `values` up to date. */
  collect(): void {
    const { parts, counts, stale, byRank } = this;
    for (let unknown = 0; unknown < parts.length; unknown++) {
      if (stale[unknown] === 0) continue;
      stale[unknown] = 0;
      const count = counts[unknown];
      this.values[unknown] =
        count === 1 ? byRank[parts[unknown][0]] : applyFlat(this.op, this.inOrder(parts[unknown], count), this.unit);
    }
  }

  private inOrder(parts: readonly number[], count: number): Term[] {
    let i = 1;
    while (i < count && parts[i - 1] <= parts[i]) i++;
    const ranks = i < count ? ascending(parts.slice(0, count)) : parts;
    const operands = count <= this.byRank.length ? this.byRank.slice(0, count) : [];
    for (i = 0; i < count; i++) operands[i] = this.byRank[ranks[i]];
    return operands;
  }
}

function ascending(numbers: number[]): number[] {
  if (numbers.length > LONGEST_INSERTION_SORT) return numbers.sort((a, b) => a - b);
  for (let i = 1; i < numbers.length; i++) {
    const number = numbers[i];
    let j = i;
    for (; j > 0 && numbers[j - 1] > number; j--) numbers[j] = numbers[j - 1];
    numbers[j] = number;
  }
  return numbers;
}
