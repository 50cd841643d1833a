// Immutable sequences of terms, as AVL trees with short arrays at the leaves. A change copies one path and shares the rest.
import type { Operator, Sort, Term } from "../structure.js";

const LONGEST_LEAF = 16;
const NO_TERMS: readonly Term[] = [];

/** It is never empty. Only a leaf, whose `height` is 0, has `terms`, and only another node has two sides. */
export interface Tree {
  readonly left: Tree;
  readonly right: Tree;
  readonly terms: readonly Term[];
  readonly height: number;
  readonly length: number;
  /** The sum of the terms' sizes, the union of their flags, and their distinct sorts. */
  readonly size: number;
  readonly flags: number;
  readonly sorts: readonly Sort[];
}

export function treeOf(terms: readonly Term[], start = 0, end = terms.length): Tree {
  if (end - start <= LONGEST_LEAF) return leaf(end - start === terms.length ? terms : terms.slice(start, end));
  const middle = (start + end) >> 1;
  return fork(treeOf(terms, start, middle), treeOf(terms, middle, end));
}

export function join(left: Tree, right: Tree): Tree {
  // A leaf goes all the way down, so that adding one term after another fills the leaves.
  if (left.height > (right.height && right.height + 1)) return balanced(left.left, join(left.right, right));
  if (right.height > (left.height && left.height + 1)) return balanced(join(left, right.left), right.right);
  const fits = left.height === 0 && left.length + right.length <= LONGEST_LEAF;
  return fits ? leaf(left.terms.concat(right.terms)) : fork(left, right);
}

/** `start` is less than `end`. */
export function slice(tree: Tree, start: number, end: number): Tree {
  if (end - start === tree.length) return tree;
  if (tree.height === 0) return leaf(tree.terms.slice(start, end));
  const { left, right } = tree;
  if (end <= left.length) return slice(left, start, end);
  if (start >= left.length) return slice(right, start - left.length, end - left.length);
  return join(slice(left, start, left.length), slice(right, 0, end - left.length));
}

export function insert(tree: Tree, index: number, term: Term): Tree {
  if (tree.height === 0) return treeOf(tree.terms.toSpliced(index, 0, term));
  const { left, right } = tree;
  return index <= left.length
    ? join(insert(left, index, term), right)
    : join(left, insert(right, index - left.length, term));
}

/** The tree has more than one term. */
export function remove(tree: Tree, index: number): Tree {
  if (tree.height === 0) return leaf(tree.terms.toSpliced(index, 1));
  const { left, right } = tree;
  if (index < left.length) return left.length === 1 ? right : join(remove(left, index), right);
  return right.length === 1 ? left : join(left, remove(right, index - left.length));
}

export function termsOf(tree: Tree, into: Term[] = []): Term[] {
  if (tree.height > 0) return termsOf(tree.right, termsOf(tree.left, into));
  for (let i = 0; i < tree.length; i++) into.push(tree.terms[i]);
  return into;
}

/** The sort of `op` applied to the terms, after operands that come to `before`. A subtree that cannot change it is passed over. */
export function sortUnder(op: Operator, tree: Tree, before?: Sort): Sort {
  if (before !== undefined && isSettled(op, tree, before)) return before;
  if (tree.height > 0) return sortUnder(op, tree.right, sortUnder(op, tree.left, before));
  let sort = before;
  for (const term of tree.terms) sort = sort === undefined ? term.sort : op.table.after(sort).after(term.sort).sort;
  return sort as Sort;
}

function isSettled(op: Operator, { sorts }: Tree, sort: Sort): boolean {
  const table = op.table.after(sort);
  for (let i = 0; i < sorts.length; i++) if (table.after(sorts[i]).sort !== sort) return false;
  return true;
}

function leaf(terms: readonly Term[]): Tree {
  let size = 0;
  let flags = 0;
  const sorts = [terms[0].sort];
  for (let i = 0; i < terms.length; i++) {
    const term = terms[i];
    size += term.size;
    flags |= term.flags;
    if (term.sort !== sorts[0] && !sorts.includes(term.sort)) sorts.push(term.sort);
  }
  const none = undefined as never;
  return { left: none, right: none, terms, height: 0, length: terms.length, size, flags, sorts };
}

function fork(left: Tree, right: Tree): Tree {
  let { sorts } = left;
  if (right.sorts !== sorts) for (const sort of right.sorts) if (!sorts.includes(sort)) sorts = [...sorts, sort];
  return {
    left,
    right,
    terms: NO_TERMS,
    height: Math.max(left.height, right.height) + 1,
    length: left.length + right.length,
    size: left.size + right.size,
    flags: left.flags | right.flags,
    sorts,
  };
}

/** The heights differ by at most two. */
function balanced(left: Tree, right: Tree): Tree {
  if (left.height > right.height + 1) {
    const { left: outer, right: inner } = left;
    if (outer.height >= inner.height) return fork(outer, fork(inner, right));
    return fork(fork(outer, inner.left), fork(inner.right, right));
  }
  if (right.height > left.height + 1) {
    const { left: inner, right: outer } = right;
    if (outer.height >= inner.height) return fork(fork(left, inner), outer);
    return fork(fork(left, inner.left), fork(inner.right, outer));
  }
  return fork(left, right);
}
