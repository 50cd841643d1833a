import { mapConstraint, termsOf, type Constraint, type Term } from "@eunify/core";

/** The normal forms of some terms under a unifier, and what the unifier leaves open. */
export interface Solved {
  readonly terms: readonly Term[];
  readonly constraints: readonly Constraint[];
}

/** All its terms in a row, so that one pass can replace or rewrite them. */
export function pack({ terms, constraints }: Solved): readonly Term[] {
  return [...terms, ...constraints.flatMap(termsOf)];
}

/** What `pack` took from `shape`, with other terms. */
export function unpack(shape: Solved, packed: readonly Term[]): Solved {
  let next = shape.terms.length;
  return {
    terms: packed.slice(0, next),
    constraints: shape.constraints.map((each) => mapConstraint(each, () => packed[next++])),
  };
}
