import { equal, isSubsort, isVariable, type Context, type Sort, type Term } from "@eunify/core";

/** What a term is asked to be: of a sort, or equal to a unit so that its parent collapses. Undefined asks for nothing. */
export type Demand = Sort | Term | undefined;

export function isUnit(demand: Sort | Term): demand is Term {
  return "op" in demand;
}

/** Whether a term that meets `given` also meets `demand`. */
export function satisfies(given: Demand, demand: Demand): boolean {
  if (given === demand || demand === undefined) return true;
  if (given === undefined) return false;
  if (isUnit(demand)) return isUnit(given) && equal(given, demand);
  return isSubsort(isUnit(given) ? given.sort : given, demand);
}

/** The weakest demands on `term`, whose sort cannot be lowered from within, that satisfy both `a` and `b`. */
export function meet(term: Term, a: Demand, b: Demand, context: Context): Demand[] {
  if (satisfies(a, b)) return [a];
  if (satisfies(b, a)) return [b];
  if (a === undefined || b === undefined || isUnit(a) || isUnit(b)) return [];
  const { sorts } = context.signature;
  // Overloading has made terms of both sorts that no variable of a declared sort stands for.
  if (isVariable(term) && sorts.hasUnnamedOverlap(a, b)) context.cutOff();
  return sorts.commonSubsorts(a, b);
}
