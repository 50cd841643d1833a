import { variablesOf, type Term } from "@eunify/core";
import { someSubterm } from "../subterms.js";
import { zip, type Bindings, type Workspace } from "../workspace.js";
import type { Budget } from "./budget.js";
import { MostGeneral, sizeOf, smallestFirst } from "./subsumption.js";
import { isSumWithUnit, withoutTwins } from "./twins.js";

/**
 * The most general normal substitutions that make `subterm` a redex. Which equation then applies does not matter, as the
 * instance is rewritten to its normal form; so a unifier with one left side is dropped if one with another is more general.
 * It gives none if the budget runs out.
 */
export function* stepsAt(subterm: Term, budget: Budget, space: Workspace): Generator<undefined, Bindings[]> {
  const { equations } = space;
  const renaming: Bindings = new Map();
  const [key] = space.rename([subterm], equations.names.key, renaming);
  if (renaming.size === 0) return [];
  const known = equations.steps.get(key);
  if (known !== undefined && !budget.payFor(known.found, known.work)) return [];
  const steps = known?.found ?? (yield* findSteps(key, [...renaming.values()], budget, space));
  const variables = [...renaming.keys()];
  return steps.map((values) => zip(variables, values));
}

function* findSteps(
  key: Term,
  numbered: readonly Term[],
  budget: Budget,
  space: Workspace,
): Generator<undefined, readonly (readonly Term[])[]> {
  const { equations, written } = space;
  // Fixed variables go along as their own values, so that no instance may replace them.
  const fixed = variablesOf([key]).filter((each) => space.isFixed(each));
  const candidates: Term[][] = [];
  const before = budget.used;
  let isComplete = true;
  for (const left of equations.leftsFor(key)) {
    if (!space.context.mayUnify(key, left)) continue;
    const unifiers = space.unify([{ left, right: key }], numbered);
    const mayHaveTwins = someSubterm([left, key], isSumWithUnit);
    for (const unifier of unifiers) {
      // An unknown call may or may not make a redex.
      if (unifier.constraints.length > 0) isComplete = false;
      else {
        const renamed = space.rename(unifier.values, equations.names.step);
        const values = mayHaveTwins ? withoutTwins(renamed, space) : renamed;
        if (values.every((value) => space.isNormal(value))) candidates.push([...values, ...fixed]);
      }
      if (!budget.spend()) return [];
      yield;
    }
    isComplete &&= unifiers.status === "complete";
  }
  const steps = new MostGeneral(written, budget);
  for (const candidate of smallestFirst(candidates)) {
    steps.add(candidate);
    if (budget.isSpent) return [];
    yield;
  }
  const found = steps.entries.map(({ terms }) => terms);
  budget.markPaid(found);
  if (isComplete && !written.wasCutOff)
    equations.steps.set(key, { found, work: budget.used - before }, sizeOf(found.flat()));
  else space.cutOff();
  return found;
}
