import {
  abs,
  constantOf,
  contentOf,
  directionOf,
  divided,
  floorDiv,
  minus,
  ONE,
  plus,
  times,
  unknown,
  valueAt,
  type Point,
  type Sum,
} from "./sum.js";

/** A sum that is zero, is not zero, or is at least zero. */
export interface Row {
  readonly relation: "=" | "!=" | ">=";
  readonly sum: Sum;
}

export interface Budget {
  spend(steps: number): boolean;
}

/** A point that meets all rows but perhaps some `!=`; or an unknown whose `value` leaves a later one no integer. */
export type Outcome = "unsat" | "open" | { readonly point: Point } | { readonly index: number; readonly value: bigint };

/** Solves the equations over the integers, and then eliminates one unknown after another, as Fourier and Motzkin do. */
export function eliminate(rows: readonly Row[], budget: Budget): Outcome {
  const equations = rows.filter(({ relation }) => relation === "=").map(({ sum }) => sum);
  let others = rows.filter(({ relation }) => relation !== "=");
  const solved: [index: number, value: Sum][] = [];
  for (let sum = equations.pop(); sum !== undefined; sum = equations.pop()) {
    const content = contentOf(sum);
    if (content === 0n ? sum.size > 0 : (sum.get(ONE) ?? 0n) % content !== 0n) return "unsat";
    if (content === 0n) continue;
    if (!budget.spend(1 + ((equations.length + others.length) >> 3))) return "open";
    sum = divided(sum, content);
    const [index, coefficient] = pivotOf(sum);
    // With no coefficient of 1, a step of Euclid's: 2x + 5y = 1 becomes 2x + y = 1, where x stands for x + 2y.
    const isUnit = abs(coefficient) === 1n;
    const value = minus(times(unknown(index), isUnit ? 1n : 2n), divided(sum, coefficient));
    const change = minus(value, unknown(index));
    const put = (into: Sum): Sum => (into.has(index) ? plus(into, change, into.get(index)) : into);
    if (!isUnit) equations.push(sum);
    equations.forEach((each, i) => (equations[i] = put(each)));
    others = others.map((row) => (row.sum.has(index) ? { ...row, sum: put(row.sum) } : row));
    solved.push([index, value]);
  }
  const outcome = project(others, budget);
  if (typeof outcome === "string") return outcome;
  const { point, culprits } = outcome;
  for (const [index, value] of solved.toReversed()) point.set(index, valueAt(value, point));
  if (culprits === undefined) return { point };
  const free = culprits.find((index) => solved.every(([other]) => other !== index)) ?? culprits.at(0);
  return free === undefined ? "open" : { index: free, value: point.get(free) ?? 0n };
}

function pivotOf(sum: Sum): [index: number, coefficient: bigint] {
  let best: [number, bigint] = [ONE, 0n];
  for (const [index, coefficient] of sum) {
    const order = best[0] === ONE ? -1n : abs(coefficient) - abs(best[1]);
    if (index !== ONE && (order < 0n || (order === 0n && index > best[0]))) best = [index, coefficient];
  }
  return best;
}

/** The rows whose last unknown is the same. */
interface Bucket {
  bounds: Sum[];
  readonly holes: Sum[];
}

function project(
  rows: readonly Row[],
  budget: Budget,
): "unsat" | "open" | { point: Map<number, bigint>; culprits?: number[] } {
  const buckets: (Bucket | undefined)[] = [];
  const file = (sum: Sum, isHole: boolean): boolean => {
    const value = constantOf(sum);
    if (value !== undefined) return isHole ? value !== 0n : value >= 0n;
    const last = [...sum.keys()].reduce((a, b) => Math.max(a, b));
    const bucket = (buckets[last] ??= { bounds: [], holes: [] });
    // Over the integers 2x >= 1 is x >= 1.
    if (isHole) bucket.holes.push(sum);
    else bucket.bounds.push(divided(sum, contentOf(sum)));
    return true;
  };
  if (!rows.every(({ relation, sum }) => file(sum, relation === "!="))) return "unsat";
  for (let index = buckets.length - 1; index > ONE; index--) {
    const bucket = buckets[index];
    if (bucket === undefined) continue;
    if (bucket.bounds.length > 4) bucket.bounds = tightest(bucket.bounds);
    const uppers = bucket.bounds.filter((sum) => (sum.get(index) as bigint) < 0n);
    for (const lower of bucket.bounds) {
      const rise = lower.get(index) as bigint;
      if (rise < 0n) continue;
      if (!budget.spend(uppers.length)) return "open";
      for (const upper of uppers) {
        if (!file(plus(times(upper, rise), lower, -(upper.get(index) as bigint)), false)) return "unsat";
      }
    }
  }
  const point = new Map<number, bigint>();
  for (const [index, bucket] of buckets.entries()) {
    const value = bucket === undefined ? 0n : choose(index, bucket, point);
    if (value !== undefined) point.set(index, value);
    else {
      const culprits = (bucket as Bucket).bounds.flatMap((sum) => [...sum.keys()]);
      return { point, culprits: culprits.filter((other) => other !== ONE && other !== index) };
    }
  }
  return { point };
}

function tightest(bounds: readonly Sum[]): Sum[] {
  const byDirection = new Map<string, Sum>();
  for (const sum of bounds) {
    const key = directionOf(sum);
    const other = byDirection.get(key);
    if (other === undefined || (sum.get(ONE) ?? 0n) < (other.get(ONE) ?? 0n)) byDirection.set(key, sum);
  }
  return [...byDirection.values()];
}

/** The integer nearest to zero within the bounds, and outside the holes if there is one. */
function choose(index: number, { bounds, holes }: Bucket, point: Point): bigint | undefined {
  let low: bigint | undefined;
  let high: bigint | undefined;
  for (const sum of bounds) {
    const coefficient = sum.get(index) as bigint;
    const end = floorDiv(valueAt(sum, point), abs(coefficient));
    if (coefficient > 0n) low = low === undefined || -end > low ? -end : low;
    else high = high === undefined || end < high ? end : high;
  }
  if (low !== undefined && high !== undefined && low > high) return undefined;
  const start = low !== undefined && low > 0n ? low : high !== undefined && high < 0n ? high : 0n;
  if (holes.length === 0) return start;
  const taken = new Set(holes.map((sum) => -valueAt(sum, point) / (sum.get(index) as bigint)));
  for (let distance = 0n; distance <= taken.size; distance++) {
    for (const value of [start + distance, start - distance]) {
      if (!taken.has(value) && (low === undefined || value >= low) && (high === undefined || value <= high))
        return value;
    }
  }
  return start;
}
