// The meaning of ground terms, written for plainness and sharing no code with any theory. All terms here are small.
import {
  ANY,
  apply,
  equal,
  isSubsort,
  isVariable,
  TermMap,
  type Operator,
  type Profile,
  type Sort,
  type Term,
} from "@eunify/core";

/** The value of `op` at canonical ground arguments, as a canonical term; undefined where it has none. */
export type Evaluate = (op: Operator, args: readonly Term[]) => Term | undefined;

/** A class of equal ground terms. There is one object for each. A variable may stand as a constant of its sort. */
export interface Value {
  readonly id: number;
  /** The canonical member. */
  readonly term: Term;
  readonly args: readonly Value[];
  /** It has these sorts, and all above them. */
  readonly sorts: readonly Sort[];
  /** Orders values in a way that does not depend on when they were made. */
  readonly key: string;
}

/** Values for the slots of a pattern. */
export type Assignment = (Value | undefined)[];

/** A term that is ready to be evaluated many times. Associative operators have two arguments. */
export type Pattern = { readonly slots: readonly number[] } & (
  | { readonly kind: "slot"; readonly sort: Sort }
  | { readonly kind: "value"; readonly value: Value }
  | { readonly kind: "call"; readonly op: Operator; readonly args: readonly Pattern[] }
);

export function isFunction({ attributes }: Operator): boolean {
  return attributes.function === true || attributes.alias === true || attributes.builtin !== undefined;
}

/** Whether the operator is idempotent in a way that the model knows: with no other custom attribute, and not on words. */
export function isIdempotent({ arity, attributes: { custom, assoc, comm } }: Operator): boolean {
  return arity === 2 && custom?.size === 1 && custom.has("idem") && (comm === true || assoc !== true);
}

export function hasSort(value: Value, sort: Sort): boolean {
  return sort === ANY || value.sorts.some((each) => isSubsort(each, sort));
}

export function fittingProfiles(op: Operator, args: readonly Value[]): Profile[] {
  return op.profiles.filter(({ domain }) => domain.every((sort, i) => hasSort(args[i], sort)));
}

export class Model {
  private count = 0;
  private readonly leaves = new TermMap<Value>();
  private readonly nodes = new Map<string, Value>();
  private readonly results = new Map<Operator, Map<number | string, Value | undefined>>();
  private readonly units = new Map<Operator, Value | undefined>();

  /** `isOpaque` tells the operators of which only the theory's author can say what they mean. */
  constructor(
    private readonly evaluateOpaque: Evaluate,
    readonly isOpaque: (op: Operator) => boolean,
  ) {}

  /** `variables[i]` becomes slot i. Any other variable stands as a constant. */
  compile(term: Term, variables: readonly Term[]): Pattern {
    if (term.op.kind !== "symbol") {
      const slot = isVariable(term) ? variables.findIndex((each) => equal(each, term)) : -1;
      if (slot >= 0) return { kind: "slot", sort: term.sort, slots: [slot] };
      return { kind: "value", value: this.leaf(term), slots: [] };
    }
    const call = (args: readonly Pattern[]): Pattern => {
      return { kind: "call", op: term.op, args, slots: [...new Set(args.flatMap(({ slots }) => slots))] };
    };
    const args = term.args.map((arg) => this.compile(arg, variables));
    return term.op.attributes.assoc ? args.reduce((left, right) => call([left, right])) : call(args);
  }

  /** Undefined if the term is, as a map with a repeated key is. */
  evaluate(pattern: Pattern, assignment: Assignment): Value | undefined {
    if (pattern.kind === "slot") return assignment[pattern.slots[0]];
    if (pattern.kind === "value") return pattern.value;
    const args: Value[] = [];
    for (const arg of pattern.args) {
      const value = this.evaluate(arg, assignment);
      if (value === undefined) return undefined;
      args.push(value);
    }
    return this.call(pattern.op, args);
  }

  /** The value of a term whose variables stand as constants. */
  valueOf(term: Term): Value | undefined {
    return this.evaluate(this.compile(term, []), []);
  }

  call(op: Operator, args: readonly Value[]): Value | undefined {
    let known = this.results.get(op);
    if (known === undefined) this.results.set(op, (known = new Map<number | string, Value | undefined>()));
    const key = args.length > 2 ? args.map(({ id }) => id).join() : args.reduce((sum, { id }) => sum * 2 ** 26 + id, 0);
    let value = known.get(key);
    if (value === undefined && !known.has(key)) {
      const terms = args.map(({ term }) => term);
      value = this.isOpaque(op) ? this.adopt(this.evaluateOpaque(op, terms)) : this.construct(op, args);
      known.set(key, value);
    }
    return value;
  }

  unitOf(op: Operator): Value | undefined {
    if (!this.units.has(op)) this.units.set(op, op.attributes.unit && this.valueOf(op.attributes.unit()));
    return this.units.get(op);
  }

