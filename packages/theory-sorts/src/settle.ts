import {
  branch,
  fail,
  isSubsort,
  type Alternative,
  type Context,
  type Membership,
  type Step,
  type Term,
} from "@eunify/core";
import { isUnit, type Choices } from "./assignment.js";
import { Lowering, widestProfiles } from "./lower.js";

/** Branches over the maximal assignments that meet all the memberships. */
export function settle(memberships: readonly Membership[], context: Context): Step {
  const lowering = new Lowering(context);
  // Demands that share no term are independent. They stay in separate groups, whose product is enumerated lazily.
  const groups = new Set<Choices>();
  const groupOf = new Map<Term, Choices>();
  for (const { term, sort } of splitUp(memberships, context)) {
    let choices = lowering.lower(term, sort);
    const terms = termsIn(choices);
    for (const each of terms) {
      const other = groupOf.get(each);
      if (other === undefined || !groups.delete(other)) continue;
      for (const member of termsIn(other)) terms.add(member);
      choices = lowering.assignments.both(other, choices);
    }
    if (choices.length === 0) return fail("sort");
    groups.add(choices);
    for (const each of terms) groupOf.set(each, choices);
  }
  const alternatives = product([...groups], context);
  return branch([...groups].every((group) => group.length === 1) ? [...alternatives] : alternatives, "sorts");
}

function termsIn(choices: Choices): Set<Term> {
  return new Set(choices.flatMap((assignment) => [...assignment.keys()]));
}

/** Passes demands down to the arguments for as long as there is just one profile to go by. */
function splitUp(memberships: readonly Membership[], context: Context): Membership[] {
  const found: Membership[] = [];
  const seen = new Map<Term, Set<unknown>>();
  const stack = memberships.toReversed();
  for (let next = stack.pop(); next !== undefined; next = stack.pop()) {
    const { term, sort } = next;
    const sorts = seen.get(term) ?? new Set();
    if (isSubsort(term.sort, sort) || sorts.has(sort)) continue;
    seen.set(term, sorts.add(sort));
    context.tick();
    const nature = context.natureOf(term);
    const profiles = nature === "free" || nature === "rigid" ? widestProfiles(term.op, sort) : [];
    const domain = profiles.length === 1 && term.args.length > 0 ? profiles[0].domain : undefined;
    const uniform = term.args.length > 2 && term.op.attributes.assoc === true;
    if (domain === undefined || (uniform && domain.some((each) => each !== sort))) found.push(next);
    else
      for (let i = term.args.length - 1; i >= 0; i--) stack.push({ term: term.args[i], sort: domain[uniform ? 0 : i] });
  }
  return found;
}

function* product(groups: readonly Choices[], context: Context): Generator<Alternative> {
  const picks = groups.map(() => 0);
  for (;;) {
    const demands = groups.flatMap((group, i) => [...group[picks[i]]]);
    yield {
      left: demands.map(([term]) => term),
      right: demands.map(([, demand]) => (isUnit(demand) ? demand : context.fresh(demand))),
    };
    let i = groups.length - 1;
    while (i >= 0 && ++picks[i] === groups[i].length) picks[i--] = 0;
    if (i < 0) return;
  }
}
