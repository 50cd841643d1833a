import {
  apply,
  isVariable,
  Substitution,
  TermMap,
  termsOf,
  variable,
  variablesOf,
  mapConstraint,
  type Equation,
  type Term,
  type Unifier,
} from "@eunify/core";
import { asCondition } from "../notation.js";
import type { Analysis } from "./analysis.js";
import { Memo } from "./memo.js";

/** One minimal unifier of a system of label equations, with names for its fresh variables. */
export interface Solution {
  readonly id: number;
  readonly substitution: Substitution;
  readonly bindings: readonly (readonly [variable: string, value: string])[];
  /** The bindings as members of a JSON object. */
  readonly json: string;
  /** What the solver left unsolved, as conditions. */
  readonly constraints: readonly Term[];
}

export interface Solved {
  readonly solutions: readonly Solution[];
  readonly complete: boolean;
}

/** How many members of an infinite family stay beside its equations. */
const SAMPLES = 6;

/** The answer to no equations. */
export const UNCONSTRAINED: Solved = {
  solutions: [{ id: 0, substitution: new Substitution([], []), bindings: [], json: "", constraints: [] }],
  complete: true,
};

/** What becomes of a system with infinitely many unifiers: it is `cut off`, or its equations are `kept` as conditions. */
export type Infinite = "cut off" | "kept";

/** Solves systems of label equations, each once for the whole program, as rules tend to have the same few labels. */
export class Unifiers {
  private readonly labelIds = new TermMap<number>();
  private readonly known = new Memo<string, Solved>();
  private lastId = 0;

  constructor(
    private readonly analysis: Analysis,
    private readonly infinite: Infinite,
  ) {}

  /** The left side of each equation is from the first rule. */
  solve(equations: readonly Equation[]): Solved {
    const key = equations.map(({ left, right }) => `${this.idOf(left)}=${this.idOf(right)}`).join();
    return this.known.get(key) ?? this.known.remember(key, this.search(equations));
  }

  private idOf(label: Term): number {
    if (this.labelIds.get(label) === undefined) this.labelIds.set(label, ++this.lastId);
    return this.labelIds.get(label) as number;
  }

  private search(equations: readonly Equation[]): Solved {
    const { solver, vocabulary, stop, clock } = this.analysis;
    const variables = variablesOf([...equations.map(({ left }) => left), ...equations.map(({ right }) => right)]);
    const stream = solver.solve({ signature: vocabulary.signature, equations, variables }, { ...stop, minimal: true });
    const solutions = Array.from(stream, (unifier) => this.named(unifier));
    clock.check();
    const complete = stream.status === "complete";
    if (complete || this.infinite === "cut off") return { solutions, complete };
    // The last solution covers all. The first few stay, as they are the quickest way to a witness.
    const constraints = equations.map(({ left, right }) => apply(vocabulary.equals, [left, right]));
    const rest = { ...UNCONSTRAINED.solutions[0], id: ++this.lastId, constraints };
    return { solutions: [...solutions.slice(0, SAMPLES), rest], complete: true };
  }

  /**
   * Names what stays free after the earliest variable that it is the value of, so that the first rule's names last.
   * Any other fresh variable is named as a part of the earliest variable whose value holds it.
   */
  private named({ variables, values, constraints }: Unifier): Solution {
    const { analysis } = this;
    const names = new TermMap<Term>();
    values.forEach((value, i) => {
      if (isVariable(value) && value.sort === variables[i].sort && !names.get(value)) names.set(value, variables[i]);
    });
    const nameParts = (terms: readonly Term[], owner: Term): void => {
      let count = 0;
      for (const part of variablesOf(terms).filter((each) => each.value === undefined && !names.get(each))) {
        let name: string;
        do name = `${String(owner.value)}_part${++count > 1 ? count : ""}`;
        while (analysis.variableNames.has(name));
        names.set(part, variable(name, part.sort));
      }
    };
    const constrained = constraints.flatMap(termsOf);
    values.forEach((value, i) => nameParts(i < values.length - 1 ? [value] : [value, ...constrained], variables[i]));
    const free = variablesOf([...values, ...constrained]);
    const naming = new Substitution(
      free,
      free.map((each) => names.get(each) ?? each),
    );
    const substitution = new Substitution(variables, naming.applyAll(values));
    const bindings = substitution
      .entries()
      .map(([each, value]) => [String(each.value), analysis.print(value)] as const);
    return {
      id: ++this.lastId,
      substitution,
      bindings,
      json: JSON.stringify(Object.fromEntries(bindings)).slice(1, -1),
      constraints: constraints.map((each) =>
        asCondition(
          analysis.vocabulary,
          mapConstraint(each, (term) => naming.apply(term)),
        ),
      ),
    };
  }
}
