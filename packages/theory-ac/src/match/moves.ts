import { equal, isSubsort, type Context, type Move, type Operator, type Sort, type Term } from "@eunify/core";
import { applyFlat, copiesOf, operandsOf } from "@eunify/core/flat";
import { Pool } from "./pool.js";

/** What the moves for one sum share. */
export interface Sum {
  readonly op: Operator;
  readonly unit: Term | undefined;
  readonly pool: Pool;
  readonly registers: Term[];
}

/** Takes the operands of a known value out, `times` each. */
export function lookUp({ op, unit, pool }: Sum, value: (context: Context) => Term, times: number): Move {
  const taken: number[] = [];
  let count = 0;
  const next = (): false => {
    while (count > 0) pool.take(taken[--count], -times);
    return false;
  };
  const take = (operand: Term): boolean => {
    const index = pool.find(operand);
    if (index < 0 || pool.counts[index] < times) return next();
    pool.take((taken[count++] = index), times);
    return true;
  };
  const first = (context: Context): boolean => {
    const term = value(context);
    count = 0;
    if (term.op !== op) return (unit !== undefined && equal(term, unit)) || take(term);
    for (let i = 0; i < term.args.length; i++) if (!take(term.args[i])) return false;
    return true;
  };
  return { first, next };
}

/** Takes one operand, `times` over: each in turn that has the `head`, if that is known. */
export function pick({ pool, registers }: Sum, head: Operator | undefined, times: number, target: number): Move {
  let index = 0;
  const from = (start: number): boolean => {
    const { operands, counts } = pool;
    for (index = start; index < pool.size; index++) {
      if (counts[index] < times || (head !== undefined && operands[index].op !== head)) continue;
      pool.take(index, times);
      registers[target] = operands[index];
      return true;
    }
    return false;
  };
  const next = (): boolean => {
    pool.take(index, -times);
    return from(index + 1);
  };
  return { first: () => from(0), next };
}

/** A part of the pattern that may stand for several operands, or for none. */
export interface Spread {
  readonly times: number;
  readonly least: number;
  readonly most: number;
  /** A sort that each of its operands has. */
  readonly piece: Sort;
  /** The registers of other sums that it has to be a part of. In a system, this rules out most shares. */
  readonly elsewhere?: readonly number[];
}

/** Gives all that is left to the last spread. */
export function takeRest({ op, unit, pool, registers }: Sum, { times, least }: Spread, target: number): Move {
  const first = (context: Context): boolean => {
    const { operands, counts, total } = pool;
    if (total < least * times || (times > 1 && total % times !== 0)) return false;
    const rest = copiesOf(operands[0], times > 1 ? (total / times) | 0 : total);
    for (let i = 0, length = 0; i < pool.size; i++) {
      if (times > 1 && counts[i] % times !== 0) return false;
      for (let n = counts[i]; n > 0; n -= times) rest[length++] = operands[i];
    }
    if (rest.length > 64) context.tick(rest.length);
    registers[target] = applyFlat(op, rest, unit);
    return true;
  };
  return { first };
}

/**
 * Tries each part of what is left for a spread that is not the last. An operand whose sort none of the `later` spreads can
 * hold has to be in it, and those need `reserved` operands in all.
 */
export function share(sum: Sum, spread: Spread, later: readonly Sort[], reserved: number, target: number): Move {
  const { op, unit, pool, registers } = sum;
  const { counts } = pool;
  const { times, least, most, piece, elsewhere = [] } = spread;
  const others = elsewhere.map(() => new Pool());
  /** For each distinct operand, how many the spread has now, and the fewest and the most that it may have. */
  const [share, low, high]: number[][] = [[], [], []];
  let size = 0;
  const change = (index: number, by: number): void => {
    share[index] += by;
    size += by;
    pool.take(index, by * times);
  };
  const offer = (context: Context): boolean => {
    context.tick(pool.size);
    if (size < least || size > most || pool.total < reserved) return false;
    const parts = copiesOf(pool.operands[0], size);
    for (let i = 0, length = 0; length < size; i++)
      for (let n = share[i]; n > 0; n--) parts[length++] = pool.operands[i];
    registers[target] = applyFlat(op, parts, unit);
    return true;
  };
  // It counts like an odometer, and passes over the shares that are too large.
  const next = (context: Context): boolean => {
    for (let i = 0; i < pool.size; i++) {
      if (share[i] < high[i] && size < most && pool.total - times >= reserved) {
        change(i, 1);
        if (offer(context)) return true;
        i = -1;
      } else change(i, low[i] - share[i]);
    }
    for (let i = 0; i < pool.size; i++) change(i, -share[i]);
    return false;
  };
  const first = (context: Context): boolean => {
    const { operands } = pool;
    for (let k = 0; k < others.length; k++) others[k].fill(operandsOf(op, registers[elsewhere[k]], unit));
    for (let i = 0; i < pool.size; i++) {
      const { sort } = operands[i];
      let fitting = isSubsort(sort, piece) ? (counts[i] / times) | 0 : 0;
      for (let k = 0; k < others.length && fitting > 0; k++)
        fitting = Math.min(fitting, others[k].countOf(operands[i]));
      const isOwed = !isInSome(sort, later);
      if (isOwed && fitting * times < counts[i]) return false;
      high[i] = fitting;
      low[i] = isOwed ? fitting : 0;
    }
    size = 0;
    for (let i = 0; i < pool.size; i++) {
      share[i] = 0;
      if (low[i] > 0) change(i, low[i]);
    }
    return offer(context) || next(context);
  };
  return { first, next };
}

function isInSome(sort: Sort, sorts: readonly Sort[]): boolean {
  for (let i = 0; i < sorts.length; i++) if (isSubsort(sort, sorts[i])) return true;
  return false;
}
