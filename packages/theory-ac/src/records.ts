import {
  apply,
  decompose,
  equal,
  fail,
  isVariable,
  TermMap,
  type Direct,
  type Operator,
  type StateView,
  type Term,
} from "@eunify/core";

/** Up to this many entries, a scan finds a key sooner than a table does. */
const LONGEST_SCANNED = 12;

/** A map or a set whose keys are constants, and that has at most one variable spread. */
interface Row {
  readonly keys: Term[];
  readonly entries: Term[];
  rest: Term | undefined;
}

/** Records, as a type checker has them: two such rows have one most general unifier, or none. */
export const records: Direct = {
  step(first, second, view) {
    const { op } = first;
    const mine = rowOf(op, first, view);
    const theirs = mine && rowOf(op, second, view);
    if (mine === undefined || theirs === undefined) return undefined;
    const left: Term[] = [];
    const right: Term[] = [];
    const onlyMine: Term[] = [];
    const unpaired: (Term | undefined)[] = theirs.entries;
    const find = finder(theirs.keys);
    for (let i = 0; i < mine.keys.length; i++) {
      const j = find(mine.keys[i]);
      const partner = j < 0 ? undefined : unpaired[j];
      if (partner === undefined) onlyMine.push(mine.entries[i]);
      else {
        left.push(mine.entries[i]);
        right.push(partner);
        unpaired[j] = undefined;
      }
    }
    const onlyTheirs = unpaired.filter((entry) => entry !== undefined);
    const [a, b] = [mine.rest, theirs.rest];
    const sameRest = a !== undefined && b !== undefined && equal(a, b);
    if ((onlyTheirs.length > 0 && (!a || sameRest)) || (onlyMine.length > 0 && (!b || sameRest))) return fail("clash");
    const union = (parts: Term[], rest: Term | undefined): Term => {
      if (rest !== undefined) parts.push(rest);
      return parts.length > 1 ? apply(op, parts) : (parts.at(0) ?? (view.unitOf(op) as Term));
    };
    if (a && b && onlyMine.length > 0 && onlyTheirs.length > 0) {
      const common = view.fresh(a.sort);
      left.push(a, union(onlyMine, common));
      right.push(union(onlyTheirs, common), b);
    } else if (a || b) {
      left.push(union(onlyMine, a));
      right.push(union(onlyTheirs, b));
    }
    return decompose(left, right);
  },

  defined(term, view) {
    const row = rowOf(term.op, term, view);
    if (row === undefined) return undefined;
    const find = finder(row.keys);
    for (let i = 0; i < row.keys.length; i++) if (find(row.keys[i]) !== i) return false;
    return row.keys.length === 0 || (row.rest ?? true);
  },

  covers(whole, part, view) {
    const [large, small] = [whole, part].map((term) => rowOf(whole.op, term, view));
    if (large === undefined || small === undefined || small.keys.length > large.keys.length) return false;
    const find = finder(large.keys);
    return small.keys.every((key) => find(key) >= 0);
  },
};

function rowOf(op: Operator, term: Term, view: StateView): Row | undefined {
  const unit = view.unitOf(op);
  const { entry } = op.attributes;
  const { profiles } = op;
  if (unit === undefined || entry === undefined || profiles.length !== 1) return undefined;
  const { domain, range } = profiles[0];
  if (domain[0] !== range || domain[1] !== range) return undefined;
  const row: Row = { keys: [], entries: [], rest: undefined };
  const stack = [term];
  // Sharing can make a union of exponentially many operands, but only by repeating one.
  let unions: Set<Term> | undefined;
  for (let steps = 0, next = stack.pop(); next !== undefined; next = stack.pop()) {
    const operand = view.deref(next);
    if (operand.op === entry) {
      const key = view.deref(operand.args[0]);
      if (!key.ground || key.args.length > 0 || !key.op.plain || operand.sort !== range) return undefined;
      row.keys.push(key);
      row.entries.push(operand);
    } else if (operand.op === op) {
      if (++steps > 64 && (unions ??= new Set()).size === unions.add(operand).size) return undefined;
      for (let i = operand.args.length - 1; i >= 0; i--) stack.push(operand.args[i]);
    } else if (isVariable(operand) && operand.sort === range && row.rest === undefined) row.rest = operand;
    else if (operand.op !== unit.op) return undefined;
  }
  return row;
}

/** Gives the index of a key's first occurrence among `keys`, or -1. */
function finder(keys: readonly Term[]): (key: Term) => number {
  if (keys.length <= LONGEST_SCANNED) {
    return (key) => {
      for (let i = 0; i < keys.length; i++) if (keys[i].hash === key.hash && equal(keys[i], key)) return i;
      return -1;
    };
  }
  const indices = new TermMap<number>();
  for (let i = keys.length - 1; i >= 0; i--) indices.set(keys[i], i);
  return (key) => indices.get(key) ?? -1;
}
