import type { Decider } from "@eunify/conditions";
import type { Clock, Constraint, Problem, Solutions, Term } from "@eunify/core";
import type { KoreDefinition } from "../read/definition.js";

/** What the questions about an overlap are put to. Each throws when the search has to stop. */
export interface Inquiry {
  readonly definition: KoreDefinition;
  readonly clock: Clock;
  /** Undefined for a solver that is no `Engine`. */
  readonly decider: Decider | undefined;
  /** Gives at most a few dozen unifiers; the status tells whether those are all. */
  solve(problem: Omit<Problem, "signature">): Solutions;
  normalize(term: Term): Term;
}

/** Whether a constraint says that the keys of a map or a set are distinct, as they are in any configuration. */
export function isDisjointness(constraint: Constraint): boolean {
  return constraint.kind === "defined" && constraint.term.op.attributes.entry !== undefined;
}
