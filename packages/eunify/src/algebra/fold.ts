import { EunifyError } from "@eunify/core";

/** How to turn a tree of `S` into one of `R`. Each node is opened once, to a `V`. */
export interface Folder<S, V, R> {
  open(node: S): V;
  children(opened: V): readonly S[];
  close(opened: V, parts: readonly R[], node: S): R;
}

/** After this many nodes a tree is taken to be large, and so perhaps deep, shared or cyclic. */
const SMALL = 400;
const NONE: readonly never[] = [];

/** Folds a tree of any depth from the leaves up. In a large one, a shared node is folded once. */
export function fold<S, V, R>(root: S, folder: Folder<S, V, R>): R {
  return foldSmall(root, folder, { room: SMALL, done: undefined });
}

interface Walk<S, R> {
  room: number;
  done: Map<S, R | typeof OPEN> | undefined;
}

const OPEN = Symbol("open");

function foldSmall<S, V, R>(node: S, folder: Folder<S, V, R>, walk: Walk<S, R>): R {
  if (--walk.room < 0) return foldLarge(node, folder, (walk.done ??= new Map<S, R>()));
  const opened = folder.open(node);
  const children = folder.children(opened);
  if (children.length === 0) return folder.close(opened, NONE, node);
  const parts = new Array<R>(children.length);
  for (let i = 0; i < children.length; i++) parts[i] = foldSmall(children[i], folder, walk);
  return folder.close(opened, parts, node);
}

function foldLarge<S, V, R>(root: S, folder: Folder<S, V, R>, done: Map<S, R | typeof OPEN>): R {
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
