import { apply, compare, equal, type Context, type Equation, type Operator, type Term } from "@eunify/core";
import { copiesOf, MAX_OPERANDS, tooManyOperands } from "@eunify/core/flat";

/**
 * Larger operands are compared as they stand, or nested terms would be resolved again at every level. Missing that two
 * are equal costs only redundant unifiers.
 */
const LARGEST_RESOLVED = 256;
const LONGEST_INSERTION_SORT = 96;
/** An array that grows step by step leaves twice its size behind as garbage. */
const LONGEST_GROWN = 1024;

/** The order of operands: that of `compare`, but that entries go by their keys. Equal keys give 0. */
function order(entry: Operator | undefined, a: Term, b: Term): number {
  return a.op === entry && b.op === entry ? compare(a.args[0], b.args[0]) : compare(a, b);
}

/** The operands of `op` in order. This is `terms` itself if they are in order. */
export function sorted(op: Operator, terms: readonly Term[]): readonly Term[] {
  const { entry } = op.attributes;
  let i = 1;
  while (i < terms.length && (terms[i - 1] === terms[i] || totalOrder(entry, terms[i - 1], terms[i]) <= 0)) i++;
  if (i >= terms.length) return terms;
  if (terms.length > LONGEST_INSERTION_SORT) return terms.toSorted((a, b) => totalOrder(entry, a, b));
  const result = terms.slice();
  for (; i < result.length; i++) {
    const term = result[i];
    let low = 0;
    for (let high = i; low < high;) {
      const middle = (low + high) >> 1;
      if (totalOrder(entry, result[middle], term) > 0) high = middle;
      else low = middle + 1;
    }
    for (let j = i; j > low; j--) result[j] = result[j - 1];
    result[low] = term;
  }
  return result;
}

/** The operands of two sums, each in order, as one. */
export function merged(op: Operator, first: readonly Term[], second: readonly Term[]): readonly Term[] {
  const { entry } = op.attributes;
  const count = first.length + second.length;
  if (count > MAX_OPERANDS) throw tooManyOperands();
  const all = count > LONGEST_GROWN ? first.concat(second) : copiesOf(first[0] ?? second[0], count);
  for (let i = 0, j = 0; i + j < all.length;) {
    const isFirst = j === second.length || (i < first.length && totalOrder(entry, first[i], second[j]) <= 0);
    all[i + j] = isFirst ? first[i++] : second[j++];
  }
  return all;
}

function totalOrder(entry: Operator | undefined, a: Term, b: Term): number {
  return a.op.id - b.op.id || (a.op === entry && compare(a.args[0], b.args[0])) || compare(a, b);
}

export interface Cancelled {
  /** The operands that are left, in order. */
  readonly left: readonly Term[];
  readonly right: readonly Term[];
  /** Entries that have to be equal, since their keys are and no other entry can have that key. */
  readonly sameKey: readonly Equation[];
}

/** Takes out what both sides have, by one merge of their sorted operands. */
export function cancel(op: Operator, equation: Equation, context: Context): Cancelled {
  const { entry } = op.attributes;
  const first = operandsOf(op, equation.left, context);
  const second = operandsOf(op, equation.right, context);
  const fromLeft: number[] = [];
  const fromRight: number[] = [];
  const sameKey: Equation[] = [];
  for (let i = 0, j = 0; i < first.length && j < second.length;) {
    const a = first[i];
    const b = second[j];
    const side = order(entry, a, b);
    if (side === 0) {
      if (a.op === entry && !equal(a, b)) sameKey.push({ left: a, right: b });
      fromLeft.push(i);
      fromRight.push(j);
    }
    if (side <= 0) i++;
    if (side >= 0) j++;
  }
  return { left: without(first, fromLeft), right: without(second, fromRight), sameKey };
}

/** `indices` are in order. */
function without(terms: readonly Term[], indices: readonly number[]): readonly Term[] {
  if (indices.length === 0) return terms;
  const kept = terms.slice(indices.length);
  for (let i = 0, gone = 0; gone < indices.length; i++) {
    if (i === indices[gone]) gone++;
    else kept[i - gone] = terms[i];
  }
  return kept;
}

function operandsOf(op: Operator, term: Term, context: Context): readonly Term[] {
  if (term.concrete && term.op === op) return term.args;
  const operands = context.operands(op, term);
  for (let i = 0; i < operands.length; i++) {
    const operand = operands[i];
    if (operand.ground || operand.args.length === 0) continue;
    if (operand.size <= LARGEST_RESOLVED) operands[i] = context.resolve(operand);
    else if (operand.op === op.attributes.entry && operand.args[0].size <= LARGEST_RESOLVED) {
      operands[i] = apply(operand.op, operand.args.with(0, context.resolve(operand.args[0])));
    }
  }
  return sorted(op, operands);
}
