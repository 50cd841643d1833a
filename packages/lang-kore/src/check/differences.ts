import { equal, type Term } from "@eunify/core";

/** Hooks whose repeated calls on one first argument may be made in any order; for `MAP.update`, if the keys differ. */
const COMMUTING = new Set(["MAP.update", "MAP.remove", "MAP.removeAll", "SET.difference"]);
/** Hooks that are associative and commutative. */
const GATHERING = new Set(["SET.union", "SET.intersection", "INT.and", "INT.or", "INT.xor", "INT.mul"]);
const LONGEST_CHAIN = 8;

/** The pairs of subterms at which two terms first differ. If each pair is equal, so are the terms. */
export function differences(first: Term, second: Term, differ: (a: Term, b: Term) => boolean): [Term, Term][] {
  const found: [Term, Term][] = [];
  const stack: [Term, Term][] = [[first, second]];
  for (let pair = stack.pop(); pair !== undefined; pair = stack.pop()) {
    const [a, b] = pair;
    if (equal(a, b) || (a.op === b.op && isReordered(a, b, differ))) continue;
    // `X +Int Y` and `Y +Int X` are left whole, for arithmetic.
    const isArithmetic = /^(INT|BOOL)\./.test(a.op.attributes.builtin ?? "");
    if (a.op !== b.op || a.args.length !== b.args.length || a.args.length === 0 || isArithmetic) found.push(pair);
    else a.args.forEach((arg, i) => stack.push([arg, b.args[i]]));
  }
  return found;
}

/** Whether two calls of a hook take the same steps in another order, as two ways through a fold do. */
function isReordered(a: Term, b: Term, differ: (a: Term, b: Term) => boolean): boolean {
  const hook = a.op.attributes.builtin ?? "";
  if (GATHERING.has(hook)) return isPermutation(operandsOf(a), operandsOf(b), equal);
  if (!COMMUTING.has(hook) || a.args.length < 2) return false;
  const [ones, others] = [stepsOf(a), stepsOf(b)];
  const [base, otherBase] = [ones, others].map((steps) => steps[steps.length - 1].args[0]);
  const isSameStep = (one: Term, other: Term): boolean =>
    one.args.every((arg, i) => i === 0 || equal(arg, other.args[i]));
  if (!equal(base, otherBase) || !isPermutation(ones, others, isSameStep)) return false;
  return (
    hook !== "MAP.update" || ones.every((one, i) => ones.slice(0, i).every(({ args }) => differ(args[1], one.args[1])))
  );
}

function stepsOf(call: Term): Term[] {
  const steps = [call];
  for (const { args } of steps) if (args[0].op === call.op && steps.length < LONGEST_CHAIN) steps.push(args[0]);
  return steps;
}

function operandsOf(call: Term): Term[] {
  const operands = [call];
  while (operands.length < LONGEST_CHAIN) {
    const index = operands.findIndex(({ op, args }) => op === call.op && args.length === 2);
    if (index < 0) break;
    const [left, right] = operands[index].args;
    operands.splice(index, 1, left, right);
  }
  return operands;
}

function isPermutation(ones: readonly Term[], others: readonly Term[], isSame: (a: Term, b: Term) => boolean): boolean {
  const count = (terms: readonly Term[], term: Term): number => terms.filter((each) => isSame(each, term)).length;
  return ones.length === others.length && ones.every((term) => count(ones, term) === count(others, term));
}
