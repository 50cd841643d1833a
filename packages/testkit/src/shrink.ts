import { apply, equal, isVariable, Substitution, variablesOf, type Equation, type Term } from "@eunify/core";
import { isMeaningful, subtermsOf } from "./generate.js";
import { sidesOf, type Sample } from "./ground.js";

/** Problems that are a little simpler than `sample`, the simplest first. */
export function simplerThan(sample: Sample, constants: readonly Term[]): Sample[] {
  const { equations, hints } = sample;
  const candidates: (readonly Equation[])[] = [];
  equations.forEach(({ left, right }, i) => {
    if (equations.length > 1) candidates.push(equations.toSpliced(i, 1));
    for (const l of left.args) for (const r of right.args) candidates.push(equations.with(i, { left: l, right: r }));
    for (const l of simplerTerms(left, constants)) candidates.push(equations.with(i, { left: l, right }));
    for (const r of simplerTerms(right, constants)) candidates.push(equations.with(i, { left, right: r }));
  });
  const everywhere = (change: (term: Term) => Term): void => {
    candidates.push(equations.map(({ left, right }) => ({ left: change(left), right: change(right) })));
  };
  for (const each of variablesOf(sidesOf(equations))) {
    const hinted = hints.get(each.value)?.term;
    for (const value of hinted === undefined ? constants : [hinted, ...constants]) {
      everywhere((term) => new Substitution([each], [value]).apply(term));
    }
  }
  // A part that both sides share has to go from both at once.
  for (const part of sidesOf(equations).flatMap(subtermsOf)) {
    if (part.args.length === 0) continue;
    for (const value of [...part.args, ...constants]) everywhere((term) => replace(term, part, value));
  }
  return candidates
    .filter((each) => weight(each) < weight(equations))
    .sort((a, b) => weight(a) - weight(b))
    .map((each) => ({ ...sample, equations: each }))
    .filter(isMeaningful);
}

function simplerTerms(term: Term, constants: readonly Term[]): Term[] {
  const { op, args } = term;
  return [
    ...args,
    ...constants,
    ...(args.length > op.arity ? args.map((_, i) => apply(op, args.toSpliced(i, 1))) : []),
    ...args.flatMap((arg, i) => simplerTerms(arg, constants).map((simpler) => apply(op, args.with(i, simpler)))),
  ];
}

function replace(term: Term, part: Term, value: Term): Term {
  if (equal(term, part)) return value;
  if (term.args.length === 0) return term;
  const args = term.args.map((arg) => replace(arg, part, value));
  return apply(term.op, args);
}

function weight(equations: readonly Equation[]): number {
  const subterms = sidesOf(equations).flatMap(subtermsOf);
  return subterms.reduce((sum, term) => sum + (isVariable(term) ? 3 : 2), 0);
}
