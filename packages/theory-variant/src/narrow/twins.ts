import { apply, isSubsort, isVariable, type Term } from "@eunify/core";
import { walk } from "../subterms.js";
import type { Bindings, Workspace } from "../workspace.js";

export function isSumWithUnit({ op }: Term): boolean {
  const { assoc, comm, unit, entry, custom } = op.attributes;
  return assoc === true && comm === true && unit !== undefined && !entry && !custom;
}

/**
 * Equally general terms with fewer variables. If `A` and `B` only ever stand together, in sums that have a unit, then `A` can
 * do for both. A left side with an extension gives such pairs, and each further step would double them.
 */
export function withoutTwins(terms: readonly Term[], space: Workspace): readonly Term[] {
  /** For each variable, the sums that have it, by number; or undefined if it also stands elsewhere. */
  const places = new Map<Term, number[] | undefined>(terms.filter(isVariable).map((each) => [each, undefined]));
  const sums: Term[] = [];
  walk(terms, (term) => {
    if (term.ground) return false;
    const number = isSumWithUnit(term) ? sums.push(term) - 1 : undefined;
    for (const arg of term.args) {
      if (!isVariable(arg)) continue;
      if (number === undefined) places.set(arg, undefined);
      else if (places.has(arg)) places.get(arg)?.push(number);
      else places.set(arg, [number]);
    }
    return true;
  });
  const kept = new Map<string, Term>();
  const dropped: Bindings = new Map();
  for (const [variable, numbers] of places) {
    if (numbers === undefined || space.isFixed(variable)) continue;
    const { op } = sums[numbers[0]];
    const key = numbers.join();
    const twin = kept.get(key);
    if (twin === undefined) kept.set(key, variable);
    if (twin === undefined || numbers.some((number) => sums[number].op !== op)) continue;
    const unit = space.written.unitOf(op) as Term;
    const { sort } = apply(op, [twin, variable]);
    const absorbs = (wide: Term, other: Term): boolean =>
      isSubsort(sort, wide.sort) && isSubsort(unit.sort, other.sort);
    if (absorbs(twin, variable)) dropped.set(variable, unit);
    else if (absorbs(variable, twin)) {
      dropped.set(twin, unit);
      kept.set(key, variable);
    }
  }
  return space.instantiate(terms, dropped);
}
