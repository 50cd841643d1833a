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
import { ALWAYS, evaluate, NEVER, nodesOf, type Choices } from "./choices.js";
import { isUnit } from "./demand.js";
import { Lowering, widestProfiles } from "./lower.js";

/** Branches over the maximal assignments that meet all the memberships. */
export function settle(memberships: readonly Membership[], context: Context): Step {
  const lowering = new Lowering(context);
  // Demands that share no term are independent. They stay in separate groups, whose product is enumerated lazily.
  const groups = new Set<Choices>();
  const groupOf = new Map<Term, Choices>();
  for (const { term, sort } of splitUp(memberships, context)) {
    let choices = evaluate(lowering.lower(term, sort), context);
    const terms = termsIn(choices);
    for (const each of terms) {
      const other = groupOf.get(each);
      if (other === undefined || !groups.delete(other)) continue;
      for (const member of termsIn(other)) terms.add(member);
      choices = evaluate(lowering.diagrams.both(other, choices), context);
    }
    if (choices === NEVER) return fail("sort");
    groups.add(choices);
    for (const each of terms) groupOf.set(each, choices);
  }
  const alternatives = product([...groups], context);
  return branch([...groups].every(isSingle) ? [...alternatives] : alternatives, "sorts");
}

function termsIn(choices: Choices): Set<Term> {
  return new Set(Array.from(nodesOf(choices), ({ term }) => term as Term));
}

function isSingle(choices: Choices): boolean {
  let node = choices;
  while (node.edges.length === 1) node = node.edges[0].rest;
  return node === ALWAYS;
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

/** Each way to take one assignment from every group. */
function* product(groups: readonly Choices[], context: Context): Generator<Alternative> {
  const path: { readonly node: Choices; readonly group: number; edge: number }[] = [];
  for (let node = ALWAYS, group = -1; ;) {
    while (node !== ALWAYS || group + 1 < groups.length) {
      if (node !== ALWAYS) path.push({ node, group, edge: 0 });
      node = node === ALWAYS ? groups[++group] : node.edges[0].rest;
    }
    const [left, right]: Term[][] = [[], []];
    // The last operands of a sum are at the top, and the new variables are to be in the order of the old.
    for (const { node, edge } of path.toReversed()) {
      const { demand } = node.edges[edge];
      if (demand === undefined) continue;
      left.push(node.term as Term);
      right.push(isUnit(demand) ? demand : context.fresh(demand));
    }
    yield { left, right };
    let last = path.at(-1);
    for (; last !== undefined && ++last.edge === last.node.edges.length; last = path.at(-1)) path.pop();
    if (last === undefined) return;
    [node, group] = [last.node.edges[last.edge].rest, last.group];
  }
}
