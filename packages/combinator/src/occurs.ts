import { isVariable, type Equation } from "@eunify/core";
import type { Node } from "@eunify/core/engine";
import type { Store } from "./store.js";

/**
 * The occurs check, for all new bindings at once: one depth-first walk that meets each shared term once.
 * It leaves the store without cycles, by taking back one binding of each, and gives those as equations.
 */
export function cutCycles(store: Store): Equation[] | undefined {
  const open = store.newStamp();
  const closed = store.newStamp();
  let cuts: Equation[] | undefined;
  const { unchecked } = store;
  for (let root = unchecked.pop(); root !== undefined; root = unchecked.pop()) {
    if (root.stamp === closed) continue;
    if (isResolved(root)) {
      // This is most values of a branching theory, and it saves resolving them.
      root.stamp = store.resolvedStamp();
      root.link = root;
      continue;
    }
    for (let variable; (variable = findCycle(store, root, open, closed)) !== undefined;) {
      (cuts ??= []).push({ left: variable, right: variable.link as Node });
      store.relink(variable, undefined);
    }
  }
  return cuts;
}

/** Whether a term surely has no bound variable. It looks only into small arguments, so its recursion is bounded. */
function isResolved({ args }: Node): boolean {
  for (let i = 0; i < args.length; i++) {
    const arg = args[i];
    if (arg.args.length === 0 ? arg.link !== undefined : !arg.ground && (arg.size > 16 || !isResolved(arg)))
      return false;
  }
  return true;
}

/** Gives a variable on a cycle below `root`. Invariant: the terms stamped `open` are exactly those on `path`. */
function findCycle(store: Store, root: Node, open: number, closed: number): Node | undefined {
  const path = [root];
  const nextArgument = [0];
  root.stamp = open;
  while (path.length > 0) {
    const top = path.length - 1;
    const { args } = path[top];
    let index = nextArgument[top];
    let child: Node | undefined;
    while (index < args.length && child === undefined) {
      const value = store.deref(args[index++]);
      if (value.args.length > 0 && !value.ground && value.stamp !== closed) child = value;
    }
    nextArgument[top] = index;
    if (child === undefined) {
      (path.pop() as Node).stamp = closed;
      nextArgument.pop();
    } else if (child.stamp !== open) {
      child.stamp = open;
      path.push(child);
      nextArgument.push(0);
    } else {
      for (const node of path) node.stamp = 0;
      // Terms are finite, so some step of the cycle went through a variable.
      let level = top;
      while (!isVariable(path[level].args[nextArgument[level] - 1])) level--;
      return store.lastVariable(path[level].args[nextArgument[level] - 1]);
    }
  }
  return undefined;
}
