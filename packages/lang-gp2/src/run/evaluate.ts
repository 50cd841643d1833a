import { isVariable, type Term } from "@eunify/core";
import type { Vocabulary } from "../vocabulary.js";
import { LARGEST_INTEGER, sameList, type Atom, type Host, type HostMark, type List } from "./host.js";

/** What an expression is evaluated in: a host graph, and a match in it. */
export interface World {
  readonly host: Host;
  /** For each left item, its position among the host's nodes or edges. */
  readonly items: readonly number[];
  readonly values: readonly (List | undefined)[];
}

/** A node is its position in the host, and a mark its name. */
type Value = List | boolean | number | string;
type Operation = (args: readonly Value[], world: World) => Value | undefined;

/**
 * Gives undefined where the compiled program has no defined behaviour: a division by zero, an integer beyond 32 bits or a
 * variable that the match does not bind. Like the compiler, it evaluates both sides of `and` and `or`.
 */
export type Expression<T> = (world: World) => T | undefined;

/** The numbers by which a rule knows its variables, and the nodes that `edge`, `indeg` and `outdeg` name. */
export interface Slots {
  variable(variable: Term): number;
  node(name: string): number;
}

/** A run is given up once a label has more atoms, or a string more characters. */
const LONGEST_VALUE = 512;

export function fitsMark(wanted: string, mark: HostMark): boolean {
  return wanted === mark || (wanted === "any" && mark !== "none");
}

export function hasType(type: string, list: List): boolean {
  if (type === "list") return true;
  if (list.length !== 1) return false;
  const [atom] = list;
  if (typeof atom === "number") return type === "int" || type === "atom";
  return type === "char" ? lengthOf(atom) === 1 : type !== "int";
}

export function compileExpression<T extends List | boolean>(
  vocabulary: Vocabulary,
  term: Term,
  slots: Slots,
): Expression<T> {
  const postfix: { readonly arity: number; readonly operation: Operation }[] = [];
  const pending = [term];
  for (let each = pending.pop(); each !== undefined; each = pending.pop()) {
    postfix.push({ arity: each.args.length, operation: operationOf(vocabulary, each, slots) });
    for (const arg of each.args) pending.push(arg);
  }
  postfix.reverse();
  return (world) => {
    const stack: Value[] = [];
    for (const { arity, operation } of postfix) {
      const value = operation(arity === 0 ? stack : stack.splice(-arity), world);
      if (value === undefined) return undefined;
      stack.push(value);
    }
    return stack[0] as T;
  };
}

function lengthOf(atom: Atom): number {
  return typeof atom === "number" ? 1 : [...atom].length;
}

/** Adding 0 turns -0 into 0. */
function integer(value: number): List | undefined {
  return Math.abs(value) <= LARGEST_INTEGER ? [value + 0] : undefined;
}

const number = (value: Value): number => (value as List)[0] as number;

const OPERATIONS: Readonly<Record<string, Operation>> = {
  empty: () => [],
  '""': () => [""],
  ":": (args) => {
    const list = ([] as Atom[]).concat(...(args.slice(0, LONGEST_VALUE) as List[]));
    return Math.max(args.length, list.length) <= LONGEST_VALUE ? list : undefined;
  },
  ".": (args) => {
    const text = args.map((arg) => (arg as List)[0]).join("");
    return text.length <= LONGEST_VALUE ? [text] : undefined;
  },
  "+": ([a, b]) => integer(number(a) + number(b)),
  "-": (args) => integer(args.length === 1 ? -number(args[0]) : number(args[0]) - number(args[1])),
  "*": ([a, b]) => integer(number(a) * number(b)),
  "/": ([a, b]) => integer(Math.trunc(number(a) / number(b))),
  // The compiler counts the characters of a list that is one string.
  length: ([list]) => [(list as List).length === 1 ? lengthOf((list as List)[0]) : (list as List).length],
  indeg: ([node], { host }) => [host.edges.filter(({ target }) => target === node).length],
  outdeg: ([node], { host }) => [host.edges.filter(({ source }) => source === node).length],
  edge: (args, { host }) =>
    host.edges.some(
      ({ source, target, list, mark }) =>
        source === args[0] &&
        target === args[1] &&
        (args.length === 2 || (sameList(list, args[2] as List) && fitsMark(args[3] as string, mark))),
    ),
  "=": ([a, b]) => sameList(a as List, b as List),
  "!=": ([a, b]) => !sameList(a as List, b as List),
  "<": ([a, b]) => number(a) < number(b),
  "<=": ([a, b]) => number(a) <= number(b),
  ">": ([a, b]) => number(a) > number(b),
  ">=": ([a, b]) => number(a) >= number(b),
  not: ([a]) => !a,
  and: ([a, b]) => a && b,
  or: ([a, b]) => a || b,
};

function operationOf(vocabulary: Vocabulary, term: Term, slots: Slots): Operation {
  const { op, value, sort } = term;
  if (isVariable(term)) {
    const slot = slots.variable(term);
    return (_, { values }) => values[slot];
  }
  if (sort === vocabulary.node) {
    const slot = slots.node(String(value));
    return (_, { items }) => items[slot];
  }
  if (op.kind === "literal") {
    const text = sort === vocabulary.char ? [String(value)] : value;
    const constant = typeof text === "bigint" ? integer(Number(text)) : text;
    return () => constant;
  }
  if (vocabulary.typeTests.get(op.name) === op) return ([list]) => hasType(op.name, list as List);
  return OPERATIONS[op.name];
}

const NO_SLOTS: Slots = { variable: () => 0, node: () => 0 };
const NOWHERE: World = { host: { nodes: [], edges: [] }, items: [], values: [] };

/** The value of a label that has no variable, and reads no degree. */
export function valueOf(vocabulary: Vocabulary, label: Term): List | undefined {
  return compileExpression<List>(vocabulary, label, NO_SLOTS)(NOWHERE);
}
