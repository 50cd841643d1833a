import { isVariable, TermMap, type Context, type Operator, type Term } from "@eunify/core";
import type { Pattern } from "./pattern.js";

export const enum Code {
  /** Pushes the value in slot `index`, which is normal. */
  Value,
  /** The same for a value that may be reducible at its top: always, or if that is `op`. */
  Loose,
  /** Rewrites `term`, which has no arguments. */
  Leaf,
  /** Applies `op` to the last `index` values, and rewrites that. */
  Build,
  /** Takes a truth value, and if it is false goes to `index`. If it is neither, pushes `term` and goes to `end`. */
  If,
  Jump,
  /** If the repeated subterm number `index` has been rewritten already, pushes its value and goes to `end`. */
  Reuse,
  /** Notes the last value as that of the repeated subterm number `index`. */
  Keep,
  /** The conditions. Each takes its terms, and may give the rule up. */
  Equal,
  Distinct,
  Defined,
  Match,
  /** The conditions hold. */
  Commit,
  Return,
}

/** All have one shape, for the sake of the loop that runs them. */
export class Instruction {
  end = 0;
  /** For a value: whether nothing after this needs it. */
  isLastUse = false;

  constructor(
    readonly code: Code,
    public index = 0,
    readonly op?: Operator,
    readonly term?: Term,
    readonly pattern?: Pattern,
  ) {}
}

/** Where a rule's variables are, and what else its code depends on. */
export interface Slots {
  indexOf(variable: Term): number;
  /** Whether its value is normal; or not if it has this head; or perhaps never. */
  looseness(variable: Term): Operator | boolean;
  isConditional(term: Term): boolean;
  /** The numbers of the subterms that are rewritten only once, however often the rule has them. */
  readonly repeated: TermMap<number> | undefined;
}

/** Numbers the compound subterms that occur more than once. `if max(L) > N then max(L) else N fi` has one. */
export function repeatedIn(terms: readonly Term[], context: Context): TermMap<number> {
  const [seen, repeated] = [new TermMap<true>(), new TermMap<number>()];
  const work = [...terms];
  for (let count = 0, term; (term = work.pop()) !== undefined; context.tick()) {
    if (term.args.length === 0) continue;
    if (!seen.get(term)) for (const arg of term.args) work.push(arg);
    else if (repeated.get(term) === undefined) repeated.set(term, count++);
    seen.set(term, true);
  }
  return repeated;
}

/** Adds the code that builds an instance of `root` from the leaves up, rewriting as it goes. */
export function emit(root: Term, slots: Slots, context: Context, code: Instruction[]): void {
  const work: (readonly [Term, Operator | undefined] | (() => unknown))[] = [[root, undefined]];
  for (let next = work.pop(); next !== undefined; next = work.pop()) {
    if (typeof next === "function") {
      next();
      continue;
    }
    context.tick();
    const [term, parent] = next;
    const { op, args } = term;
    const number = slots.repeated?.get(term);
    if (number !== undefined) {
      const reuse = new Instruction(Code.Reuse, number);
      code.push(reuse);
      work.push(() => (reuse.end = code.push(new Instruction(Code.Keep, number))));
    }
    if (isVariable(term)) {
      const loose = slots.looseness(term);
      // A part of a sum that goes into a sum again is looked at with that.
      const kind = loose === false || loose === parent ? Code.Value : Code.Loose;
      code.push(new Instruction(kind, slots.indexOf(term), typeof loose === "object" ? loose : undefined));
    } else if (op.kind === "literal" || (args.length === 0 && op.plain))
      code.push(new Instruction(Code.Leaf, 0, op, term));
    else if (slots.isConditional(term)) {
      const [test, jump] = [new Instruction(Code.If, 0, op, term), new Instruction(Code.Jump)];
      work.push(() => (test.end = jump.index = code.length), [args[2], undefined]);
      work.push(() => (test.index = code.push(jump)), [args[1], undefined]);
      work.push(() => code.push(test), [args[0], undefined]);
    } else {
      work.push(() => code.push(new Instruction(Code.Build, args.length, op)));
      for (let i = args.length - 1; i >= 0; i--) work.push([args[i], op]);
    }
  }
}

/**
 * Marks where the right side, which is the code from `start` on, is done with each of its first 31 values. Otherwise
 * `length(E ; L) = 1 + length(L)` would keep all the lists on its way down.
 */
export function markLastUses(code: readonly Instruction[], start: number): void {
  // For each instruction, a bit for each value that is needed from there on.
  const needed = new Int32Array(code.length + 1);
  for (let at = code.length - 1; at >= start; at--) {
    const instruction = code[at];
    const { code: kind, index } = instruction;
    needed[at] = needed[kind === Code.Jump ? index : at + 1];
    if (kind === Code.If) needed[at] |= needed[index];
    if ((kind !== Code.Value && kind !== Code.Loose) || index > 30) continue;
    instruction.isLastUse = (needed[at] & (1 << index)) === 0;
    needed[at] |= 1 << index;
  }
}
