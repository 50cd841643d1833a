import { equal, mapConstraint, termsOf, variablesOf, type Equation, type Term } from "@eunify/core";
import { Budget } from "../narrow/budget.js";
import type { Part } from "../narrow/fold.js";
import { independent, product } from "../narrow/independent.js";
import { variantsOf } from "../narrow/parts.js";
import { MostGeneral } from "../narrow/subsumption.js";
import type { Solved } from "../solved.js";
import { zip, type Bindings, type Lazy, type Workspace } from "../workspace.js";
import { clash, decompose, normalInstances, pairsOf, sidesOf, type System } from "./decompose.js";

/** Solves equations that have no calls, and gives the carried terms under each unifier. */
export function* solvePure(given: System, space: Workspace, isTraced = false): Lazy<Solved> {
  const system = decompose(given, space, isTraced ? 0 : undefined);
  if (system === undefined) return;
  const groups = independent(system.pairs, ({ left, right }) => space.freeVariables([left, right]));
  const variables = groups.map((group) => space.freeVariables(sidesOf(group)));
  const all = variables.flat();
  const isChoice = isTraced && groups.length > 0;
  if (isChoice) for (const pair of system.pairs) space.report("branch", "narrow", 0, pair);
  let isBarren = true;
  for (const chosen of product(groups.map((group, i) => solveGroup(group, variables[i], space)))) {
    if (chosen === undefined) {
      yield;
      continue;
    }
    const values = chosen.flatMap(({ terms }) => terms);
    const bindings = zip(all, values);
    isBarren = false;
    if (isChoice && space.trace) {
      space.report("alternative", "narrow", 1);
      for (const [left, right] of bindings) space.report("bind", "bind", 1, { left, right });
    }
    yield {
      terms: normalInstances(system.carried, bindings, space),
      constraints: chosen.flatMap(({ constraints }) => constraints),
    };
  }
  if (isChoice && isBarren) space.report("fail", "no variant unifies", 0, system.pairs[0]);
}

/**
 * The values of `asked` in the unifiers that keep some terms normal. It takes no short cut: `X = dec(Y, Z)` covers the case
 * `X = m` only modulo the equations, and whether an instance is normal depends on how it is written.
 */
export function* solveIrreducible(
  pairs: readonly Equation[],
  asked: readonly Term[],
  irreducible: readonly Term[],
  space: Workspace,
): Lazy<Solved> {
  if (!irreducible.every((term) => space.isNormal(term))) return;
  const variables = space.freeVariables([...asked, ...sidesOf(pairs), ...irreducible]);
  for (const solved of solveGroup(pairs, variables, space, irreducible)) {
    const bindings = solved && zip(variables, solved.terms);
    const isKept = bindings && space.instantiate(irreducible, bindings).every((term) => space.isNormal(term));
    yield isKept ? { ...solved, terms: space.instantiate(asked, bindings) } : undefined;
  }
}

/** The values of `variables`, over new ones: the unifiers modulo the axioms of each variant of the pairs. */
function* solveGroup(
  pairs: readonly Equation[],
  variables: readonly Term[],
  space: Workspace,
  irreducible?: readonly Term[],
): Lazy<Solved> {
  const sides = sidesOf(pairs);
  const fixed = variablesOf(sides).filter((each) => space.isFixed(each));
  // Without narrowing, the unifiers are those of the base, which may be millions: they are not compared.
  const found = space.areInert(sides) ? undefined : new MostGeneral(space.written, new Budget(space.context.bound));
  const wanted = (subterms: readonly Term[]): Part["isWanted"] => withoutClash(sides, subterms, space);
  for (const variant of variantsOf([...variables, ...sides], { wanted, irreducible }, space)) {
    yield;
    if (variant === undefined) continue;
    const narrowed = pairsOf(variant.slice(variables.length));
    if (narrowed.some(({ left, right }) => clash(left, right, space))) continue;
    const inner = space.freeVariables(variant);
    const unifiers = space.unify(narrowed, inner);
    for (const unifier of unifiers) {
      const renaming: Bindings = new Map();
      const bindings = zip(inner, space.rename(unifier.values, undefined, renaming));
      const terms = space.instantiate(variant.slice(0, variables.length), bindings);
      const open = space.rename(unifier.constraints.flatMap(termsOf), undefined, renaming).values();
      const constraints = unifier.constraints.map((each) => mapConstraint(each, () => open.next().value as Term));
      // Every solution has a normal form, and some other unifier covers that.
      const isNeeded =
        found === undefined ||
        (terms.every((term) => space.isNormal(term)) && (constraints.length > 0 || found.add([...terms, ...fixed])));
      yield isNeeded ? { terms, constraints } : undefined;
    }
    if (unifiers.status !== "complete") space.cutOff();
  }
}

/** Narrowing a whole side is given up once it clashes with the other. So `plus(X, Y) = s(z)` ends. */
function withoutClash(sides: readonly Term[], subterms: readonly Term[], space: Workspace): Part["isWanted"] {
  const places = sides.map((side) => subterms.findIndex((subterm) => equal(subterm, side)));
  return (terms) =>
    places.every((place, i) => place < 0 || !clash(terms[place], terms[places[i ^ 1]] ?? sides[i ^ 1], space));
}
