import { apply, compare, equal, type Context, type Equation, type Operator, type Term } from "@eunify/core";

/**
 * Larger operands are compared as they stand, or nested terms would be resolved again at every level. Missing that two
 * are equal costs only redundant unifiers.
 */
const LARGEST_RESOLVED = 256;
const LONGEST_INSERTION_SORT = 24;

/** The terms in the order of `compare`. This is `terms` itself if they are in order. */
export function sorted(terms: readonly Term[]): readonly Term[] {
  let i = 1;
  while (i < terms.length && (terms[i - 1] === terms[i] || compare(terms[i - 1], terms[i]) <= 0)) i++;
  if (i >= terms.length) return terms;
  if (terms.length > LONGEST_INSERTION_SORT) return terms.toSorted(compare);
  const result = terms.slice();
  for (; i < result.length; i++) {
    const term = result[i];
    let j = i;
    for (; j > 0 && compare(result[j - 1], term) > 0; j--) result[j] = result[j - 1];
    result[j] = term;
  }
  return result;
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
  const left: Term[] = [];
  const right: Term[] = [];
  const sameKey: Equation[] = [];
  let i = 0;
  let j = 0;
  while (i < first.length && j < second.length) {
    const a = first[i];
    const b = second[j];
    const keyed = a.op === entry && b.op === entry;
    const order = keyed ? compare(a.args[0], b.args[0]) : compare(a, b);
    if (order === 0 && keyed && !equal(a, b)) sameKey.push({ left: a, right: b });
    if (order < 0) left.push(a);
    if (order > 0) right.push(b);
    if (order <= 0) i++;
    if (order >= 0) j++;
  }
  while (i < first.length) left.push(first[i++]);
  while (j < second.length) right.push(second[j++]);
  return { left, right, sameKey };
}

function operandsOf(op: Operator, term: Term, context: Context): readonly Term[] {
  const operands = context.operands(op, term);
  for (let i = 0; i < operands.length; i++) {
    const operand = operands[i];
    if (operand.ground || operand.args.length === 0) continue;
    if (operand.size <= LARGEST_RESOLVED) operands[i] = context.resolve(operand);
    else if (operand.op === op.attributes.entry && operand.args[0].size <= LARGEST_RESOLVED) {
      operands[i] = apply(operand.op, operand.args.with(0, context.resolve(operand.args[0])));
    }
  }
  return sorted(operands);
}
