import {
  termsOf,
  variablesOf,
  type Solutions,
  type SolveOptions,
  type Solver,
  type Term,
  type Unifier,
} from "@eunify/core";
import type { ProblemEntry } from "@eunify/core/language";
import { Answer, AnswerStream, type Answers } from "./answer.js";
import { checkBounds, deadlineOf, tighter, type SearchOptions } from "./options.js";

/** A problem that has been read, with the solver for it. The library and the command line both work through this. */
export class Task<P extends ProblemEntry = ProblemEntry> {
  private variables: readonly Term[] | undefined = undefined;

  constructor(
    readonly entry: P,
    private readonly solver: Solver,
  ) {}

  /** Searches within the bounds of both `options` and the problem's own text. */
  search(options: SearchOptions & Pick<SolveOptions, "tidy" | "trace">): Solutions {
    const { entry } = this;
    return this.solver.solve(entry.problem, {
      limit: tighter(options.limit, entry.limit),
      // A trace shows each answer where it is found, which the filter would hold back.
      minimal: options.trace === undefined && (options.minimal === true || entry.minimal === true),
      bound: options.bound,
      deadline: deadlineOf(options),
      signal: options.signal,
      tidy: options.tidy,
      trace: options.trace,
    });
  }

  answers(options: SearchOptions): Answers {
    checkBounds(options);
    return new AnswerStream(this.search(options), (unifier) => this.answer(unifier));
  }

  answer(unifier: Unifier, isHidden?: (variable: Term) => boolean): Answer {
    const { problem, notation } = this.entry;
    // A unifier lists every variable of a plain problem, which saves a pass over its terms.
    const listsAll = problem.variables === undefined && (problem.mode ?? "unify") === "unify";
    return new Answer(unifier, notation, listsAll ? unifier.variables : this.allVariables(), isHidden);
  }

  allVariables(): readonly Term[] {
    const { equations, conditions = [] } = this.entry.problem;
    return (this.variables ??= variablesOf([
      ...equations.flatMap(({ left, right }) => [left, right]),
      ...conditions.flatMap(termsOf),
    ]));
  }
}
