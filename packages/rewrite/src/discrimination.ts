import { isSubsort, TermMap, type Clock, type Operator, type Sort, type SortOrder, type Term } from "@eunify/core";

/** One position of a term in preorder: a constructor or a literal, or else a hole for any value of a sort. */
interface Key {
  readonly term: Term;
  /** The same object for keys that are alike: a constructor, the first of equal literals, or a hole's sort. */
  readonly label: Operator | Term | Sort;
  readonly hole: boolean;
  /** The position after this whole subterm. */
  end: number;
}

/** The terms that share their first `depth` keys. It gets its branches when a search first goes through it. */
interface Node {
  readonly members: number[];
  readonly depth: number;
  branches?: Branches;
}

interface Branches {
  readonly byLabel: Map<Key["label"], Node>;
  readonly holes: Node[];
  /** The other branches, grouped so that one test of a hole's sort takes or leaves a whole group. */
  readonly groups: Map<Sort | Operator, Node[]>;
}

/** Beyond this many keys the rest of a term is holes. */
const MAX_KEYS = 2000;

/**
 * A discrimination tree over normalised terms. It finds the terms that may unify with one of them, and never misses
 * one: functions, collections and disjunctions are holes, and a repeated variable is a new one each time.
 */
export class DiscriminationTree {
  private readonly keys: readonly (readonly Key[])[];
  private readonly root: Node;

  constructor(
    terms: readonly Term[],
    private readonly sorts: SortOrder,
    private readonly clock: Clock,
  ) {
    const literals = new TermMap<Term>();
    this.keys = terms.map((term) => keysOf(term, literals, clock));
    this.root = { members: terms.map((_, index) => index), depth: 0 };
  }

  /** The indices, in rising order, of the terms that may unify with the one at `index`, itself included. */
  candidates(index: number): number[] {
    const query = this.keys[index];
    const found: number[] = [];
    // `owed` counts the stored subterms to pass over, because a hole in the query stands for them.
    const stack: [node: Node, position: number, owed: number][] = [[this.root, 0, 0]];
    for (let state = stack.pop(); state !== undefined; state = stack.pop()) {
      this.clock.tick();
      const [node, position, owed] = state;
      if (node.members.length === 1 || (position === query.length && owed === 0)) {
        for (const member of node.members) {
          if (this.agree(query, position, this.keys[member], node.depth, owed)) found.push(member);
        }
        continue;
      }
      const { byLabel, holes, groups } = (node.branches ??= this.split(node));
      if (owed > 0) {
        for (const child of byLabel.values()) stack.push([child, position, owed - 1 + arity(this.keyInto(child))]);
        continue;
      }
      const key = query[position];
      for (const child of holes) if (this.fit(key, this.keyInto(child))) stack.push([child, key.end, 0]);
      if (key.hole) {
        for (const group of groups.values()) {
          if (!this.fit(key, this.keyInto(group[0]))) continue;
          for (const child of group) stack.push([child, key.end, arity(this.keyInto(child))]);
        }
      } else {
        const child = byLabel.get(key.label);
        if (child !== undefined) stack.push([child, position + 1, 0]);
      }
    }
    return found.sort((a, b) => a - b);
  }

  /** Compares the rest of the query with the rest of one stored term. */
  private agree(query: readonly Key[], from: number, stored: readonly Key[], depth: number, owed: number): boolean {
    let j = depth;
    for (let skipped = 0; skipped < owed; skipped++) j = stored[j].end;
    for (let i = from; i < query.length;) {
      const [a, b] = [query[i], stored[j]];
      if (!this.fit(a, b)) return false;
      [i, j] = a.hole || b.hole ? [a.end, b.end] : [i + 1, j + 1];
    }
    return true;
  }

  private fit(a: Key, b: Key): boolean {
    if (a.hole === b.hole) return a.hole ? this.sorts.overlap(a.term.sort, b.term.sort) : a.label === b.label;
    const [hole, rigid] = a.hole ? [a, b] : [b, a];
    return rigid.term.op.profiles.some(({ range }) => isSubsort(range, hole.term.sort));
  }

  private keyInto(node: Node): Key {
    return this.keys[node.members[0]][node.depth - 1];
  }

  private split({ members, depth }: Node): Branches {
    const branches: Branches = { byLabel: new Map(), holes: [], groups: new Map() };
    this.clock.tick(members.length);
    for (const member of members) {
      const { label, hole, term } = this.keys[member][depth];
      let child = branches.byLabel.get(label);
      if (child === undefined) {
        branches.byLabel.set(label, (child = { members: [], depth: depth + 1 }));
        const kind = term.op.profiles.length === 1 ? term.op.profiles[0].range : term.op;
        const group = hole ? branches.holes : branches.groups.get(kind);
        if (group === undefined) branches.groups.set(kind, [child]);
        else group.push(child);
      }
      child.members.push(member);
    }
    return branches;
  }
}

function arity({ hole, term }: Key): number {
  return hole ? 0 : term.args.length;
}

function keysOf(root: Term, literals: TermMap<Term>, clock: Clock): Key[] {
  const keys: Key[] = [];
  const stack = [root];
  for (let next = stack.pop(); next !== undefined; next = stack.pop()) {
    clock.tick();
    const term = mostTelling(next);
    const hole = !isRigid(term) || keys.length >= MAX_KEYS;
    if (term.op.kind === "literal" && literals.get(term) === undefined) literals.set(term, term);
    keys.push({ term, hole, label: hole ? term.sort : (literals.get(term) ?? term.op), end: 0 });
    if (!hole) for (let i = term.args.length - 1; i >= 0; i--) stack.push(term.args[i]);
  }
  for (let position = keys.length - 1; position >= 0; position--) {
    let end = position + 1;
    for (let count = arity(keys[position]); count > 0; count--) end = keys[end].end;
    keys[position].end = end;
  }
  return keys;
}

function isRigid({ op }: Term): boolean {
  return op.kind === "literal" || (op.kind === "symbol" && op.plain);
}

/** Whatever unifies with a conjunction unifies with each part, so any one part may stand for it. */
function mostTelling(term: Term): Term {
  let part = term;
  while (part.op.attributes.builtin === "PATTERN.and") {
    part = part.args.find(isRigid) ?? part.args.reduce((best, arg) => (isSubsort(best.sort, arg.sort) ? best : arg));
  }
  return part;
}
