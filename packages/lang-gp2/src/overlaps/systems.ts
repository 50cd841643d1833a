import { TermMap, variablesOf, type Equation, type Term } from "@eunify/core";
import { NONE } from "../rule.js";
import { Memo } from "./memo.js";
import { UNCONSTRAINED, type Solution, type Solved, type Unifiers } from "./unifiers.js";

/** Equations that shared variables tie together. It covers some groups of variables, and no other part touches them. */
export interface Part extends Solved {
  readonly id: number;
  readonly groups: readonly number[];
  readonly equations: readonly Equation[];
}

/**
 * The label equations of an overlay: for each group of variables, the part that covers it. The minimal unifiers of the
 * whole system are the products of those of its parts, and few parts make up a great many systems.
 */
export type System = readonly Part[];

/** One unifier of a system: for each group of variables, the solution chosen for its part. */
export type Assignment = readonly Solution[];

/** Builds the systems of two left graphs. Variables are in one group if labels tie them together within a graph. */
export class Systems {
  readonly empty: System;
  private readonly groupOfVariable = new TermMap<number>();
  private readonly groupOfLabel: readonly number[];
  private readonly joined = new Memo<number, Memo<number, Part>>();
  private lastId = 0;

  constructor(
    private readonly unifiers: Unifiers,
    private readonly labels: readonly Term[],
  ) {
    const variables = labels.map((label) => variablesOf([label]));
    const users = new TermMap<number[]>();
    variables.forEach((inLabel, i) => {
      for (const each of inLabel) if (users.get(each)?.push(i) === undefined) users.set(each, [i]);
    });
    const parts: Part[] = [];
    for (const start of variables.flat()) {
      if (this.groupOfVariable.get(start) !== undefined) continue;
      const reached = [start];
      for (const each of reached) {
        if (this.groupOfVariable.get(each) !== undefined) continue;
        this.groupOfVariable.set(each, parts.length);
        for (const i of users.get(each) ?? []) for (const next of variables[i].splice(0)) reached.push(next);
      }
      parts.push({ ...UNCONSTRAINED, id: ++this.lastId, groups: [parts.length], equations: [] });
    }
    this.empty = parts;
    this.groupOfLabel = labels.map((label) => this.groupsOf([label]).at(0) ?? NONE);
  }

  groupsOf(terms: readonly Term[]): number[] {
    return [...new Set(variablesOf(terms).flatMap((each) => this.groupOfVariable.get(each) ?? []))];
  }

  /** Whether two labels, given by index, may have a unifier. */
  mayEqual(a: number, b: number): boolean {
    return isSolvable(this.unifiers.solve([{ left: this.labels[a], right: this.labels[b] }]));
  }

  /** Adds the equation of two labels that `mayEqual`. Undefined if the system then surely has no unifier. */
  equate(system: System, a: number, b: number): System | undefined {
    const groupA = this.groupOfLabel[a];
    const groupB = this.groupOfLabel[b];
    if (groupA === NONE && groupB === NONE) return system;
    const first = system[groupA === NONE ? groupB : groupA];
    const second = system[groupB === NONE ? groupA : groupB];
    const known = this.joined.get(first.id) ?? this.joined.remember(first.id, new Memo());
    const key = (second.id * this.labels.length + a) * this.labels.length + b;
    const part = known.get(key) ?? known.remember(key, this.join(first, second, a, b));
    if (!isSolvable(part)) return undefined;
    const extended = system.slice();
    for (const group of part.groups) extended[group] = part;
    return extended;
  }

  private join(first: Part, second: Part, a: number, b: number): Part {
    const parts = [...new Set([first, second])];
    const equations = [...parts.flatMap((part) => part.equations), { left: this.labels[a], right: this.labels[b] }];
    const { solutions, complete } = this.unifiers.solve(equations);
    return { solutions, complete, id: ++this.lastId, groups: parts.flatMap((part) => part.groups), equations };
  }
}

function isSolvable({ solutions, complete }: Solved): boolean {
  return solutions.length > 0 || !complete;
}

/** The one minimal unifier of a system that surely has just one. That is the usual case, and needs no enumeration. */
export function soleAssignment(system: System): Assignment | undefined {
  for (const { solutions, complete } of system) if (solutions.length !== 1 || !complete) return undefined;
  return system.map(({ solutions }) => solutions[0]);
}

/** The minimal unifiers of a system. */
export function* assignments(system: System): Iterable<Assignment> {
  const parts = [...new Set(system)];
  const choice = new Map(parts.map((part) => [part, 0]));
  for (let more = parts.every(({ solutions }) => solutions.length > 0); more;) {
    yield system.map((part) => part.solutions[choice.get(part) as number]);
    more = parts.some((part) => {
      const next = ((choice.get(part) as number) + 1) % part.solutions.length;
      choice.set(part, next);
      return next > 0;
    });
  }
}

/** The distinct solutions that make up an assignment. */
export function solutionsOf(assignment: Assignment): Solution[] {
  const solutions: Solution[] = [];
  for (const solution of assignment) if (solution.id > 0 && !solutions.includes(solution)) solutions.push(solution);
  return solutions;
}

/** Assignments with the same key agree on the variables of `groups`. */
export function keyOf(groups: readonly number[], assignment: Assignment): string {
  let key = "";
  for (const group of groups) key += `${assignment[group].id},`;
  return key;
}

/** The solutions bind disjoint variables to terms over disjoint variables, so their order does not matter. */
export function instantiate(assignment: Assignment, term: Term): Term {
  return solutionsOf(assignment).reduce((result, { substitution }) => substitution.apply(result), term);
}
