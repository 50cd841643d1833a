import { mapConstraint, termsOf, type Alternative, type Constraint, type Problem, type Term } from "@eunify/core";
import { isPlainGround } from "@eunify/core/engine";
import type { SearchContext } from "./context.js";
import { droppableIn } from "./definedness.js";
import { definednessOf, lift } from "./lift.js";
import type { Scope } from "./scope.js";

const LARGEST_SPLIT = 1024;
const NO_TERMS: readonly Term[] = [];
const NO_CONSTRAINTS: readonly Constraint[] = [];

/** The pairs and constraints that a search starts from: the problem's terms, copied into `scope`, and what makes them defined. */
export function startOf(
  problem: Omit<Problem, "signature">,
  scope: Scope,
  context: SearchContext,
  apart: boolean,
  isTraced: boolean,
): Alternative {
  const { claims } = context;
  // A large problem pays for a sweep, which saves remembering its operators one by one.
  const splits = !isTraced && claims.trustsFlags(problem.equations[0]?.right.size);
  const start = bringIn(problem, scope, context, apart, splits ? LARGEST_SPLIT : 0);
  return scope.hasChoices || (scope.hasPartial && !apart) ? lift(start, context, !apart) : start;
}

function bringIn(
  problem: Omit<Problem, "signature">,
  scope: Scope,
  context: SearchContext,
  apart: boolean,
  largest: number,
): Alternative {
  const { equations, mode = "unify", conditions = NO_CONSTRAINTS, variables } = problem;
  const dropped = apart ? NO_TERMS : droppableIn(problem, context);
  let left: Term[] = [];
  let right: Term[] = [];
  if (mode === "unify") {
    for (const equation of equations) {
      // An array that grows gets room for many more terms than one.
      const isSplit = equation.left.op.plain;
      const lefts: Term[] = isSplit ? [] : [equation.left];
      const rights: Term[] = isSplit ? [] : [equation.right];
      if (isSplit) split(equation.left, equation.right, largest, lefts, rights);
      left = joined(left, scope.bringIn(lefts));
      right = joined(right, scope.bringIn(rights));
    }
  } else {
    const subjects = equations.map((equation) => equation.right);
    right = joined(right, scope.bringIn(subjects, true));
    if (mode === "instance") scope.forget();
    left = joined(left, scope.bringIn(equations.map((equation) => equation.left)));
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

/** It may change either array. Most problems have one equation, which then needs no copy. */
function joined(front: Term[], back: readonly Term[]): Term[] {
  if (front.length === 0) return back as Term[];
  for (const term of back) front.push(term);
  return front;
}

/** Takes apart the constructors that two sides start with, so that those need no copy. A shared term may be huge as a tree. */
function split(left: Term, right: Term, largest: number, lefts: Term[], rights: Term[]): void {
  const { op, args } = left;
  if (op === right.op && op.plain && op.kind === "symbol" && left.size < largest) {
    if (left !== right || !isPlainGround(left))
      for (let i = 0; i < args.length; i++) split(args[i], right.args[i], largest, lefts, rights);
  } else {
    lefts.push(left);
    rights.push(right);
  }
}