  /** Every list of arguments at which `op`, which is not opaque, gives `value`. */
  preimages(op: Operator, value: Value): (readonly Value[])[] {
    const { assoc, comm } = op.attributes;
    const found: (readonly Value[])[] = [];
    const { args } = value;
    if (value.term.op === op && !assoc) {
      found.push(args);
      if (comm && args[0] !== args[1]) found.push([args[1], args[0]]);
    } else if (value.term.op === op) {
      for (const [left, right] of isIdempotent(op) ? covers(args) : comm ? bipartitions(args) : cuts(args)) {
        if (left.length > 0 && right.length > 0) found.push([this.word(op, left), this.word(op, right)]);
      }
    }
    if (isIdempotent(op) && !(assoc && value.term.op === op)) found.push([value, value]);
    const unit = this.unitOf(op);
    if (unit === undefined) return found;
    if (vanishes(op, 0)) found.push([unit, value]);
    if (vanishes(op, 1) && (value !== unit || !vanishes(op, 0))) found.push([value, unit]);
    return found;
  }

  private construct(op: Operator, args: readonly Value[]): Value | undefined {
    const { assoc, comm, entry } = op.attributes;
    const unit = this.unitOf(op);
    if (unit !== undefined && args[0] === unit && vanishes(op, 0)) return args[1];
    if (unit !== undefined && args[1] === unit && vanishes(op, 1)) return args[0];
    const flat = args.flatMap((arg) => (assoc && arg.term.op === op ? arg.args : [arg]));
    const operands = isIdempotent(op) ? [...new Set(flat)] : flat;
    if (operands.length === 1 && flat.length > 1) return operands[0];
    if (comm) operands.sort(byKey);
    if (entry !== undefined) {
      const keys = operands.filter(({ term }) => term.op === entry).map((each) => each.args[0]);
      if (new Set(keys).size < keys.length) return undefined;
    }
    return this.node(op, operands);
  }

  /** The value of what the author's evaluation gave: it is taken at its word for the author's own operators. */
  private adopt(term: Term | undefined): Value | undefined {
    if (term === undefined) return undefined;
    if (term.op.kind !== "symbol") return this.leaf(term);
    const args = term.args.map((arg) => this.adopt(arg));
    if (!args.every((arg) => arg !== undefined)) return undefined;
    if (this.isOpaque(term.op)) return this.node(term.op, args);
    if (args.length <= 2 || !term.op.attributes.assoc) return this.call(term.op, args);
    return args.slice(1).reduce<Value | undefined>((sum, arg) => sum && this.call(term.op, [sum, arg]), args[0]);
  }

  private word(op: Operator, operands: readonly Value[]): Value {
    return operands.length === 1 ? operands[0] : this.node(op, operands);
  }

  private node(op: Operator, args: readonly Value[]): Value {
    const identity = `${op.id}:${args.map(({ id }) => id).join()}`;
    let value = this.nodes.get(identity);
    if (value === undefined) {
      const flat = op.attributes.assoc === true && args.length > 2;
      const fitting = fittingProfiles(op, flat ? [this.node(op, args.slice(0, -1)), args[args.length - 1]] : args);
      const terms = args.map(({ term }) => term);
      value = {
        id: ++this.count,
        term: apply(op, terms),
        args,
        sorts: fitting.map(({ range }) => range),
        key: `${op.id}(${args.map(({ key }) => key).join()})`,
      };
      this.nodes.set(identity, value);
    }
    return value;
  }

  private leaf(term: Term): Value {
    let value = this.leaves.get(term);
    if (value === undefined) {
      const id = ++this.count;
      const name = term.value === undefined ? id : `${typeof term.value} ${JSON.stringify(String(term.value))}`;
      value = { id, term, args: [], sorts: [term.sort], key: `${term.op.id}:${term.sort.id}:${name}` };
      this.leaves.set(term, value);
    }
    return value;
  }
}

function byKey(a: Value, b: Value): number {
  return a === b ? 0 : a.key < b.key ? -1 : 1;
}

function vanishes({ attributes: { comm, unitSide } }: Operator, position: 0 | 1): boolean {
  return comm === true || unitSide !== (position === 0 ? "right" : "left");
}

type Halves = readonly [readonly Value[], readonly Value[]];

function cuts(word: readonly Value[]): Halves[] {
  return word.map((_, i) => [word.slice(0, i), word.slice(i)]);
}

/** The ways to deal a sorted multiset into two, each once. */
function bipartitions(multiset: readonly Value[]): Halves[] {
  let dealt: Halves[] = [[[], []]];
  for (const value of multiset) {
    dealt = dealt.flatMap(([left, right]): Halves[] => {
      const toRight: Halves = [left, [...right, value]];
      return right.at(-1) === value ? [toRight] : [[[...left, value], right], toRight];
    });
  }
  return dealt;
}

/** The ways to write a sorted set as the union of two, which may overlap. */
function covers(set: readonly Value[]): Halves[] {
  let dealt: Halves[] = [[[], []]];
  for (const value of set) {
    dealt = dealt.flatMap(([left, right]): Halves[] => [
      [[...left, value], right],
      [left, [...right, value]],
      [
        [...left, value],
        [...right, value],
      ],
    ]);
  }
  return dealt;
}
