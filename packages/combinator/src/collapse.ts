import type { Alternative, Operator, Term } from "@eunify/core";
import type { SearchContext } from "./context.js";

/** Whether the argument at `index` disappears when it is the unit. */
export function vanishesAt(op: Operator, index: number): boolean {
  const side = op.attributes.comm ? undefined : op.attributes.unitSide;
  return side === undefined || (side === "left") === (index === 0);
}

/** Two collapsing terms with different heads are equal only if one of them shrinks to one of its arguments. */
export function* collapseEither(left: Term, right: Term, context: SearchContext): Generator<Alternative> {
  yield* collapses(left, right, context);
  yield* collapses(right, left, context);
}

function* collapses(term: Term, other: Term, context: SearchContext): Generator<Alternative> {
  const { op, args } = term;
  const unit = context.unitOf(op) as Term;
  const staying = args.flatMap((arg, i) => (vanishesAt(op, i) && context.mayVanish(op, arg) ? [] : [i]));
  if (staying.length > 1) return;
  for (const kept of staying.length === 1 ? staying : args.keys()) {
    if (context.mayUnify(args[kept], other))
      yield { left: args, right: args.map((_, i) => (i === kept ? other : unit)) };
  }
}
