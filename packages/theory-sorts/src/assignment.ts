import { equal, isSubsort, isVariable, type Context, type Sort, type Term } from "@eunify/core";

/** What a term is asked to be: of a sort, or equal to a unit so that its parent collapses. */
export type Demand = Sort | Term;

/** Demands that together suffice, mostly on variables. */
export type Assignment = ReadonlyMap<Term, Demand>;

/** Alternatives, none of which implies another. No assignment means false; an empty one means true. */
export type Choices = readonly Assignment[];

export const NEVER: Choices = [];
export const ALWAYS: Choices = [new Map()];

export function isUnit(demand: Demand): demand is Term {
  return "op" in demand;
}

/** The lattice operations on choices. */
export class Assignments {
  constructor(private readonly context: Context) {}

  either(a: Choices, b: Choices): Choices {
    if (a.length === 0 || b.length === 0) return a.length === 0 ? b : a;
    const added = b.filter((candidate) => !a.some((other) => this.implies(candidate, other)));
    return [...a.filter((candidate) => !added.some((other) => this.implies(candidate, other))), ...added];
  }

  both(a: Choices, b: Choices): Choices {
    if (a === ALWAYS || b === ALWAYS) return a === ALWAYS ? b : a;
    let result = NEVER;
    for (const first of a) {
      for (const second of b) {
        for (const joint of this.merge(first, second)) result = this.either(result, [joint]);
      }
    }
    return result;
  }

  /** The maximal ways to make `term`, whose sort cannot be lowered from within, be of both sorts. */
  meet(term: Term, a: Sort, b: Sort): Sort[] {
    const { sorts } = this.context.signature;
    const related = isSubsort(a, b) || isSubsort(b, a);
    // Overloading has made terms of both sorts that no variable of a declared sort stands for.
    if (!related && isVariable(term) && sorts.hasUnnamedOverlap(a, b)) this.context.cutOff();
    return sorts.commonSubsorts(a, b);
  }

  private merge(first: Assignment, second: Assignment): Assignment[] {
    let partial = [new Map(first)];
    this.context.tick(first.size);
    for (const [term, demand] of second) {
      const next: Map<Term, Demand>[] = [];
      for (const each of partial) {
        const other = each.get(term);
        const options = other === undefined ? [demand] : this.meetDemands(term, demand, other);
        options.forEach((option, i) => next.push((i === options.length - 1 ? each : new Map(each)).set(term, option)));
      }
      partial = next;
    }
    return partial;
  }

  private meetDemands(term: Term, a: Demand, b: Demand): Demand[] {
    if (!isUnit(a) && !isUnit(b)) return this.meet(term, a, b);
    return satisfies(a, b) ? [a] : satisfies(b, a) ? [b] : [];
  }

  private implies(strong: Assignment, weak: Assignment): boolean {
    this.context.tick();
    if (strong.size < weak.size) return false;
    for (const [term, demand] of weak) {
      const given = strong.get(term);
      if (given === undefined || !satisfies(given, demand)) return false;
    }
    return true;
  }
}

function satisfies(given: Demand, demand: Demand): boolean {
  if (isUnit(demand)) return isUnit(given) && equal(given, demand);
  return isSubsort(isUnit(given) ? given.sort : given, demand);
}
