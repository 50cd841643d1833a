import { equal, TermMap, type Constraint, type Term } from "@eunify/core";
import { integerOf, truthOf } from "./literals.js";

/** `low < high`, or `low <= high`. */
interface Inequality {
  readonly low: Term;
  readonly high: Term;
  readonly strict: boolean;
}

function inequalityOf(constraint: Constraint): Inequality | undefined {
  if (constraint.kind !== "equal") return undefined;
  const { op, args } = constraint.left;
  const truth = truthOf(constraint.right);
  const test = /^INT\.([lg])([te])$/.exec(op.attributes.builtin ?? "");
  if (test === null || truth === undefined || args.length !== 2) return undefined;
  const [low, high] = (test[1] === "l") === truth ? args : args.toReversed();
  return { low, high, strict: (test[2] === "t") === truth };
}

/** Whether two comparisons of the same integers contradict each other, or the bounds on one leave it no value. */
export function comparisonsConflict(constraints: readonly Constraint[]): boolean {
  const above = new TermMap<Inequality[]>();
  const ranges = new TermMap<{ least?: bigint; most?: bigint }>();
  for (const inequality of constraints.map(inequalityOf)) {
    if (inequality === undefined) continue;
    const { low, high, strict } = inequality;
    if (above.get(high)?.some((other) => (strict || other.strict) && equal(other.high, low))) return true;
    above.set(low, [...(above.get(low) ?? []), inequality]);

    const [least, most] = [integerOf(low), integerOf(high)];
    const bounded = least === undefined ? low : high;
    const range = ranges.get(bounded) ?? {};
    const gap = strict ? 1n : 0n;
    if (least !== undefined && (range.least === undefined || least + gap > range.least)) range.least = least + gap;
    if (most !== undefined && (range.most === undefined || most - gap < range.most)) range.most = most - gap;
    if (range.least !== undefined && range.most !== undefined && range.least > range.most) return true;
    ranges.set(bounded, range);
  }
  return false;
}
