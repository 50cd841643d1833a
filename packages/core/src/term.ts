import { EunifyError } from "./error.js";
import { createOperator, HAS_FUNCTION, HAS_VARIABLE, UNSORTED } from "./operator.js";
import { show } from "./show.js";
import { ANY, foreignError } from "./sort.js";
import type { Literal, Operator, Sort, Term } from "./structure.js";

const LARGEST = 0x3fffffff;
/** A bare `[]` would be an array of small integers to V8. See `copiesOf`. */
export const NO_ARGUMENTS = [ANY].slice(1) as readonly unknown[] as readonly Term[];
/** A natural number below this prime is its own digest. */
export const HASHED_AS_IS = 1073741789n;
const VARIABLE_ID = LARGEST;

const leafOperator = (id: number, kind: "variable" | "fixed"): Operator =>
  createOperator({ id, name: kind, kind, arity: 0, profiles: [], attributes: {} });
const VARIABLE = leafOperator(VARIABLE_ID, "variable");
const FIXED = leafOperator(VARIABLE_ID - 1, "fixed");

/**
 * The one shape of all terms. `link` and `stamp` are scratch space for the search or the state that holds the term. What a walk
 * down a term reads comes first, so that it is mostly in one line of the cache.
 */
class TermNode implements Term {
  readonly op: Operator;
  readonly first: Term | undefined;
  readonly second: Term | undefined;
  readonly flags: number;
  readonly size: number;
  stamp: number | object;
  readonly hash: number;
  readonly args: readonly Term[];
  readonly sort: Sort;
  readonly value: Literal | undefined;
  link: TermNode | undefined;

  constructor(
    op: Operator,
    args: readonly Term[],
    value: Literal | undefined,
    sort: Sort,
    hash: number,
    size: number,
    flags: number,
  ) {
    this.op = op;
    this.first = args.length === 2 ? args[0] : undefined;
    this.second = args.length === 2 ? args[1] : undefined;
    this.flags = flags;
    this.size = size;
    this.stamp = 0;
    this.hash = hash;
    this.args = args;
    this.sort = sort;
    this.value = value;
    this.link = undefined;
  }

  get ground(): boolean {
    return (this.flags & HAS_VARIABLE) === 0;
  }

  get concrete(): boolean {
    return (this.flags & (HAS_VARIABLE | HAS_FUNCTION)) === 0;
  }

  toString(): string {
    return show(this);
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return show(this);
  }
}

export function isVariable(term: Term): boolean {
  return term.op.id === VARIABLE_ID;
}

/** A variable. Without a name it differs from every other. */
export function variable(name?: string, sort: Sort = ANY): Term {
  const hash = name === undefined ? (Math.random() * LARGEST) | 0 : hashText(name);
  return createVariable(name, sort, hash, false);
}

/** Nameless variables are ordered by `hash`. */
export function createVariable(name: Literal | undefined, sort: Sort, hash: number, fixed: boolean): TermNode {
  return new TermNode(fixed ? FIXED : VARIABLE, NO_ARGUMENTS, name, sort, hash, 1, HAS_VARIABLE);
}

export function createLiteral(op: Operator, value: Literal): Term {
  const digest = typeof value === "bigint" ? Number(BigInt.asUintN(30, value % HASHED_AS_IS)) : hashText(String(value));
  return new TermNode(op, NO_ARGUMENTS, value, op.table.sort, hashLiteral(op, digest), 1, 0);
}

export function hashLiteral(op: Operator, digest: number): number {
  return (Math.imul(digest, 0x297a2d39) + op.id) & LARGEST;
}

/**
 * `op` applied to `args`, as given: nothing is flattened or sorted. The term keeps the array. It refuses arguments of
 * another signature, so no term mixes two.
 */
export function apply(op: Operator, args: readonly Term[] = NO_ARGUMENTS): Term {
  const count = args.length;
  if (count !== op.arity && !(op.assoc && count > 2)) throw wrongArity(op, count);
  const { home } = op;
  let hash = op.id + 1;
  let size = 1;
  let flags = op.flags;
  for (let i = 0; i < count; i++) {
    const arg = args[i];
    if (arg?.sort?.home !== home && arg?.op?.home !== home) checkArgument(op, arg);
    hash = (Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) + arg.hash) | 0;
    size += arg.size;
    flags |= arg.flags;
  }
  hash = Math.imul(hash ^ (hash >>> 15), 0x297a2d39);
  hash = (hash ^ (hash >>> 15)) & LARGEST;
  return new TermNode(op, args, undefined, sortOf(op, args), hash, size < LARGEST ? size : LARGEST, flags);
}

/** The same term with a lower sort, which its operator's profiles do not tell. It is equal to `term`. */
export function withSort(term: Term, sort: Sort): Term {
  return new TermNode(term.op, term.args, term.value, sort, term.hash, term.size, term.flags);
}

function sortOf(op: Operator, args: readonly Term[]): Sort {
  let { table } = op;
  if (table === UNSORTED) return ANY;
  const { arity } = op;
  for (let i = 0; i < arity; i++) table = table.after(args[i].sort);
  let { sort } = table;
  // A flat term has the sort that it would have if nested to the left. That seldom changes after the first few arguments.
  for (let i = arity; i < args.length;) {
    const before = sort;
    table = op.table.after(before);
    while (i < args.length && sort === before) ({ sort } = table.after(args[i++].sort));
  }
  return sort;
}

/** A variable of the sort `Any` belongs to every signature. */
function checkArgument(op: Operator, arg: Term | undefined): void {
  if (arg?.op === undefined) throw new EunifyError("input", `an argument of ${op.name} is not a term`);
  const home = arg.op.home ?? arg.sort.home;
  if (home !== undefined && home !== op.home) throw foreignError(`the argument ${show(arg)} of ${op.name}`);
}

function wrongArity(op: Operator, count: number): EunifyError {
  return new EunifyError("input", `${op.name} takes ${op.arity} argument${op.arity === 1 ? "" : "s"}, not ${count}`);
}

function hashText(text: string): number {
  let hash = 0x1505;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return (hash ^ (hash >>> 15)) & LARGEST;
}
