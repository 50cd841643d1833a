import {
  apply,
  branch,
  compare,
  decompose,
  equal,
  type Alternative,
  type Context,
  type Operator,
  type Term,
  type Theory,
} from "@eunify/core";
import { compileMatch } from "./match.js";

/** Binary operators that are not associative: commutative, or with a left, right or two-sided unit, or both. */
export function comm(): Theory {
  return {
    name: "comm",
    contract: 1,
    claim({ attributes }) {
      if (attributes.assoc || attributes.function || attributes.builtin || attributes.custom?.size) return undefined;
      return attributes.unit ? "collapsing" : attributes.comm ? "rigid" : undefined;
    },
    normalize(op, args, context) {
      const unit = context.unitOf(op);
      for (const side of unit === undefined ? [] : vanishingSides(op)) {
        if (equal(args[side], unit as Term)) return args[1 - side];
      }
      return apply(op, op.attributes.comm && compare(args[0], args[1]) > 0 ? [args[1], args[0]] : args);
    },
    matcher: compileMatch,
    step(left, right, context) {
      const collapsed = [collapse(left, context), right.op === left.op ? collapse(right, context) : right];
      if (collapsed[0] !== left || collapsed[1] !== right) return decompose([collapsed[0]], [collapsed[1]], "unit");
      const alternatives = [...pairings(left, right, context), ...collapses(left, right, context)];
      const possible = alternatives.filter((each) => each.left.every((t, i) => context.mayUnify(t, each.right[i])));
      return branch(possible, left.op.attributes.unit ? "decompose or collapse" : "commute");
    },
  };
}

/** The positions at which the unit disappears. */
function vanishingSides({ attributes }: Operator): readonly number[] {
  if (attributes.unit === undefined) return [];
  return attributes.comm || attributes.unitSide === undefined ? [0, 1] : [attributes.unitSide === "left" ? 0 : 1];
}

/** What is left of `term` if one of its arguments has been bound to the unit. */
function collapse(term: Term, context: Context): Term {
  const side = vanishingSides(term.op).find((i) => equal(context.deref(term.args[i]), context.unitOf(term.op) as Term));
  return side === undefined ? term : term.args[1 - side];
}

function hasTwins({ args }: Term, context: Context): boolean {
  return equal(context.deref(args[0]), context.deref(args[1]));
}

function pairings(left: Term, right: Term, context: Context): Alternative[] {
  if (left.op !== right.op) return [];
  const straight = { left: left.args, right: right.args };
  if (!left.op.attributes.comm || hasTwins(left, context) || hasTwins(right, context)) return [straight];
  const crossed = { left: left.args, right: [right.args[1], right.args[0]] };
  // With one argument in common, the pairing that keeps it has all the solutions of the other.
  const sharing = [straight, crossed].find((each) =>
    each.left.some((term, i) => equal(context.deref(term), context.deref(each.right[i]))),
  );
  return sharing === undefined ? [straight, crossed] : [sharing];
}

function collapses(left: Term, right: Term, context: Context): Alternative[] {
  const { op } = left;
  const unit = context.unitOf(op);
  if (unit === undefined) return [];
  if (equal(right, unit)) return [{ left: left.args, right: [unit, unit] }];
  const shrinking = (term: Term, other: Term): Alternative[] =>
    vanishingSides(op)
      .slice(0, hasTwins(term, context) ? 1 : 2)
      .map((side) => ({ left: [term.args[side], term.args[1 - side]], right: [unit, other] }));
  return right.op === op ? [...shrinking(left, right), ...shrinking(right, left)] : shrinking(left, right);
}
