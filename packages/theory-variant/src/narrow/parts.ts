import { TermMap, transform, variablesOf, type Term } from "@eunify/core";
import { mapLazy } from "../stream.js";
import { walk } from "../subterms.js";
import type { Bindings, Lazy, Workspace } from "../workspace.js";
import { fold, type Part } from "./fold.js";
import { independent, product } from "./independent.js";

export interface Narrowing {
  /** Terms whose instances have to stay normal. */
  readonly irreducible?: readonly Term[];
  readonly minimal?: boolean;
  /** Gives the test for the variants of some subterms. */
  readonly wanted?: (subterms: readonly Term[]) => Part["isWanted"];
}

/**
 * The variants of a tuple of normal terms, each as the normal forms of their instances; a variable among them shows its
 * value. The constructors at the top stay as they are. What lies below is narrowed in parts that share no variable.
 */
export function variantsOf(terms: readonly Term[], how: Narrowing, space: Workspace): Lazy<readonly Term[]> {
  const items = (how.irreducible ?? []).map((term) => ({ term, isGuard: true }));
  const seen = new TermMap<true>();
  walk(terms, (term) => {
    if (!space.isOpen(term)) return !term.ground;
    if (!seen.get(term)) items.push({ term, isGuard: false });
    seen.set(term, true);
    return false;
  });
  const parts = independent(items, ({ term }) => space.freeVariables([term])).map((group): Part => {
    const guards = group.filter(({ isGuard }) => isGuard).map(({ term }) => term);
    const open = group.filter(({ isGuard }) => !isGuard).map(({ term }) => term);
    return { guarded: [...variablesOf([...open, ...guards]), ...guards], terms: open, isWanted: how.wanted?.(open) };
  });
  const sources = parts.map((part) => {
    const renaming: Bindings = new Map();
    return mapLazy(fold(part, how.minimal === true, space), (variant) => space.rename(variant, undefined, renaming));
  });
  const places = new TermMap<readonly [part: number, index: number]>();
  parts.forEach((part, i) => [...part.guarded, ...part.terms].forEach((term, j) => places.set(term, [i, j])));
  return mapLazy(product(sources), (chosen) =>
    transform(terms, {
      enter(term) {
        const place = term.ground ? undefined : places.get(term);
        return place ? chosen[place[0]][place[1]] : term.ground || term.args.length === 0 ? term : undefined;
      },
      leave: (term, args) => (args === term.args ? term : space.written.build(term.op, args)),
    }),
  );
}
