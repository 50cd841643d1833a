import { EunifyError } from "@eunify/core";

/** How to turn a tree of `S` into one of `R`. Each node is opened once, to a `V`. */
export interface Folder<S, V, R> {
  open(node: S): V;
  children(opened: V): readonly S[];
  close(opened: V, parts: readonly R[], node: S): R;
}

const OPEN = Symbol("open");

/** What has become of each node that has been met. */
export type Folded<S, R> = Map<S, R | typeof OPEN>;

/** Folds a tree of any depth from the leaves up, and a shared node once. */
export function fold<S, V, R>(root: S, folder: Folder<S, V, R>, done: Folded<S, R>): R {
  const result: R[] = [];
  const stack = [{ node: root, opened: undefined as V, children: [root] as readonly S[], parts: result }];
  while (result.length === 0) {
    const { node, opened, children, parts } = stack[stack.length - 1];
    if (parts.length === children.length) {
      const value = folder.close(opened, parts, node);
      if (parts.length > 0) done.set(node, value);
      stack.pop();
      stack[stack.length - 1].parts.push(value);
      continue;
    }
    const child = children[parts.length];
    const known = done.get(child);
    if (known === OPEN) throw new EunifyError("input", "the tree has a cycle: a node is inside itself");
    if (known !== undefined) parts.push(known);
    else {
      const next = folder.open(child);
      const below = folder.children(next);
      if (below.length > 0) done.set(child, OPEN);
      stack.push({ node: child, opened: next, children: below, parts: [] });
    }
  }
  return result[0];
}
