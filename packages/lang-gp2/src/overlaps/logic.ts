import { apply, TermMap, transform, type Operator, type Term } from "@eunify/core";
import type { Vocabulary } from "../vocabulary.js";

/** A condition, and whether it or its negation is asserted. */
export interface Literal {
  readonly atom: Term;
  readonly holds: boolean;
}

/** What the conjunction of `conditions` asserts, split as far as it goes without a choice. */
export function literalsOf({ not, and, or }: Vocabulary, conditions: readonly Term[]): Literal[] {
  const literals: Literal[] = [];
  const stack = conditions.map((atom) => ({ atom, holds: true }));
  for (let top = stack.pop(); top !== undefined; top = stack.pop()) {
    const { atom, holds } = top;
    if (atom.op === not) stack.push({ atom: atom.args[0], holds: !holds });
    else if (atom.op === (holds ? and : or)) stack.push({ atom: atom.args[0], holds }, { atom: atom.args[1], holds });
    else literals.push(top);
  }
  return literals;
}

export function isConnective({ not, and, or }: Vocabulary, op: Operator): boolean {
  return op === not || op === and || op === or;
}

/** Replaces each predicate of a condition by what `decide` gives, and drops the truth values that this leaves. */
export function evaluate(vocabulary: Vocabulary, condition: Term, decide: (predicate: Term) => Term | boolean): Term {
  const truth = (value: Term | boolean): Term =>
    value === true ? vocabulary.true : value === false ? vocabulary.false : value;
  return transform([condition], {
    enter: (term) => (isConnective(vocabulary, term.op) ? undefined : truth(decide(term))),
    leave({ op }, args) {
      const [left, right] = args;
      if (op === vocabulary.not) return typeof left.value === "boolean" ? truth(!left.value) : apply(op, args);
      const neutral = op === vocabulary.and;
      if (left.value === neutral || right.value === !neutral) return right;
      return right.value === neutral || left.value === !neutral ? left : apply(op, args);
    },
  })[0];
}

/** Whether one literal is false once the predicates that the others settle are put in. */
export function clashes(vocabulary: Vocabulary, literals: readonly Literal[]): boolean {
  const settled = new TermMap<boolean>();
  for (const { atom, holds } of literals) if (atom.args.length > 0) settled.set(atom, holds);
  const known = (predicate: Term): Term | boolean => settled.get(predicate) ?? predicate;
  return literals.some(({ atom, holds }) => evaluate(vocabulary, atom, known).value === !holds);
}
