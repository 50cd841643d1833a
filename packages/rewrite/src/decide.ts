import { equal, type Context, type Term } from "@eunify/core";
import { mayNarrow } from "@eunify/core/engine";
import { mayChange, type Setting } from "./setting.js";

/** The condition that a normal form has a value. This and the next give undefined where that is open. */
export function isDefined(term: Term, { undefinedness }: Setting): boolean | undefined {
  return !undefinedness.has(term) && (term.concrete || undefined);
}

/** The condition that two normal forms are equal; or, unless that is `wanted`, that they differ. */
export function compare([left, right]: readonly Term[], wanted: boolean, setting: Setting): boolean | undefined {
  const { undefinedness, semantics, context } = setting;
  if (setting.exhausted) return undefined;
  if (undefinedness.has(left) || undefinedness.has(right)) return false;
  // The sizes tell a rope from `nil` sooner than its hash does.
  if (semantics.closed || (left.concrete && right.concrete))
    return (left.size === right.size && equal(left, right)) === wanted;
  const same = decide(left, right, context);
  return same === undefined || (!same && mayChange([left, right], setting)) ? undefined : same === wanted;
}

/** Whether two normal forms are equal in all instances (true), in none (false), or that is open (undefined). */
export function decide(left: Term, right: Term, context: Context): boolean | undefined {
  if (equal(left, right)) return true;
  const { variantHeads } = context.signature;
  if (variantHeads?.size && mayNarrow([left, right], (op) => variantHeads.has(op))) return undefined;
  if (!context.mayUnify(left, right, true)) return false;
  const solutions = context.solveApart({ equations: [{ left, right }] });
  return solutions.take() === undefined && solutions.status === "complete" ? false : undefined;
}
