// Shares out a sum with a unit whose variables are also in other sums, as in matching `(X + Y + Z, X + X + Z)`.
import { isSubsort, type Context, type Move, type Sort, type Term } from "@eunify/core";
import { applyFlat } from "@eunify/core/flat";
import type { Sum } from "./moves.js";

/** An operand of the patterns that has no value yet. */
export interface Unknown {
  /** How often each sum has it. */
  readonly times: readonly number[];
  /** A sort that each of its operands has. */
  readonly piece: Sort;
}

/** One distinct operand of the subjects. */
interface Row {
  readonly operand: Term;
  /** For each sum, the copies that no unknown has. */
  readonly left: number[];
  /** For each unknown, the copies that it has. */
  readonly given: number[];
}

/**
 * Gives all that is left of the first sum to the first unknowns, whose values go into `targets` and may be the unit. The other
 * sums and unknowns only rule out shares, and are matched later.
 *
 * The copies of one operand are shared out independently of all others. Against `(a + a + b, a + a)`, the example above has the
 * equations `x + y + z = 2, 2x + z = 2` for `a`, and `x + y + z = 1, 2x + z = 0` for `b`. So the work for a match is the sum of
 * that for each operand, where taking one variable at a time would try their product.
 */
export function distribute(sums: readonly Sum[], unknowns: readonly Unknown[], targets: readonly number[]): Move {
  const [{ op, unit, pool, registers }] = sums;
  const equations = new Equations(unknowns, targets.length);
  let rows: Row[] = [];
  const offer = (context: Context): true => {
    targets.forEach((target, v) => {
      const parts: Term[] = [];
      for (const { operand, given } of rows) for (let n = given[v]; n > 0; n--) parts.push(operand);
      registers[target] = applyFlat(op, parts, unit);
    });
    context.tick(rows.length);
    return true;
  };
  const first = (context: Context): boolean => {
    rows = [];
    for (let i = 0; i < pool.size; i++) {
      if (pool.counts[i] === 0) continue;
      const operand = pool.operands[i];
      const row = { operand, left: sums.map((sum) => sum.pool.countOf(operand)), given: unknowns.map(() => 0) };
      if (!equations.first(row, context)) return false;
      rows.push(row);
    }
    return offer(context);
  };
  // It counts like an odometer.
  const next = (context: Context): boolean => {
    for (const row of rows) {
      if (equations.next(row, context)) return offer(context);
      equations.first(row, context);
    }
    return false;
  };
  return { first, next };
}

/** Solves the equations of a row, counting each unknown down from its most. Solutions differ in the first `wanted` unknowns. */
class Equations {
  /** For each sum, its last unknown, which has to take all that is left. */
  private readonly lasts: readonly number[];

  constructor(
    private readonly unknowns: readonly Unknown[],
    private readonly wanted: number,
  ) {
    this.lasts = unknowns[0].times.map((_, k) => unknowns.findLastIndex(({ times }) => times[k] > 0));
  }

  /** No unknown has a copy before this, nor after it or `next` has given false. */
  first(row: Row, context: Context): boolean {
    return this.search(row, 0, true, context);
  }

  next(row: Row, context: Context): boolean {
    for (let v = this.wanted; v < this.unknowns.length; v++) this.give(row, v, 0);
    return this.search(row, this.wanted - 1, false, context);
  }

  private search(row: Row, start: number, isNew: boolean, context: Context): boolean {
    const { lasts, unknowns } = this;
    let v = start;
    for (let forward = isNew; v >= 0 && v < unknowns.length; v += forward ? 1 : -1) {
      if (!forward) context.tick();
      const count = forward ? this.most(row, v) : row.given[v] - 1;
      if (count >= 0) this.give(row, v, count);
      forward = count >= 0 && lasts.every((last, k) => last !== v || row.left[k] === 0);
      if (!forward) this.give(row, v, 0);
    }
    return v >= 0;
  }

  private most({ operand, left }: Row, v: number): number {
    const { times, piece } = this.unknowns[v];
    if (!isSubsort(operand.sort, piece)) return 0;
    return times.reduce((most, each, k) => (each > 0 ? Math.min(most, (left[k] / each) | 0) : most), Infinity);
  }

  private give({ left, given }: Row, v: number, count: number): void {
    const { times } = this.unknowns[v];
    for (let k = 0; k < times.length; k++) left[k] -= (count - given[v]) * times[k];
    given[v] = count;
  }
}
