import {
  EunifyError,
  fail,
  mapConstraint,
  termsOf,
  Unifier,
  type Engine,
  type Problem,
  type Solutions,
  type SolveOptions,
  type Theory,
} from "@eunify/core";
import { Border } from "./border.js";
import { mapLazy, Narrowed } from "./stream.js";
import { definednessOf, newDefinedness, solve } from "./unify/constrained.js";
import { pairsOf, sidesOf } from "./unify/decompose.js";
import { minimal } from "./unify/minimal.js";
import { solveIrreducible } from "./unify/pure.js";
import { equationsOf, Workspace, type Lazy } from "./workspace.js";

/** Unification and matching modulo the `variant` rules of a signature. It claims no operator. */
export function variant(): Theory {
  return {
    name: "variant",
    contract: 1,
    claim: () => undefined,
    step: () => fail("clash"),
    extend: (base) => ({
      solve: (problem, options = {}) => solveProblem(base, problem, options),
      normalize(signature, term, options = {}) {
        signature.check(term);
        if (!equationsOf(base, signature).mayTouch([term])) return base.normalize(signature, term, options);
        const space = new Workspace(base, signature, options);
        const border = new Border(space);
        return border.restore([space.normalize(border.bringIn([term])[0])])[0];
      },
    }),
  };
}

function solveProblem(base: Engine, problem: Problem, options: SolveOptions): Solutions {
  const { signature, equations, conditions = [], irreducible = [] } = problem;
  const terms = [...sidesOf(equations), ...conditions.flatMap(termsOf), ...irreducible];
  for (const term of terms) signature.check(term);
  if (!equationsOf(base, signature).mayTouch(terms)) return base.solve(problem, options);
  const space = new Workspace(base, signature, options);
  return new Narrowed(space, () => unifiersOf(problem, space));
}

function unifiersOf(problem: Problem, space: Workspace): Lazy<Unifier> {
  const { equations, mode = "unify" } = problem;
  const border = new Border(space);
  const rights =
    mode === "unify"
      ? []
      : border.bringIn(
          equations.map(({ right }) => right),
          true,
        );
  if (mode === "instance") border.forget();
  const sides =
    mode === "unify"
      ? [...border.bringIn(sidesOf(equations))]
      : border.bringIn(equations.map(({ left }) => left)).flatMap((left, i) => [left, rights[i]]);
  const conditions = (problem.conditions ?? []).map((each) => mapConstraint(each, (term) => border.bringIn([term])[0]));
  const asked = problem.variables ?? [...border.variables];
  const reported = border.bringIn(asked);
  const variables = asked.filter((_, i) => !space.isFixed(reported[i]));
  const copies = reported.filter((copy) => !space.isFixed(copy));

  const irreducible = border.bringIn(problem.irreducible ?? []);
  if (irreducible.length > 0 && (conditions.length > 0 || space.hasCalls)) {
    throw new EunifyError("input", "a problem with irreducible terms can have no condition and no function");
  }

  const defined = definednessOf([...sides, ...conditions.flatMap(termsOf)], space);
  for (const each of conditions) if (each.kind === "equal") sides.push(each.left, each.right);
  const held = [...conditions.filter(({ kind }) => kind !== "equal"), ...defined];
  const pairs = pairsOf(sides.map((side) => space.normalize(side)));
  const constraints = held.map((each) => mapConstraint(each, (term) => space.normalize(term)));
  if (space.hasCalls) for (const each of newDefinedness(sidesOf(pairs), constraints, space)) constraints.push(each);
  const { trace } = space;
  let depth = 0;
  space.trace &&= (event) => {
    const [pair] = pairsOf(border.restore(event.pair ? sidesOf([event.pair]) : []));
    ({ depth } = event);
    trace?.({ ...event, pair });
  };

  const all =
    irreducible.length > 0
      ? solveIrreducible(pairs, copies, irreducible, space)
      : solve(pairs, { terms: copies, constraints }, space);
  return mapLazy(space.options.minimal ? minimal(all, space) : all, (solved) => {
    const sent = border.sendOut(copies, solved.terms, solved.constraints);
    space.report("answer", "answer", depth);
    return new Unifier(variables, sent.terms, sent.constraints);
  });
}
