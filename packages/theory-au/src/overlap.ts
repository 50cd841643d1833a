import { branch, equal, type Alternative, type Context, type Operator, type Step, type Term } from "@eunify/core";
import { applyFlat, mayHold, narrowerPieceSort, needsUnit } from "@eunify/core/flat";

/** Longer words go to the lattice, which is lazy. */
const LONGEST = 16;

/** Whether an operand is exactly one operand in every instance. */
export function isElement(op: Operator, operand: Term, context: Context): boolean {
  return !context.maySpread(op, operand) && !context.mayVanish(op, operand);
}

/**
 * The common case of `[...X, a, b] = [c, d, ...Y]`, either way round, which needs no search: the elements of the two
 * sides overlap by some number, or lie apart. Undefined if the equation is not of this kind.
 */
export function overlapElements(
  op: Operator,
  left: readonly Term[],
  right: readonly Term[],
  context: Context,
): Step | undefined {
  if (left.length > LONGEST || right.length > LONGEST) return undefined;
  const mirrored = !context.maySpread(op, left[0]);
  const first = mirrored ? right : left;
  const second = mirrored ? left : right;
  const last = second.length - 1;
  const head = first[0];
  const tail = second[last];
  if (!context.maySpread(op, head) || !context.maySpread(op, tail) || equal(head, tail)) return undefined;
  for (let i = 1; i < first.length; i++) if (!isElement(op, first[i], context)) return undefined;
  for (let j = 0; j < last; j++) if (!isElement(op, second[j], context)) return undefined;
  if (!needsUnit(op, [head, tail], context)) return undefined;

  const unit = context.unitOf(op);
  const alternatives: Alternative[] = [];
  // `head` takes the first `taken` elements of the other side, and `tail` takes those from `rest` on.
  for (let taken = 0; taken <= last; taken++) {
    if (taken > 0 && !mayHold(op, head, second[taken - 1], context)) break;
    const rest = 1 + last - taken;
    if (rest > first.length) continue;
    let i = 1;
    while (i < rest && context.mayUnify(first[i], second[taken + i - 1])) i++;
    if (i < rest) continue;
    while (i < first.length && mayHold(op, tail, first[i], context)) i++;
    if (i < first.length) continue;

    const before = second.slice(0, rest === 1 ? taken + 1 : taken);
    const after = first.slice(rest === 1 ? 0 : rest);
    if (rest === 1)
      before[taken] = after[0] = context.fresh(narrowerPieceSort(op, head.sort, tail.sort, true, context));
    const lefts = [head, tail];
    const rights = [applyFlat(op, before, unit), applyFlat(op, after, unit)];
    for (i = 1; i < rest; i++) {
      (mirrored ? rights : lefts).push(first[i]);
      (mirrored ? lefts : rights).push(second[taken + i - 1]);
    }
    alternatives.push({ left: lefts, right: rights });
  }
  return branch(alternatives, "align");
}
