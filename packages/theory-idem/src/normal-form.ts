import { apply, compare, equal, type Context, type Operator, type Term } from "@eunify/core";

/** The members of a normal form, seen as a union by `op`. They are distinct and in order. */
export function membersOf(op: Operator, term: Term, unit: Term | undefined): readonly Term[] {
  if (term.op === op) return term.args;
  return unit !== undefined && equal(term, unit) ? [] : [term];
}

/** The inverse of `membersOf`. Without a unit there must be a member. */
export function unionOf(op: Operator, members: readonly Term[], unit: Term | undefined): Term {
  return members.length > 1 ? apply(op, members) : (members.at(0) ?? (unit as Term));
}

export function normalize(op: Operator, args: readonly Term[], context: Context): Term {
  const unit = context.unitOf(op);
  if (op.attributes.assoc) {
    const all = args.flatMap((arg) => membersOf(op, arg, unit)).sort(compare);
    context.tick(all.length);
    const distinct = all.filter((member, i) => i === 0 || !equal(member, all[i - 1]));
    return unionOf(op, distinct, unit);
  }
  const [first, second] = args;
  if (equal(first, second) || (unit !== undefined && equal(second, unit))) return first;
  if (unit !== undefined && equal(first, unit)) return second;
  return apply(op, op.attributes.comm && compare(first, second) > 0 ? [second, first] : args);
}
