import { equal, TermMap } from "../compare.js";
import type { Term } from "../structure.js";
import { transform } from "../traverse.js";

/** Whether each of `parts` is still in `value`: as a subterm or, if it is a disjoint union, as a part of a larger one. */
export function keepsAll(value: Term, parts: readonly Term[]): boolean {
  if (parts.length === 0) return true;
  const subterms = new TermMap<true>();
  const unions: Term[] = [];
  transform([value], {
    enter(term) {
      subterms.set(term, true);
      if (term.op.attributes.entry) unions.push(term);
      return undefined;
    },
  });
  return parts.every((part) => subterms.get(part) ?? unions.some((whole) => isPart(part, whole)));
}

/** Whether the operands of one normal sum are among those of another. */
export function isPart(part: Term, whole: Term): boolean {
  let found = 0;
  if (part.op === whole.op) for (const arg of whole.args) if (equal(part.args[found] ?? whole, arg)) found++;
  return found === part.args.length;
}
