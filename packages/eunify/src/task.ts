import {
  termsOf,
  variablesOf,
  type Engine,
  type Solutions,
  type SolveOptions,
  type Term,
  type Unifier,
} from "@eunify/core";
import { checkBounds, type ProblemEntry } from "@eunify/core/language";
import { variants } from "@eunify/theory-variant";
import { Answer, AnswerStream, type Answers } from "./answer.js";
import { deadlineOf, tighter, type SearchOptions } from "./options.js";
import { Reduction, rewriterOf, type Reduced, type RewriteOptions, type RewritingQuery } from "./reduction.js";

/** A problem that has been read, with the solver for it. The library and the command line both work through this. */
export class Task<P extends ProblemEntry = ProblemEntry> {
  private variables: readonly Term[] | undefined = undefined;

  constructor(
    readonly entry: P,
    private readonly solver: Engine,
  ) {}

  /** Searches within the bounds of both `options` and the problem's own text. */
  search(options: SearchOptions & Pick<SolveOptions, "tidy" | "trace">): Solutions & { readonly message?: string } {
    const { entry } = this;
    const { query, skip = 0 } = entry;
    if (query?.kind === "reduce") {
      const timed = { steps: options.steps, signal: options.signal, deadline: deadlineOf(options) };
      return new Reduction(() => this.reduce(query.term, timed), options);
    }
    const bounds = {
      limit: tighter(options.limit, entry.limit),
      // A trace shows each answer where it is found, which the filter would hold back.
      minimal: options.trace === undefined && (options.minimal === true || entry.minimal === true),
      bound: options.bound,
      deadline: deadlineOf(options),
      signal: options.signal,
      tidy: options.tidy,
      trace: options.trace,
    };
    const solutions = this.start(bounds, options.steps);
    for (let passed = 0; passed < skip && solutions.take() !== undefined;) passed++;
    return solutions;
  }

  private start(bounds: SolveOptions, steps: number | undefined): Solutions {
    const { problem, query, search } = this.entry;
    if (search !== undefined) return search(this.solver, { ...bounds, steps });
    if (query === undefined) return this.solver.solve(problem, bounds);
    return variants(this.solver, problem.signature, query.term, { ...bounds, irreducible: problem.irreducible });
  }

  reduce(term: Term, options: SearchOptions, trace?: RewriteOptions["trace"]): Reduced {
    const { steps, signal } = options;
    const query: RewritingQuery | undefined = this.entry.query;
    const rewriter = query?.rewriter?.(this.solver) ?? rewriterOf(this.solver, this.entry.problem.signature);
    return rewriter.normalize(term, { steps, signal, deadline: deadlineOf(options), trace });
  }

  answers(options: SearchOptions): Answers {
    checkBounds(options);
    return new AnswerStream(this.search(options), (unifier) => this.answer(unifier));
  }

  answer(unifier: Unifier, isHidden?: (variable: Term) => boolean): Answer {
    const { problem, query, notation } = this.entry;
    if (query !== undefined) isHidden ??= (each) => each.value === undefined;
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
