import { branch, equal, fail, type Alternative, type Context, type Operator, type Step, type Term } from "@eunify/core";

/**
 * A word with repeated variables against one of known length: tries each length for its first variable, and leaves the
 * rest to later steps. If that variable is the only one, its length is known.
 */
export function splitAgainstElements(
  op: Operator,
  word: readonly Term[],
  elements: readonly Term[],
  context: Context,
): Step {
  const [head] = word;
  const others = word.filter((operand) => !equal(operand, head));
  const copies = word.length - others.length;
  const rigid = others.filter((operand) => !context.mayVanish(op, operand));
  const determined = rigid.length === others.length && !others.some((operand) => context.maySpread(op, operand));
  const room = (elements.length - rigid.length) / copies;
  const least = context.mayVanish(op, head) ? 0 : 1;
  const most = Math.min(Math.floor(room), context.maySpread(op, head) ? Infinity : 1);
  if (most < least || (determined && most !== room)) return fail("length");

  const rest = context.build(op, word.slice(1));
  const withLength = (length: number): Alternative => ({
    left: [head, rest],
    right: [context.build(op, elements.slice(0, length)), context.build(op, elements.slice(length))],
  });
  return branch(determined ? [withLength(most)] : lengths(least, most, withLength), "split");
}

function* lengths(least: number, most: number, withLength: (length: number) => Alternative): Generator<Alternative> {
  for (let length = least; length <= most; length++) yield withLength(length);
}
