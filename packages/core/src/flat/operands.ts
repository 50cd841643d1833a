import { equal } from "../compare.js";
import type { Context } from "../context.js";
import { isSubsort } from "../sort.js";
import { constrain, decompose, fail, type Step } from "../step.js";
import type { Operator, Sort, Term } from "../structure.js";
import { apply, isVariable } from "../term.js";
import { MAX_OPERANDS, tooManyOperands } from "./spread.js";

/** The operands of `op` applied to the normal forms `args`. This is `args` itself if there is nothing to do. */
export function flatten(op: Operator, args: readonly Term[], unit: Term | undefined): readonly Term[] {
  let flat: Term[] | undefined;
  for (let i = 0; i < args.length; i++) {
    const arg = args[i];
    if (arg.op === op) {
      flat ??= args.slice(0, i);
      if (flat.length + arg.args.length > MAX_OPERANDS) throw tooManyOperands();
      for (let j = 0; j < arg.args.length; j++) flat.push(arg.args[j]);
    } else if (unit !== undefined && arg.hash === unit.hash && equal(arg, unit)) flat ??= args.slice(0, i);
    else flat?.push(arg);
  }
  return flat ?? args;
}

/** The operands of the normal form `term` under `op`: none if it is the unit, and itself if it has another head. */
export function operandsOf(op: Operator, term: Term, unit: Term | undefined): readonly Term[] {
  return term.op === op ? term.args : unit !== undefined && equal(term, unit) ? [] : [term];
}

/** `apply`, for any number of operands. */
export function applyFlat(op: Operator, operands: readonly Term[], unit: Term | undefined): Term {
  if (operands.length === 1) return operands[0];
  return operands.length === 0 && unit !== undefined ? unit : apply(op, operands);
}

/**
 * The step for two sequences of operands with nothing left to cancel, where their number or a function decides it.
 * Undefined means that it takes a search.
 */
export function reduceOperands(
  op: Operator,
  left: readonly Term[],
  right: readonly Term[],
  context: Context,
): Step | undefined {
  const unit = context.unitOf(op);
  if (left.length === 0 || right.length === 0) {
    const rest = left.length === 0 ? right : left;
    if (!rest.every((operand) => context.mayVanish(op, operand))) return fail("length");
    return decompose(
      rest,
      rest.map(() => unit as Term),
      rest.length === 0 ? "cancel" : "vanish",
    );
  }
  if (left.length === 1 && (right.length === 1 || context.maySpread(op, left[0]))) {
    return decompose(left, [context.build(op, right)], "cancel");
  }
  if (right.length === 1 && context.maySpread(op, right[0]))
    return decompose(right, [context.build(op, left)], "cancel");
  if (outnumbers(op, left, right, context) || outnumbers(op, right, left, context)) return fail("length");
  const isOpaque = (operand: Term): boolean => {
    const nature = context.natureOf(operand);
    if (nature !== "function" && nature !== "conditional") return false;
    return context.maySpread(op, operand) || context.mayVanish(op, operand);
  };
  if (!left.some(isOpaque) && !right.some(isOpaque)) return undefined;
  return constrain({ kind: "equal", left: context.build(op, left), right: context.build(op, right) }, "function");
}

function outnumbers(op: Operator, many: readonly Term[], few: readonly Term[], context: Context): boolean {
  if (many.length <= few.length || few.some((operand) => context.maySpread(op, operand))) return false;
  return many.filter((operand) => !context.mayVanish(op, operand)).length > few.length;
}

/** Whether the stretches that `spreads` are cut into have to be allowed to be the unit. */
export function needsUnit(op: Operator, spreads: readonly Term[], context: Context): boolean {
  const unit = context.unitOf(op);
  return unit !== undefined && spreads.some(({ sort }) => isSubsort(unit.sort, context.pieceSort(op, sort, false)));
}

/** Whether an instance of `element` can be an operand of the value of `spread`, as far as sorts tell. */
export function mayHold(op: Operator, spread: Term, element: Term, context: Context): boolean {
  const piece = context.pieceSort(op, spread.sort, false);
  return isSubsort(element.sort, piece) || (!element.concrete && context.signature.sorts.overlap(element.sort, piece));
}

/** A sort for a stretch that lies in a value of each of the two sorts. */
export function narrowerPieceSort(op: Operator, a: Sort, b: Sort, orUnit: boolean, context: Context): Sort {
  const first = context.pieceSort(op, a, orUnit);
  const second = a === b ? first : context.pieceSort(op, b, orUnit);
  return isSubsort(second, first) ? second : first;
}

/** Whether the operands are just constants, and variables of one sort that holds every `op` term made of them. */
export function isElementary(op: Operator, operands: readonly Term[], context: Context): boolean {
  const sort = operands.find(isVariable)?.sort;
  if (sort === undefined || context.pieceSort(op, sort, true) !== sort) return false;
  const closed = op.profiles.some((p) => isSubsort(p.range, sort) && p.domain.every((each) => isSubsort(sort, each)));
  const fits = (t: Term): boolean => (isVariable(t) ? t.sort === sort : t.concrete && isSubsort(t.sort, sort));
  return (closed || sort.id === 0) && operands.every(fits);
}
