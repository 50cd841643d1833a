import type { Operator, Term } from "../structure.js";
import { transform } from "../traverse.js";

/** Whether some instance of the normal forms `terms` may be reducible, at a subterm whose head `isRewritten`. */
export function mayNarrow(terms: readonly Term[], isRewritten: (op: Operator) => boolean): boolean {
  let found = false;
  transform(terms, {
    enter(term) {
      if (term.concrete || term.args.length === 0) return term;
      found ||= isRewritten(term.op);
      return found ? term : undefined;
    },
  });
  return found;
}
