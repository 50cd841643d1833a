import { mapConstraint, type Constraint, type Term } from "@eunify/core";

/** The same kinds of constraint over other terms, which are taken in turn from the index `next` on. */
export function refill(constraints: readonly Constraint[], terms: readonly Term[], next: number): Constraint[] {
  return constraints.map((each) => mapConstraint(each, () => terms[next++]));
}
