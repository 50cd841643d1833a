import { branch, equal, fail, isVariable, type Alternative, type Context, type Step, type Term } from "@eunify/core";
import { collapsesInto, growthsIn } from "./foreign.js";
import { isPossible, lower, shrinkings } from "./lower.js";

/** Solves a resolved pair whose left head is idempotent and not associative. */
export function stepBinary(left: Term, right: Term, context: Context): Step {
  const { op, args } = left;
  const unit = context.unitOf(op);
  const ways = shrinkings(args, right, unit);
  if (isVariable(right)) {
    const growth = growthsIn(left, true, context).get(right);
    if (growth === undefined) return lower(left, right, context);
    if (growthsIn(left, false, context).get(right) === "larger") return fail("occurs");
    if (growth === "unknown") context.cutOff();
  } else if (right.op === op) {
    const pairings = [right.args, ...(op.attributes.comm ? [right.args.toReversed()] : [])].map(
      (paired): Alternative => ({ left: args, right: paired }),
    );
    // Without a unit, an argument that both sides have can be cancelled.
    const sharing = pairings.find((each) => args.some((arg, i) => equal(arg, each.right[i])));
    if (sharing !== undefined && unit === undefined) return branch([sharing], "cancel");
    for (const way of sharing === undefined ? pairings.toReversed() : [sharing]) ways.unshift(way);
    for (const way of shrinkings(right.args, left, unit)) ways.push(way);
  }
  const possible = ways.filter((way) => isPossible(way, context)).map(twinsFirst);
  if (isVariable(right) || right.op === op || !context.maySpread(op, right)) return branch(possible, RULE);
  return branch(withCollapses(possible, left, right, context), RULE);
}

function* withCollapses(
  ways: readonly Alternative[],
  left: Term,
  right: Term,
  context: Context,
): Generator<Alternative> {
  yield* ways;
  for (const way of collapsesInto(left.op, right, context)) {
    yield { left: [...way.left, left], right: [...way.right, way.kept] };
  }
}

/** Turns `s = v, t = v` into `s = t, s = v`. Copying `v` could make two pairs as large as the first, and so never end. */
function twinsFirst(way: Alternative): Alternative {
  const { left, right } = way;
  return right[0] === right[1] ? { left: [left[0], left[0]], right: [left[1], right[0]] } : way;
}

const RULE = "decompose or collapse";
