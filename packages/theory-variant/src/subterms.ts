import { transform, type Context, type Term } from "@eunify/core";

/** Visits subterms from the top, and goes below those for which `visit` gives true. A shared one may be visited once. */
export function walk(terms: readonly Term[], visit: (term: Term) => boolean): void {
  transform(terms, { enter: (term) => (visit(term) && term.args.length > 0 ? undefined : term) });
}

export function someSubterm(terms: readonly Term[], test: (term: Term) => boolean): boolean {
  let found = false;
  walk(terms, (term) => !(found ||= test(term)));
  return found;
}

export function isCall(term: Term, context: Context): boolean {
  if (term.op.plain) return false;
  const nature = context.natureOf(term);
  return nature === "function" || nature === "conditional";
}
