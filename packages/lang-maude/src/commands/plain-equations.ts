import { EunifyError, transform, type Operator, type Problem, type Term } from "@eunify/core";
import type { Axioms, Demand } from "../equations/axioms.js";
import { shown } from "../text/cursor.js";

/** Maude also simplifies variants by built-ins and by equations without `variant`. So where one may apply, answers may differ. */
export function warnOfPlainEquations({ signature, equations }: Problem, axioms: Axioms, demand: Demand): void {
  const reached = new Set<Operator>();
  const reach = (terms: readonly Term[]): unknown => transform(terms, { enter: ({ op }) => void reached.add(op) });
  reach(equations.flatMap(({ left, right }) => [left, right]));
  const heads = axioms.plainHeads(demand.clock);
  let simplified: Operator | undefined;
  for (const op of reached) {
    const syntax = op.kind === "symbol" ? axioms.module.grammar.operators[op.id] : undefined;
    const hook = syntax?.special?.hook;
    // The parser lets some ground terms of a refused operator pass, which rewriting could take out of their normal form.
    if (syntax?.prefix.refusal !== undefined) throw new EunifyError("input", syntax.prefix.refusal);
    if (heads.has(op) || /OpSymbol$|^(Branch|Equality|SortTest)Symbol$|^Unevaluated$/.test(hook ?? ""))
      simplified ??= op;
    for (const { left, right } of signature.rules) if (left.op === op) reach([right]);
  }
  if (simplified === undefined) return;
  const name = shown(simplified.name.replaceAll("`", ""));
  demand.warn(`only variant equations are used here, so ${name} is not simplified as in reduce`, undefined);
}
