import { termsOf, transform, variablesOf, type Alternative, type Constraint, type Term } from "@eunify/core";
import { hasCall } from "@eunify/core/engine";
import { Rank } from "./claims.js";
import type { SearchContext } from "./context.js";
import { droppable } from "./definedness.js";

/**
 * Makes pairs fit to be solved. Each outermost pattern gives way to a new variable that is paired with it, so that no
 * variable is bound to a term with a pattern inside; with `definedness`, each partial term adds its constraint.
 * What lies inside a pattern or a conditional is lifted when, and if, its theory brings it out.
 */
export function lift(alternative: Alternative, context: SearchContext, definedness: boolean): Alternative {
  const patterns: Term[] = [];
  const standIns: Term[] = [];
  const constraints: Constraint[] = [...(alternative.constraints ?? [])];
  const sides = [...alternative.left, ...alternative.right];
  // A term with a pattern inside gets its constraint below, over the new variables.
  for (const term of definedness ? droppable(sides.filter(hasCall), false, context) : [])
    if (!hasPattern(term, context)) constraints.push({ kind: "defined", term });
  const lifted = transform(sides, {
    enter(term) {
      if (context.claims.isInert(term)) return term;
      const { rank, guards, partial } = context.claims.of(term.op);
      if (guards && definedness) constraints.push({ kind: "defined", term });
      if (rank !== Rank.Pattern) return guards || (term.args.length === 0 && !partial) ? term : undefined;
      patterns.push(term);
      standIns.push(context.fresh(term.sort));
      return standIns[standIns.length - 1];
    },
    leave(term, args) {
      const result = args === term.args ? term : context.build(term.op, args);
      if (definedness && needsWatching(result, context)) constraints.push({ kind: "defined", term: result });
      return result;
    },
  });
  const count = alternative.left.length;
  return { left: [...lifted.slice(0, count), ...patterns], right: [...lifted.slice(count), ...standIns], constraints };
}

/** Whether a term is partial, or is a call whose value may yet turn out to be. Answers show only the first kind. */
export function needsWatching({ op }: Term, { claims, signature }: SearchContext): boolean {
  const { partial, rank, guards } = claims.of(op);
  return partial || guards || (rank === Rank.Function && signature.definitionsOf(op).length > 0);
}

/** The constraints under which `terms` are defined. */
export function definednessOf(terms: readonly Term[], context: SearchContext): readonly Constraint[] {
  const { right: standIns, constraints = [] } = lift({ left: terms, right: [] }, context, true);
  if (standIns.length === 0) return constraints;
  // Nothing would bind the new variables, as their pairs are not solved.
  const unbound = new Set(standIns);
  return constraints.filter((each) => !variablesOf(termsOf(each)).some((variable) => unbound.has(variable)));
}

function hasPattern(root: Term, { claims }: SearchContext): boolean {
  const open = new Set([root]);
  for (const { op, args } of open) {
    if (claims.of(op).rank === Rank.Pattern) return true;
    for (const arg of args) if (hasCall(arg)) open.add(arg);
  }
  return false;
}
