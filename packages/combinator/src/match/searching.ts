import { variablesOf, type Context, type Matcher, type Solutions, type Term } from "@eunify/core";

/** The matcher for patterns that cannot be compiled: it runs the search. */
export class SearchingMatcher implements Matcher {
  readonly variables: readonly Term[];
  values: readonly Term[] = [];
  readonly deterministic = false;
  private solutions: Solutions | undefined = undefined;
  private context: Context | undefined = undefined;

  constructor(private readonly patterns: readonly Term[]) {
    this.variables = variablesOf(patterns);
  }

  start(subjects: readonly Term[], context: Context): void {
    const equations = this.patterns.map((left, i) => ({ left, right: subjects[i] }));
    this.solutions = context.solveApart({ equations, mode: "instance" });
    this.context = context;
  }

  next(): boolean | undefined {
    const found = this.solutions?.take();
    if (found === undefined ? this.solutions?.status !== "complete" : found.constraints.length > 0)
      this.context?.cutOff();
    if (found === undefined) return false;
    this.values = found.values;
    return found.constraints.length === 0 || undefined;
  }
}
