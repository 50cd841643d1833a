import type { Family } from "../family.js";
import type { Alternative } from "../step.js";
import type { Term } from "../structure.js";
import { apply } from "../term.js";

/** The members of a family, as the alternatives of a branch. */
export function members(family: Family): Iterable<Alternative | undefined> {
  return new Members(family);
}

const PAUSE = { done: false, value: undefined } as const;
const END = { done: true, value: undefined } as const;

/** Neighbouring members differ little, so most of their terms are kept. */
class Members implements IterableIterator<Alternative | undefined> {
  private readonly right: Term[];
  private readonly result: IteratorYieldResult<Alternative>;

  constructor(private readonly family: Family) {
    this.right = family.left.slice();
    this.result = { done: false, value: { left: family.left, right: this.right, family } };
  }

  [Symbol.iterator](): this {
    return this;
  }

  next(): IteratorResult<Alternative | undefined> {
    const { family, right } = this;
    const found = family.next();
    if (found !== true) return found === false ? END : PAUSE;
    const { op, pieces, cells, starts, ends } = family;
    for (let i = 0; i < right.length; i++) {
      const start = starts[i];
      const count = ends[i] - start;
      if (count < 2) {
        right[i] = count === 1 ? pieces[cells[start]] : (family.unit as Term);
        continue;
      }
      const { args } = right[i];
      let same = 0;
      if (args.length === count && right[i].op === op) {
        while (same < count && args[same] === pieces[cells[start + same]]) same++;
      }
      if (same === count) continue;
      // A slice is the quickest way to an array of just the right size.
      const operands = pieces.slice(0, count);
      for (let k = 0; k < count; k++) operands[k] = pieces[cells[start + k]];
      right[i] = apply(op, operands);
    }
    return this.result;
  }
}
