// A fault of Maude's `unify` is accepted only with a ground instance, on which Maude's own `match` must agree.
import type { Fault } from "./compare.js";
import type { Maude } from "./maude.js";
import { apply, label, substitute, variablesOf } from "./syntax.js";
import type { Module, Operator, Problem, Substitution, Term } from "./syntax.js";

/** Whether `fault` is a true fault of the set `unifiers`, by a proof that uses no code of eunify nor our matcher. */
export async function prove(
  maude: Maude,
  problem: Problem,
  unifiers: readonly Substitution[],
  fault: Fault,
): Promise<boolean> {
  if (!("unifier" in fault)) return false;
  const variables = variablesOf(problem.equations.flat());
  const valuesIn = (unifier: Substitution): Term[] => variables.map((each) => substitute(each, unifier));
  const { module, ground } = freeze(problem.module, valuesIn(fault.unifier));
  const instance = new Map(variables.map((each, i) => [label(each), ground[i]]));
  const side = (i: 0 | 1): Term[] => problem.equations.map((equation) => substitute(equation[i], instance));
  // Matching the variables checks the sorts, and matching ground terms is equality.
  const solves = (): Promise<boolean | undefined> =>
    maude.matches(module, [...variables, ...side(0)], [...ground, ...side(1)]);
  const covers = (general: Substitution): Promise<boolean | undefined> =>
    maude.matches(module, valuesIn(general), ground);

  switch (fault.kind) {
    case "wrong":
      return (await solves()) === false;
    case "redundant":
      return (await covers(fault.general)) === true;
    case "lost":
      for (const unifier of unifiers) if ((await covers(unifier)) !== false) return false;
      return (await solves()) === true;
  }
}

/** Puts a new constant of the same sort for each variable. Such an instance is a solution only if every one is. */
function freeze(module: Module, terms: readonly Term[]): { module: Module; ground: Term[] } {
  const variables = variablesOf(terms);
  const constants = variables.map(({ sort }, i): Operator => ({
    name: `k${i}`,
    profiles: [{ domain: [], range: sort }],
  }));
  const frozen = new Map(variables.map((each, i) => [label(each), apply(constants[i].name)]));
  return {
    module: { ...module, operators: [...module.operators, ...constants] },
    ground: terms.map((term) => substitute(term, frozen)),
  };
}
