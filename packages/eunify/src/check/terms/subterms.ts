import { transform, type Operator, type Term } from "@eunify/core";

/** The subterms that are no variables, those inside before those around them. */
export function subtermsOf(terms: readonly Term[]): Term[] {
  const found: Term[] = [];
  transform(terms, {
    enter: (term) => (term.op.kind === "variable" ? term : undefined),
    leave: (term) => {
      found.push(term);
      return term;
    },
  });
  return found;
}

/** Whether a term may equal another that is written differently. */
export function hasAxioms(term: Term): boolean {
  return subtermsOf([term]).some(({ op: { attributes } }) =>
    [attributes.assoc, attributes.comm, attributes.unit, attributes.custom].some(Boolean),
  );
}

/** Whether `idem` is the one attribute of an operator that a plugin sees to. */
export function isIdempotent({ attributes: { custom } }: Operator): boolean {
  return custom?.size === 1 && custom.has("idem");
}
