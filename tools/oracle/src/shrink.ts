import { isLawful } from "./sorts.js";
import { apply, arityOf, label, mapSides, mapVariables, subterms, variable, variablesOf } from "./syntax.js";
import type { Module, Operator, Problem, Term } from "./syntax.js";

/** Simplifies `problem` for as long as it `fails`, or until the time `deadline`. */
export async function shrink(
  problem: Problem,
  fails: (candidate: Problem) => Promise<boolean>,
  deadline = Infinity,
): Promise<Problem> {
  for (const candidate of simpler(problem)) {
    if (Date.now() > deadline) break;
    if (isLawful(candidate.module) && (await fails(candidate))) return shrink(candidate, fails, deadline);
  }
  return problem;
}

/** Each has fewer declarations, axioms, symbols or variables, so shrinking ends. */
function* simpler(problem: Problem): Iterable<Problem> {
  const { module, equations } = problem;
  const units = module.operators.flatMap(({ unit }) => unit ?? []);
  const used = new Set([...equations.flat(), ...units].flatMap(subterms).map((t) => t.kind === "apply" && t.op));
  const constants = module.operators.filter((op) => arityOf(op) === 0).map(({ name }) => apply(name));
  const withOperators = (operators: Operator[]): Problem => ({ equations, module: { ...module, operators } });

  for (const [i, [left, right]] of equations.entries()) {
    if (equations.length > 1) yield { module, equations: equations.toSpliced(i, 1) };
    for (const term of smaller(left, module)) yield { module, equations: equations.with(i, [term, right]) };
    for (const term of smaller(right, module)) yield { module, equations: equations.with(i, [left, term]) };
  }
  for (const [i, op] of module.operators.entries()) {
    if (!used.has(op.name)) yield withOperators(module.operators.toSpliced(i, 1));
    for (const weaker of weakenings(op, problem)) yield withOperators(module.operators.with(i, weaker));
  }
  for (const [i, [lower, upper]] of module.subsorts.entries()) {
    yield mergeSorts(problem, lower, upper);
    yield { equations, module: { ...module, subsorts: module.subsorts.toSpliced(i, 1) } };
  }
  for (const gone of variablesOf(equations.flat())) {
    for (const constant of constants) {
      const ground = (side: Term): Term =>
        mapVariables(side, (each) => (label(each) === label(gone) ? constant : each));
      yield { module, equations: mapSides(equations, ground) };
    }
  }
}

function* smaller(term: Term, module: Module): Iterable<Term> {
  if (term.kind === "variable") return;
  yield* term.args;
  const flat = term.args.length > 2 && module.operators.some(({ name, assoc }) => name === term.op && assoc);
  for (const [i, arg] of term.args.entries()) {
    if (flat) yield apply(term.op, term.args.toSpliced(i, 1));
    for (const less of smaller(arg, module)) yield apply(term.op, term.args.with(i, less));
  }
}

function* weakenings(op: Operator, { equations }: Problem): Iterable<Operator> {
  const uses = equations.flat().flatMap(subterms);
  const flat = uses.some((term) => term.kind === "apply" && term.op === op.name && term.args.length > 2);
  if (op.unit) yield { ...op, unit: undefined, side: undefined };
  if (op.unit?.kind === "apply") for (const unit of op.unit.args) yield { ...op, unit };
  if (op.assoc && !flat) yield { ...op, assoc: false };
  if (op.comm) yield { ...op, comm: false };
  if (op.profiles.length > 1)
    for (const i of op.profiles.keys()) yield { ...op, profiles: op.profiles.toSpliced(i, 1) };
}

function mergeSorts({ module, equations }: Problem, gone: string, kept: string): Problem {
  const rename = (sort: string): string => (sort === gone ? kept : sort);
  const operators = module.operators.map((op) => ({
    ...op,
    profiles: op.profiles.map(({ domain, range }) => ({ domain: domain.map(rename), range: rename(range) })),
  }));
  const subsorts = module.subsorts
    .map(([lower, upper]) => [rename(lower), rename(upper)] as const)
    .filter(([lower, upper]) => lower !== upper);
  return {
    module: { sorts: module.sorts.filter((sort) => sort !== gone), subsorts, operators },
    equations: mapSides(equations, (side) => mapVariables(side, ({ name, sort }) => variable(name, rename(sort)))),
  };
}
