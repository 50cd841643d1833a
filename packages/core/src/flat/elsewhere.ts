import { TermMap } from "../compare.js";
import type { PatternCompiler } from "../matching.js";
import type { Operator, Term } from "../structure.js";

type Waiting = PatternCompiler["waiting"];

/**
 * For an operand of the pattern being compiled, gives the waiting patterns under `op` that have it too. In `f(X + Y, X + Z)`, the
 * value of `X` has to be a part of the second sum's subject, which rules out most ways to split the first.
 */
export function elsewhere(op: Operator, { waiting }: PatternCompiler): (operand: Term) => Waiting {
  const found = new TermMap<Waiting[number][]>();
  for (const entry of waiting) {
    if (entry[0].op !== op) continue;
    for (const operand of entry[0].args) {
      const known = found.get(operand);
      if (known === undefined) found.set(operand, [entry]);
      else if (known.at(-1) !== entry) known.push(entry);
    }
  }
  return (operand) => found.get(operand) ?? [];
}
