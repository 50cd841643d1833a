// A sum is flat, and has its operands in the order of `compare`, but that entries go by their keys first.
import { compare, type Context, type Operator, type Term } from "@eunify/core";
import {
  applyFlat,
  copiesOf,
  flatten,
  isRope,
  MAX_OPERANDS,
  operandsOf,
  ropeAmong,
  tooManyOperands,
  type Rope,
} from "@eunify/core/flat";

const LONGEST_INSERTION_SORT = 96;
/** An array that grows step by step leaves twice its size behind as garbage. */
const LONGEST_GROWN = 1024;
/** A sum that is so many times as long as another is searched for the places of the other's operands. */
const MUCH_LONGER = 16;

export function normalize(op: Operator, args: readonly Term[], context: Context): Term {
  const unit = context.unitOf(op);
  const rope = ropeAmong(op, args);
  const longer = rope && inserted(rope, args.toSpliced(args.indexOf(rope), 1), unit);
  if (longer !== undefined) return longer;
  const isMerge = args.length === 2 && (args[0].op === op || args[1].op === op);
  const operands = isMerge
    ? merged(op, operandsOf(op, args[0], unit), operandsOf(op, args[1], unit))
    : sorted(op, flatten(op, args, unit));
  return applyFlat(op, operands, unit);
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
    const place = placeOf(entry, term, result, i);
    for (let j = i; j > place; j--) result[j] = result[j - 1];
    result[place] = term;
  }
  return result;
}

/** The operands of two sums, each in order, as one. */
function merged(op: Operator, first: readonly Term[], second: readonly Term[]): readonly Term[] {
  const { entry } = op.attributes;
  const count = first.length + second.length;
  if (count > MAX_OPERANDS) throw tooManyOperands();
  if (count > LONGEST_INSERTION_SORT && Math.min(first.length, second.length) === 1) {
    const [long, [operand]] = second.length === 1 ? [first, second] : [second, first];
    return long.toSpliced(placeOf(entry, operand, long), 0, operand);
  }
  const all = count > LONGEST_GROWN ? first.concat(second) : copiesOf(first[0] ?? second[0], count);
  for (let i = 0, j = 0; i + j < all.length;) {
    const isFirst = j === second.length || (i < first.length && totalOrder(entry, first[i], second[j]) <= 0);
    all[i + j] = isFirst ? first[i++] : second[j++];
  }
  return all;
}

/** Undefined if `others` have so many operands that merging is quicker. */
function inserted(rope: Rope, others: readonly Term[], unit: Term | undefined): Rope | undefined {
  const { op } = rope;
  if (others.some((other) => other.op === op && isRope(other) && other.length * MUCH_LONGER > rope.length))
    return undefined;
  const operands = flatten(op, others, unit);
  if (operands.length * MUCH_LONGER > rope.length) return undefined;
  return operands.reduce<Rope>((sum, operand) => sum.with(placeOf(op.attributes.entry, operand, sum), operand), rope);
}

/** The number of `operands` that do not come after `term`. */
export function placeOf(
  entry: Operator | undefined,
  term: Term,
  operands: readonly Term[] | Rope,
  end = operands.length,
): number {
  let low = 0;
  for (let high = end; low < high;) {
    const middle = (low + high) >> 1;
    if (totalOrder(entry, operands.at(middle) as Term, term) > 0) high = middle;
    else low = middle + 1;
  }
  return low;
}

function totalOrder(entry: Operator | undefined, a: Term, b: Term): number {
  return a.op.id - b.op.id || (a.op === entry && compare(a.args[0], b.args[0])) || compare(a, b);
}
