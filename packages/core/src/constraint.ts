import type { Term } from "./structure.js";

export interface Equation {
  readonly left: Term;
  readonly right: Term;
}

/** Something that must hold, and that no theory could decide. */
export type Constraint =
  | { readonly kind: "equal" | "distinct"; readonly left: Term; readonly right: Term }
  | { readonly kind: "defined"; readonly term: Term };

export function termsOf(constraint: Constraint): Term[] {
  return constraint.kind === "defined" ? [constraint.term] : [constraint.left, constraint.right];
}

/** The same kind of constraint, over the terms that `map` gives. */
export function mapConstraint(constraint: Constraint, map: (term: Term) => Term): Constraint {
  return constraint.kind === "defined"
    ? { kind: "defined", term: map(constraint.term) }
    : { kind: constraint.kind, left: map(constraint.left), right: map(constraint.right) };
}
