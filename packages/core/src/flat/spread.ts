import { EunifyError } from "../error.js";
import type { Term } from "../structure.js";
import { copiesOf } from "./copies.js";

/** Flat terms cannot share, so `X1 = X0 + X0, X2 = X1 + X1, …` would otherwise fill the memory. */
export const MAX_OPERANDS = 20_000_000;

const LARGEST_RECURSIVE = 64;

export function tooManyOperands(): EunifyError {
  return new EunifyError("limit", "flattening associative terms takes more than the limit of 20,000,000 operands");
}

/** The arguments of a term, with nested uses of its associative operator flattened from the top, in linear time. */
export function spread(term: Term): readonly Term[] {
  const { op, args } = term;
  if (!op.assoc) return args;
  let i = 0;
  while (i < args.length && args[i].op !== op) i++;
  if (i === args.length) return args;
  if (term.size <= LARGEST_RECURSIVE) {
    const operands = copiesOf(term, gather(term, undefined, 0));
    gather(term, operands, 0);
    return operands;
  }
  const operands: Term[] = [];
  const stack = [term];
  for (let next = stack.pop(); next !== undefined; next = stack.pop()) {
    if (next.op === op) for (i = next.args.length - 1; i >= 0; i--) stack.push(next.args[i]);
    else if (operands.push(next) > MAX_OPERANDS) throw tooManyOperands();
  }
  return operands;
}

/** Puts the operands `into` an array from `start` on, and gives where they end. Without an array, it only counts. */
function gather({ op, args }: Term, into: Term[] | undefined, start: number): number {
  let end = start;
  for (let i = 0; i < args.length; i++) {
    if (args[i].op === op) end = gather(args[i], into, end);
    else if (into === undefined) end++;
    else into[end++] = args[i];
  }
  return end;
}
