import { eliminate, type Budget, type Row } from "./elimination.js";
import { shifted, times, unknown, valueAt, type Point, type Sum } from "./sum.js";

/** All rows of at least one case hold. */
export type Alternatives = readonly (readonly Row[])[];

/** How often one line of search may split the range of an unknown, to find integers. */
const MOST_CUTS = 6;

export const zero = (sum: Sum): Row => ({ relation: "=", sum });
export const nonZero = (sum: Sum): Row => ({ relation: "!=", sum });
export const natural = (sum: Sum): Row => ({ relation: ">=", sum });
export const positive = (sum: Sum): Row => natural(shifted(sum, -1n));
export const negative = (sum: Sum): Row => positive(times(sum, -1n));

/** An integer point that meets the rows and the alternatives. It splits only on what the last point got wrong. */
export function solveSystem(
  start: readonly Row[],
  alternatives: readonly Alternatives[],
  budget: Budget,
): Point | "unsat" | "open" {
  const stack = [{ rows: start, cuts: 0 }];
  let result: "unsat" | "open" = "unsat";
  for (let next = stack.pop(); next !== undefined; next = stack.pop()) {
    const { rows } = next;
    let { cuts } = next;
    const outcome = eliminate(rows, budget);
    if (outcome === "unsat") continue;
    if (outcome === "open" || !budget.spend(rows.length)) return "open";
    let cases: Alternatives | undefined;
    if ("point" in outcome) {
      const isMet = (row: Row): boolean => holdsAt(row, outcome.point);
      const hit = rows.find((row) => !isMet(row))?.sum;
      cases = hit ? [[positive(hit)], [negative(hit)]] : alternatives.find((each) => !each.some((c) => c.every(isMet)));
      if (cases === undefined) return outcome.point;
    } else if (++cuts > MOST_CUTS) result = "open";
    else {
      const offset = shifted(unknown(outcome.index), -outcome.value);
      cases = [[positive(offset)], [negative(offset)], [zero(offset)]];
    }
    for (const added of cases?.toReversed() ?? []) stack.push({ rows: [...rows, ...added], cuts });
  }
  return result;
}

function holdsAt({ relation, sum }: Row, point: Point): boolean {
  const value = valueAt(sum, point);
  return relation === ">=" ? value >= 0n : (value === 0n) === (relation === "=");
}
