import { equal, termsOf, variablesOf, type Constraint, type Equation, type Term, type Unifier } from "@eunify/core";
import { Matcher, type Goal } from "./match.js";
import { hasSort, type Assignment, type Model, type Pattern, type Value } from "./model.js";
import type { Random } from "./random.js";
import { product, type Universe } from "./universe.js";

const ASSIGNMENTS = 500;
const SOLUTIONS = 32;
const MATCHING_STEPS = 300_000;

/** A problem under test. */
export interface Sample {
  readonly equations: readonly Equation[];
  readonly mode: "unify" | "match";
  /** Values that are worth trying for variables, by name: the solution that the problem was built around. */
  readonly hints: ReadonlyMap<unknown, Value>;
}

export function sidesOf(equations: readonly Equation[]): Term[] {
  return equations.flatMap(({ left, right }) => [left, right]);
}

/** A problem as the ground model sees it. An assignment gives values to `variables`, in their order. */
export class GroundProblem {
  readonly variables: readonly Term[];
  /** The variables that matching may not bind. They stand as constants. */
  readonly fixed: readonly Term[];
  private readonly model: Model;
  private readonly pairs: readonly (readonly [Pattern, Pattern])[];

  constructor(
    private readonly sample: Sample,
    private readonly universe: Universe,
  ) {
    const { equations, mode } = sample;
    this.model = universe.model;
    this.fixed = mode === "match" ? variablesOf(equations.map(({ right }) => right)) : [];
    this.variables = without(variablesOf(sidesOf(equations)), this.fixed);
    const compile = (term: Term): Pattern => this.model.compile(term, this.variables);
    this.pairs = equations.map(({ left, right }) => [compile(left), compile(right)]);
  }

  /** Whether the values have their variables' sorts, and make both sides of each equation defined and equal. */
  isSolution(assignment: Assignment): assignment is Value[] {
    const sorted = this.variables.every(({ sort }, i) => {
      const value = assignment[i];
      return value !== undefined && hasSort(value, sort);
    });
    return sorted && this.pairs.every(([left, right]) => holds(this.model, "equal", [left, right], assignment));
  }

  /**
   * Solutions among all assignments of a few values to each variable, and those that come of fixing one side of the
   * problem and matching the other against it.
   */
  solutions(random: Random): Value[][] {
    const found = new Map<string, Value[]>();
    const offer = (assignment: Assignment): void => {
      if (this.isSolution(assignment)) found.set(assignment.map(({ id }) => id).join(), [...assignment]);
    };
    const hinted = this.variables.map(({ value }) => this.sample.hints.get(value));
    offer(hinted);
    const first = [...found.values()];
    const known = [...hinted, ...this.fixed.map((each) => this.model.valueOf(each))].filter((v) => v !== undefined);
    const pieces = this.universe.piecesOf(known);
    const width = Math.floor(ASSIGNMENTS ** (1 / Math.max(this.variables.length, 1.5)));
    const choices = this.variables.map(({ sort }, i) => {
      const small = this.universe.ofSort(sort).slice(0, width);
      const near = [...(hinted[i] ? [hinted[i]] : []), ...random.shuffle(pieces)].filter((v) => hasSort(v, sort));
      return [...new Set([...near.slice(0, Math.ceil(width / 2)), ...small])].slice(0, width);
    });
    const assignments = product(choices);
    assignments.forEach(offer);
    for (let i = 0; i < 12 && assignments.length > 0; i++) {
      const start = i < 2 ? hinted : this.variables.map(({ sort }) => random.pickEarly(this.universe.ofSort(sort)));
      this.completions(start, i % 2, pieces, offer);
    }
    const rest = [...found.values()].slice(first.length);
    return [...first, ...random.shuffle(rest)].slice(0, SOLUTIONS);
  }

  private completions(start: Assignment, side: number, pool: Value[], offer: (found: Assignment) => void): void {
    const goals: Goal[] = [];
    for (const pair of this.pairs) {
      const value = this.model.evaluate(pair[side], start);
      if (value === undefined) return;
      goals.push([pair[1 - side], value]);
    }
    new Matcher(this.model, pool, 150).search(goals, [], (found) => {
      offer(start.map((value, i) => found[i] ?? value));
      return false;
    });
  }
}

/** A unifier as the ground model sees it. An assignment gives values to its `parameters`. */
export class GroundUnifier {
  readonly parameters: readonly Term[];
  /** The value of each variable of the problem. */
  readonly terms: readonly Term[];
  private readonly patterns: readonly Pattern[];
  private readonly constraints: readonly { kind: Constraint["kind"]; patterns: Pattern[] }[];

  constructor(
    readonly unifier: Unifier,
    problem: GroundProblem,
    private readonly model: Model,
  ) {
    this.terms = problem.variables.map((each) => unifier.get(each) ?? each);
    this.parameters = without(variablesOf([...this.terms, ...unifier.constraints.flatMap(termsOf)]), problem.fixed);
    const compile = (term: Term): Pattern => model.compile(term, this.parameters);
    this.patterns = this.terms.map(compile);
    this.constraints = unifier.constraints.map((each) => ({ kind: each.kind, patterns: termsOf(each).map(compile) }));
  }

  /** The values of the problem's variables, or undefined if a constraint is false. */
  instance(assignment: Assignment): Assignment | undefined {
    return this.allows(assignment) ? this.patterns.map((each) => this.model.evaluate(each, assignment)) : undefined;
  }

  /** Whether `matcher` finds an instance that gives `values` and meets the constraints. */
  covers(values: readonly Value[], matcher: Matcher): boolean {
    const goals = this.patterns.map((pattern, i): Goal => [pattern, values[i]]);
    const others = this.constraints.flatMap(({ patterns }) => patterns);
    return matcher.search(goals, others, (assignment) => this.allows(assignment));
  }

  private allows(assignment: Assignment): boolean {
    return this.constraints.every(({ kind, patterns }) => holds(this.model, kind, patterns, assignment));
  }
}

/** Whether `solution` is an instance of one of `unifiers`; undefined if the search for one was too long. */
export function isCovered(
  solution: readonly Value[],
  unifiers: readonly GroundUnifier[],
  universe: Universe,
): boolean | undefined {
  let candidates = unifiers;
  let settled = true;
  for (const pool of universe.poolsAround(solution)) {
    const hopeful: GroundUnifier[] = [];
    for (const unifier of candidates) {
      const matcher = new Matcher(universe.model, pool, MATCHING_STEPS / Math.min(candidates.length, 10));
      if (unifier.covers(solution, matcher)) return true;
      if (matcher.exhausted) settled = false;
      else if (matcher.guessed) hopeful.push(unifier);
    }
    if (hopeful.length === 0) break;
    candidates = hopeful;
  }
  return settled ? false : undefined;
}

function holds(model: Model, kind: Constraint["kind"], patterns: readonly Pattern[], assignment: Assignment): boolean {
  const first = model.evaluate(patterns[0], assignment);
  if (first === undefined || kind === "defined") return first !== undefined;
  const second = model.evaluate(patterns[1], assignment);
  return second !== undefined && (first === second) === (kind === "equal");
}

function without(terms: readonly Term[], removed: readonly Term[]): Term[] {
  return terms.filter((term) => !removed.some((each) => equal(each, term)));
}
