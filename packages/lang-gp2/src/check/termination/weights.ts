/** A weighted sum of counts, and the most that each transition adds to it. */
interface Row {
  readonly weights: ReadonlyMap<number, number>;
  readonly growth: readonly number[];
}

const MOST_ROWS = 300;
const HEAVIEST = 1e6;

/**
 * Weights for some counts, by their index, such that no transition raises the sum and some lower it. This is Farkas's
 * elimination: for one transition after another, each sum that it raises is balanced by each that it lowers.
 */
export function weigh(growths: readonly (readonly number[])[], tick: () => void): Row | undefined {
  let rows: Row[] = growths.map((growth, i) => ({ weights: new Map([[i, 1]]), growth }));
  rows = useful(rows.filter(({ growth }) => growth.every(Number.isFinite)));
  for (const column of growths.at(0)?.keys() ?? []) {
    const next = rows.filter(({ growth }) => growth[column] <= 0);
    const lowered = next.filter(({ growth }) => growth[column] < 0);
    for (const raised of rows.filter(({ growth }) => growth[column] > 0)) {
      for (const other of lowered) {
        tick();
        next.push(mix(raised, -other.growth[column], other, raised.growth[column]));
      }
    }
    rows = useful(next);
  }
  return rows.at(0);
}

function mix(a: Row, timesA: number, b: Row, timesB: number): Row {
  const weights = new Map([...a.weights].map(([i, weight]) => [i, weight * timesA]));
  for (const [i, weight] of b.weights) weights.set(i, weight * timesB + (weights.get(i) ?? 0));
  const divisor = [...weights.values()].reduce(gcd);
  return {
    weights: new Map([...weights].map(([i, weight]) => [i, weight / divisor])),
    growth: a.growth.map((each, column) => (each * timesA + b.growth[column] * timesB) / divisor),
  };
}

/** The simplest sums that something lowers, one for each behaviour. Their numbers stay small enough to be exact. */
function useful(rows: readonly Row[]): Row[] {
  const distinct = new Map<string, Row>();
  for (const row of rows.toSorted((a, b) => a.weights.size - b.weights.size)) {
    const key = row.growth.join();
    const isSmall = [...row.growth, ...row.weights.values()].every((each) => Math.abs(each) <= HEAVIEST);
    if (isSmall && row.growth.some((each) => each < 0) && !distinct.has(key)) distinct.set(key, row);
  }
  return [...distinct.values()].slice(0, MOST_ROWS);
}

function gcd(a: number, b: number): number {
  return b === 0 ? a : gcd(b, a % b);
}
