import type { Term } from "./term.js";

/** Up to this size a term is walked as a tree; beyond it, shared subterms are remembered. */
export const TREE_SIZE = 1024;

/** Whether two terms are written the same. For normal forms, that is equality modulo the theories. */
export function equal(a: Term, b: Term): boolean {
  if (a === b) return true;
  if (!sameNode(a, b)) return false;
  if (a.args.length === 0) return true;
  const seen = a.size > TREE_SIZE ? new Map<Term, Term>() : undefined;
  const stack = [a, b];
  while (stack.length > 0) {
    const right = stack.pop() as Term;
    const left = stack.pop() as Term;
    // Only where a term forks into two large ones can sharing make the walk exponential.
    if (seen !== undefined && forks(left)) {
      if (seen.get(left) === right) continue;
      seen.set(left, right);
    }
    for (let i = 0; i < left.args.length; i++) {
      const l = left.args[i];
      const r = right.args[i];
      if (l === r) continue;
      if (!sameNode(l, r)) return false;
      if (l.args.length > 0) stack.push(l, r);
    }
  }
  return true;
}

function forks({ args }: Term): boolean {
  let large = 0;
  for (let i = 0; i < args.length && large < 2; i++) if (args[i].size > 16) large++;
  return large === 2 || args.length > 16;
}

function sameNode(a: Term, b: Term): boolean {
  if (a.hash !== b.hash || a.op.id !== b.op.id || a.args.length !== b.args.length) return false;
  return a.op.kind === "symbol" || (a.value !== undefined && a.value === b.value && a.sort.id === b.sort.id);
}

/** A total order that agrees with `equal`: operators as declared, then named variables, then nameless ones. */
export function compare(a: Term, b: Term): number {
  while (a !== b) {
    if (a.op.id !== b.op.id) return a.op.id - b.op.id;
    const count = a.args.length;
    if (count !== b.args.length) return count - b.args.length;
    if (count === 0) return a.op.kind === "symbol" ? 0 : compareLeaves(a, b);
    if (a.size > TREE_SIZE || b.size > TREE_SIZE) {
      // Large terms come last and go by their hashes: looking for the difference would cost their depth at every level.
      const order = Number(a.size > TREE_SIZE) - Number(b.size > TREE_SIZE) || a.hash - b.hash;
      if (order !== 0 || equal(a, b)) return order;
    }
    let i = 0;
    while (i < count - 1 && equal(a.args[i], b.args[i])) i++;
    a = a.args[i];
    b = b.args[i];
  }
  return 0;
}

function compareLeaves(a: Term, b: Term): number {
  if (a.value === undefined) return b.value === undefined ? a.hash - b.hash : 1;
  if (b.value === undefined) return -1;
  if (a.value === b.value) return a.sort.id - b.sort.id;
  if (typeof a.value !== typeof b.value) return typeof a.value < typeof b.value ? -1 : 1;
  return a.value < b.value ? -1 : 1;
}

interface Slot<V> {
  readonly key: Term;
  value: V;
  readonly next: Slot<V> | undefined;
}

/** A map whose keys are terms, compared with `equal`. */
export class TermMap<V> {
  private readonly slots = new Map<number, Slot<V>>();

  get(key: Term): V | undefined {
    return this.find(key)?.value;
  }

  set(key: Term, value: V): void {
    const slot = this.find(key);
    if (slot === undefined) this.slots.set(key.hash, { key, value, next: this.slots.get(key.hash) });
    else slot.value = value;
  }

  private find(key: Term): Slot<V> | undefined {
    let slot = this.slots.get(key.hash);
    while (slot !== undefined && !equal(slot.key, key)) slot = slot.next;
    return slot;
  }
}
