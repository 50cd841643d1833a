import { equal, type Context, type Term } from "@eunify/core";
import { mayNarrow } from "@eunify/core/engine";

/** Whether two normal forms are equal in all instances (true), in none (false), or that is open (undefined). */
export function decide(left: Term, right: Term, context: Context): boolean | undefined {
  if (equal(left, right)) return true;
  const { variantHeads } = context.signature;
  if (variantHeads?.size && mayNarrow([left, right], (op) => variantHeads.has(op))) return undefined;
  if (!context.mayUnify(left, right, true)) return false;
  const solutions = context.solveApart({ equations: [{ left, right }] });
  return solutions.take() === undefined && solutions.status === "complete" ? false : undefined;
}
