import { apply, compare, equal, type Context, type Equation, type Operator, type Term } from "@eunify/core";
import { sorted } from "./normal-form.js";

/**
 * Larger operands are compared as they stand, or nested terms would be resolved again at every level. Missing that two
 * are equal costs only redundant unifiers.
 */
const LARGEST_RESOLVED = 256;

/** The order of operands: that of `compare`, but that entries go by their keys. Equal keys give 0. */
function order(entry: Operator | undefined, a: Term, b: Term): number {
  return a.op === entry && b.op === entry ? compare(a.args[0], b.args[0]) : compare(a, b);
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
