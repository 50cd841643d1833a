import {
  branch,
  fail,
  isSubsort,
  type Alternative,
  type Context,
  type Profile,
  type Step,
  type Term,
} from "@eunify/core";
import { unionOf } from "./normal-form.js";

/** The ways for two arguments to leave one term, `value`. */
export function shrinkings(args: readonly Term[], value: Term, unit: Term | undefined): Alternative[] {
  const ways = [[value, value]];
  if (unit !== undefined) ways.push([unit, value], [value, unit]);
  return ways.map((right) => ({ left: args, right }));
}

export function isPossible({ left, right }: Alternative, context: Context): boolean {
  return left.every((term, i) => context.mayUnify(term, right[i]));
}

/** Solves `variable = term`, where the resolved `term` lacks the variable, and also its sort. */
export function lower(term: Term, variable: Term, context: Context): Step {
  const { op, args } = term;
  const { sort } = variable;
  const unit = context.unitOf(op);
  const giving = op.profiles.filter(({ range }) => isSubsort(range, sort));
  const within = (a: Profile, b: Profile): boolean => a.domain.every((each, i) => isSubsort(each, b.domain[i]));
  const widest = giving.filter((a, i) => !giving.some((b, j) => i !== j && within(a, b) && (j < i || !within(b, a))));
  const fitting = (parts: readonly Term[], { domain }: Profile): Alternative => {
    const lowered = parts.map((_, i) => context.fresh(domain[Math.min(i, 1)]));
    return { left: [variable, ...parts], right: [context.build(op, lowered), ...lowered] };
  };
  const halves = [unionOf(op, args.slice(0, -1), unit), args[args.length - 1]];
  // A collapse needs no alternative of its own if a profile admits it.
  const collapses = shrinkings(halves, variable, unit).filter(
    ({ right }) => !widest.some(({ domain }) => right.every((each, i) => isSubsort(each.sort, domain[i]))),
  );
  const isUniform = collapses.length === 0 && widest.length === 1 && widest[0].domain.every((each) => each === sort);
  const ways = [...widest.map((profile) => fitting(isUniform ? args : halves, profile)), ...collapses];
  const possible = ways.filter((way) => isPossible(way, context));
  return possible.length === 0 ? fail("sort") : branch(possible, "lower");
}
