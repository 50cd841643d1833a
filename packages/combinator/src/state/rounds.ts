import {
  equal,
  isVariable,
  TermMap,
  termsOf,
  transform,
  variable,
  type Constraint,
  type Equation,
  type Signature,
  type SolveOptions,
  type Solver,
  type Status,
  type Term,
  type Unifier,
} from "@eunify/core";
import { hasCall } from "@eunify/core/engine";
import { sameConstraint } from "../constraints.js";
import { refill } from "../refill.js";
import type { Bindings } from "./bindings.js";
import { keysOf, type Held, type HeldConstraints } from "./held.js";
import type { Moment } from "./trail.js";

/** Among so many unifiers, one that is more general than all the others is looked for. */
const MOST_COMPARED = 32;

/** One search: its answers, the constraints that it was given, and the moment to which each answer applies. */
interface Round {
  readonly unifiers: Iterator<Unifier>;
  readonly given: readonly Constraint[];
  readonly start: Moment;
}

/**
 * The part of a step that needs a search. The search gets the hard pairs, and the constraints that share a variable with
 * them. If an answer touches further constraints, another round adds those, until none is left to look at.
 */
export class Rounds {
  /** Why solutions may be missing, if they may. */
  ending: Status = "complete";
  private readonly open: Round[] = [];

  /** With `fewest`, answers that are instances of others are left out where that is cheap. */
  constructor(
    private readonly solver: Solver,
    private readonly signature: Signature,
    private readonly bindings: Bindings,
    private readonly held: HeldConstraints,
    private readonly options: SolveOptions,
    private readonly fewest: boolean,
  ) {}

  begin(pairs: readonly Equation[]): this {
    const { bindings, held } = this;
    const sides = bindings.substitute(pairs.flatMap(({ left, right }) => [left, right]));
    for (const key of keysOf([...sides, ...bindings.substitute(held.woken.flatMap(termsOf))])) held.wake(key);
    const given = bindings.substituteIn(held.woken);
    const equations = pairs.map((_, i) => ({ left: sides[2 * i], right: sides[2 * i + 1] }));
    this.open.push({ unifiers: this.solve(equations, given), given, start: bindings.trail.now });
    return this;
  }

  /** Puts the next unifier in force. False at the end. */
  next(): boolean {
    const { open, held } = this;
    for (let round = open.at(-1); round !== undefined; round = open.at(-1)) {
      this.bindings.trail.goTo(round.start);
      const next = round.unifiers.next();
      if (next.done === true) open.pop();
      else if (this.enforce(next.value, round.given)) return true;
      else this.begin([]);
      held.woken = [];
    }
    return false;
  }

  private *solve(equations: readonly Equation[], conditions: readonly Constraint[]): Generator<Unifier> {
    const problem = { signature: this.signature, equations, conditions };
    let solutions = this.solver.solve(problem, { ...this.options, tidy: false });
    let first: Unifier[] = [];
    for (let each; this.fewest && first.length < MOST_COMPARED && (each = solutions.take());) first.push(each);
    if (first.length > 1 && solutions.status === "complete") {
      solutions = this.solver.solve(problem, { ...this.options, tidy: false, minimal: true });
      first = [];
    }
    yield* first;
    yield* solutions;
    if (solutions.status !== "complete") this.ending = solutions.status;
  }

  /** False if that has touched constraints that the search did not know. All of this round are then woken with them. */
  private enforce({ variables, values, constraints }: Unifier, given: readonly Constraint[]): boolean {
    const { bindings, held } = this;
    held.woken = [];
    const renaming = new TermMap<Term>();
    for (const each of variables) renaming.set(each, each);
    values.forEach((value, i) => {
      if (isVariable(value) && value.sort === variables[i].sort && !renaming.get(value))
        renaming.set(value, variables[i]);
    });
    // The search goes on using its own variables, so the state gets new ones.
    const terms = transform([...values, ...constraints.flatMap(termsOf)], {
      enter(term) {
        if (!isVariable(term)) return term.ground ? term : undefined;
        if (!renaming.get(term)) renaming.set(term, variable(undefined, term.sort));
        return renaming.get(term);
      },
    });
    const now = refill(constraints, terms, values.length);
    variables.forEach((each, i) => {
      const value = terms[i];
      if (equal(each, value)) return;
      bindings.admit(value);
      bindings.trail.set(bindings.slotOf(each), value);
      held.wake(each);
      // Once its variables are bound, a call may turn out to have no value.
      if (hasCall(value) && !value.ground) now.push({ kind: "defined", term: value });
    });
    const changed = now.filter((each) => !given.some((old) => sameConstraint(old, each)));
    for (const key of keysOf(changed.flatMap(termsOf))) held.wake(key);
    const added: Held[] = now.map((each) => held.add(each));
    if (held.woken.length === 0) return true;
    for (const each of added) held.take(each);
    return false;
  }
}
