import type { Context, Term } from "@eunify/core";

/** Larger terms are not walked, as they may be far larger than they are in memory. */
const LARGEST = 4096;

/** For each leaf of a tuple, the set of members that have it, as bits modulo 31. */
export interface Sharing {
  readonly variables: readonly number[];
  readonly leaves: readonly number[];
}

/** Undefined if a leaf may vanish from an instance. */
export function sharingOf(terms: readonly Term[], context: Context): Sharing | undefined {
  const places = new Map<object, number>();
  const constants = new Map<object, number>();
  const stack: Term[] = [];
  for (let i = 0; i < terms.length; i++) {
    if (terms[i].size > LARGEST) return undefined;
    for (let term: Term | undefined = terms[i]; term !== undefined; term = stack.pop()) {
      const { op, args } = term;
      if (op.kind === "variable") {
        places.set(term, (places.get(term) ?? 0) | (1 << (i % 31)));
        continue;
      }
      const nature = context.natureOf(term);
      if (nature !== "free" && (nature !== "rigid" || op.attributes.custom?.size)) return undefined;
      if (args.length === 0) constants.set(op, (constants.get(op) ?? 0) | (1 << (i % 31)));
      for (let j = 0; j < args.length; j++) stack.push(args[j]);
    }
  }
  const variables = [...places.values()];
  return { variables, leaves: [...variables, ...constants.values()] };
}

/** False if `special` is surely no instance of `general`, as `(A, B)` is none of `(X + Y, X + Z)`. */
export function mayShareAlike(general: Sharing | undefined, special: Sharing | undefined): boolean {
  if (general === undefined || special === undefined) return true;
  const sources = general.variables;
  // A variable of the instance is in exactly the members where those that it came from were.
  for (const places of special.variables) {
    let covered = 0;
    for (let i = 0; i < sources.length; i++) if ((sources[i] & ~places) === 0) covered |= sources[i];
    if (covered !== places) return false;
  }
  // The value of a variable has some leaf, and that is wherever the variable was.
  const { leaves } = special;
  for (const source of sources) {
    let i = 0;
    while (i < leaves.length && (source & ~leaves[i]) !== 0) i++;
    if (i === leaves.length) return false;
  }
  return true;
}
