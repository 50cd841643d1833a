import { transform, type Alternative, type Constraint, type Term } from "@eunify/core";
import { Rank } from "./claims.js";
import type { SearchContext } from "./context.js";

/**
 * Makes pairs fit to be solved. Each outermost pattern gives way to a new variable that is paired with it, so that no
 * variable is bound to a term with a pattern inside; with `definedness`, each partial term adds its constraint.
 * What lies inside a pattern or a conditional is lifted when, and if, its theory brings it out.
 */
export function lift(alternative: Alternative, context: SearchContext, definedness: boolean): Alternative {
  const patterns: Term[] = [];
  const standIns: Term[] = [];
  const constraints: Constraint[] = [...(alternative.constraints ?? [])];
  const lifted = transform([...alternative.left, ...alternative.right], {
    enter(term) {
      const { rank } = context.claims.of(term.op);
      if (rank !== Rank.Pattern) return rank === Rank.Conditional || term.args.length === 0 ? term : undefined;
      patterns.push(term);
      standIns.push(context.fresh(term.sort));
      return standIns[standIns.length - 1];
    },
    leave(term, args) {
      const result = args === term.args ? term : context.build(term.op, args);
      if (definedness && context.claims.of(result.op).partial) constraints.push({ kind: "defined", term: result });
      return result;
    },
  });
  const count = alternative.left.length;
  return { left: [...lifted.slice(0, count), ...patterns], right: [...lifted.slice(count), ...standIns], constraints };
}
