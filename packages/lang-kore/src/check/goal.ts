import { transform, type Constraint, type Context, type Substitution, type Term } from "@eunify/core";
import { substituted, type Form } from "./patterns.js";

/** What is to be shown: wherever `given` holds and none of `higher` applies to `args`, the two results have one value. */
export interface Goal {
  readonly args: readonly Term[];
  readonly given: readonly Constraint[];
  readonly results: readonly [Term, Term];
  /** The forms of a higher priority that `given` does not yet speak of. */
  readonly higher: readonly Form[];
}

/** The case of a goal in which its variables have these values, and `given` holds in place of its own. */
export function caseOf(goal: Goal, bindings: Substitution, given = substituted(goal.given, bindings)): Goal {
  const [first, second, ...args] = bindings.applyAll([...goal.results, ...goal.args]);
  return { ...goal, args, given, results: [first, second] };
}

export function assuming(goal: Goal, more: readonly Constraint[]): Goal {
  return { ...goal, given: [...goal.given, ...more] };
}

/** The calls that have to have a value if the terms do, innermost first. */
export function neededCalls(terms: readonly Term[], context: Context): Term[] {
  const calls: Term[] = [];
  const isLazy = (term: Term): boolean =>
    context.natureOf(term) === "conditional" || /^BOOL\.(and|or|implies)/.test(term.op.attributes.builtin ?? "");
  transform(terms, {
    enter: (term) => (term.concrete || term.op.kind !== "symbol" ? term : undefined),
    argumentsOf: (term) => (isLazy(term) ? term.args.slice(0, 1) : term.args),
    leave(term) {
      if (term.op.attributes.function) calls.push(term);
      return term;
    },
  });
  return calls;
}
