import { mapConstraint, termsOf, type Alternative, type Constraint, type Problem, type Term } from "@eunify/core";
import type { SearchContext } from "./context.js";
import { droppableIn } from "./definedness.js";
import { definednessOf, lift } from "./lift.js";
import type { Scope } from "./scope.js";

const NO_TERMS: readonly Term[] = [];
const NO_CONSTRAINTS: readonly Constraint[] = [];

/** The pairs and constraints that a search starts from: the problem's terms, copied into `scope`, and what makes them defined. */
export function startOf(
  problem: Omit<Problem, "signature">,
  scope: Scope,
  context: SearchContext,
  apart: boolean,
): Alternative {
  const start = bringIn(problem, scope, context, apart);
  return scope.hasChoices || (scope.hasPartial && !apart) ? lift(start, context, !apart) : start;
}

function bringIn(
  problem: Omit<Problem, "signature">,
  scope: Scope,
  context: SearchContext,
  apart: boolean,
): Alternative {
  const { equations, mode = "unify", conditions = NO_CONSTRAINTS, variables } = problem;
  const dropped = apart ? NO_TERMS : droppableIn(problem, context);
  const left: Term[] = [];
  let right: Term[] = [];
  if (mode === "unify") {
    const given: Term[] = [];
    for (let i = 0; i < equations.length; i++) given.push(equations[i].left, equations[i].right);
    const sides = scope.bringIn(given);
    for (let i = 0; i < sides.length; i += 2) {
      left.push(sides[i]);
      right.push(sides[i + 1]);
    }
  } else {
    const subjects = equations.map((equation) => equation.right);
    right = [...scope.bringIn(subjects, true)];
    if (mode === "instance") scope.forget();
    for (const pattern of scope.bringIn(equations.map((equation) => equation.left))) left.push(pattern);
  }
  const constraints: Constraint[] = [];
  for (const given of conditions) {
    const condition = mapConstraint(given, (term) => scope.bringIn([term])[0]);
    if (condition.kind !== "equal") constraints.push(condition);
    else {
      left.push(condition.left);
      right.push(condition.right);
    }
  }
  if (!apart && constraints.length + dropped.length > 0) {
    const terms = [...constraints.flatMap(termsOf), ...scope.bringIn(dropped)];
    for (const each of definednessOf(terms, context)) constraints.push(each);
  }
  if (variables !== undefined) scope.report(variables);
  return { left, right, constraints };
}
