import type { Term } from "@eunify/core";
import type { Lazy } from "../workspace.js";

/** Divides items into the smallest groups that share no variable. Both keep their order. */
export function independent<T>(items: readonly T[], variablesOf: (item: T) => readonly Term[]): T[][] {
  const parents = items.map((_, i) => i);
  const root = (start: number): number => {
    let i = start;
    while (parents[i] !== i) i = parents[i] = parents[parents[i]];
    return i;
  };
  const owners = new Map<Term, number>();
  items.forEach((item, i) => {
    for (const each of variablesOf(item)) {
      parents[root(i)] = root(owners.get(each) ?? i);
      owners.set(each, i);
    }
  });
  const groups = new Map<number, T[]>();
  items.forEach((item, i) => {
    const group = groups.get(root(i));
    if (group === undefined) groups.set(root(i), [item]);
    else group.push(item);
  });
  return [...groups.values()];
}

/**
 * Each way to take one item from every source. A source is read once, and no further than is needed. Choices come as soon
 * as their last item is read, and the sources are read in turn, so an endless one holds up no other.
 */
export function* product<T>(sources: readonly Lazy<T>[]): Lazy<readonly T[]> {
  const read = sources.map((): T[] => []);
  for (let i = 0; i < sources.length; i++) if (!(yield* readOne(sources[i], read[i]))) return;
  yield read.map(([first]) => first);
  const open = new Set(sources.keys());
  while (open.size > 0) {
    for (const newest of open) {
      if (!(yield* readOne(sources[newest], read[newest]))) {
        open.delete(newest);
        continue;
      }
      const at = read.map((items, i) => (i === newest ? items.length - 1 : 0));
      for (let i = 0; i >= 0;) {
        yield read.map((items, j) => items[at[j]]);
        for (i = at.length - 1; i >= 0 && (i === newest || ++at[i] === read[i].length); i--)
          if (i !== newest) at[i] = 0;
      }
    }
  }
}

function* readOne<T>(source: Lazy<T>, items: T[]): Generator<undefined, boolean> {
  let next = source.next();
  while (!next.done && next.value === undefined) {
    try {
      yield;
    } catch (stop) {
      next = source.throw(stop);
      continue;
    }
    next = source.next();
  }
  if (!next.done) items.push(next.value as T);
  return !next.done;
}
