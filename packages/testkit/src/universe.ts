import { ANY, type Operator, type Sort, type Term } from "@eunify/core";
import { hasSort, type Model, type Value } from "./model.js";

const ROUNDS = 3;
const CALLS_PER_PROFILE = 40;
const LARGEST_VALUE = 6;
const LARGEST_POOL = 3000;

/** The argument sorts of each of an operator's profiles. */
export function domainsOf(op: Operator): (readonly Sort[])[] {
  return op.profiles.length > 0 ? op.profiles.map(({ domain }) => domain) : [Array<Sort>(op.arity).fill(ANY)];
}

/** Every way to take one item from each list. */
export function product<T>(lists: readonly (readonly T[])[]): T[][] {
  return lists.reduce<T[][]>((heads, list) => heads.flatMap((head) => list.map((item) => [...head, item])), [[]]);
}

/** The small, well-sorted ground values over some operators. */
export class Universe {
  /** Smallest first. */
  readonly values: readonly Value[];
  private readonly bySort = new Map<Sort, readonly Value[]>();
  private readonly opaqueCalls = new Map<Value, { op: Operator; args: readonly Value[] }[]>();

  constructor(
    readonly model: Model,
    readonly operators: readonly Operator[],
    readonly literals: readonly Term[],
  ) {
    const found = new Set(literals.flatMap((literal) => model.valueOf(literal) ?? []));
    let values = [...found];
    for (let round = 0; round <= ROUNDS; round++) {
      for (const op of operators) {
        const width = Math.ceil(CALLS_PER_PROFILE ** (1 / Math.max(op.arity, 1)));
        for (const domain of domainsOf(op)) {
          const choices = domain.map((sort) => values.filter((value) => hasSort(value, sort)).slice(0, width));
          for (const args of product(choices)) {
            const value = model.call(op, args);
            if (value === undefined || value.term.size > LARGEST_VALUE + op.arity) continue;
            found.add(value);
            if (this.model.isOpaque(op))
              this.opaqueCalls.set(value, [...(this.opaqueCalls.get(value) ?? []), { op, args }]);
          }
        }
      }
      values = [...found].sort((a, b) => a.term.size - b.term.size);
    }
    this.values = values;
  }

  ofSort(sort: Sort): readonly Value[] {
    let values = this.bySort.get(sort);
    if (values === undefined) this.bySort.set(sort, (values = this.values.filter((value) => hasSort(value, sort))));
    return values;
  }

  /** Some lists of arguments at which `op` gives `value`; all of them, unless it is opaque. */
  preimages(op: Operator, value: Value): (readonly Value[])[] {
    if (!this.model.isOpaque(op)) return this.model.preimages(op, value);
    const seen = (this.opaqueCalls.get(value) ?? []).flatMap((call) => (call.op === op ? [call.args] : []));
    if (value.term.op !== op) return seen;
    if (value.args.length === op.arity) return [value.args, ...seen];
    const [first, ...rest] = value.args;
    return [[first, rest.reduce((sum, arg) => this.model.call(op, [sum, arg]) ?? sum)], ...seen];
  }

  /** The values that `values` can be taken apart into, themselves first. */
  piecesOf(values: readonly Value[]): Value[] {
    const pieces = new Set(values);
    for (const piece of pieces) {
      if (pieces.size > LARGEST_POOL) break;
      const { op } = piece.term;
      const parts =
        this.model.isOpaque(op) || piece.args.length > 6 ? piece.args : this.model.preimages(op, piece).flat();
      for (const part of parts) pieces.add(part);
    }
    return [...pieces];
  }

  /** Ever larger stocks of values, for variables that stand under opaque operators or in constraints alone. */
  *poolsAround(values: readonly Value[]): Generator<readonly Value[]> {
    const pool = new Set([...this.piecesOf(values), ...this.values.filter(({ args }) => args.length === 0)]);
    const seeds = [...pool];
    yield seeds;
    for (const value of this.values.slice(0, 60)) pool.add(value);
    const opaque = this.operators.filter((op) => this.model.isOpaque(op) && op.arity > 0);
    let partners = seeds;
    for (let round = 0; round < 4 && pool.size < LARGEST_POOL; round++) {
      for (const value of [...pool]) {
        if (pool.size > LARGEST_POOL) break;
        for (const op of opaque) for (const made of this.callsWith(op, value, partners)) pool.add(made);
      }
      const unary = opaque.filter(({ arity }) => arity === 1);
      partners = [
        ...new Set([...seeds, ...unary.flatMap((op) => seeds.flatMap((seed) => this.callsWith(op, seed, [])))]),
      ];
      yield [...pool];
      if (opaque.length === 0) return;
    }
  }

  /** The well-sorted calls of `op` with `value` as one argument, and one of `partners` as all the others. */
  private callsWith(op: Operator, value: Value, partners: readonly Value[]): Value[] {
    return domainsOf(op).flatMap((domain) =>
      domain.flatMap((_, position) =>
        (op.arity === 1 ? [value] : partners).flatMap((partner) => {
          const args = domain.map((_, i) => (i === position ? value : partner));
          return args.every((arg, i) => hasSort(arg, domain[i])) ? (this.model.call(op, args) ?? []) : [];
        }),
      ),
    );
  }
}
