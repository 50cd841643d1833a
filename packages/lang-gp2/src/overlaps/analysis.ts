import { Clock, type Solver, type StopOptions, type Term } from "@eunify/core";
import { LabelNotation } from "../notation.js";
import type { Program } from "../read/program.js";
import type { Vocabulary } from "../vocabulary.js";

/** What all the parts of one search for critical pairs share. */
export class Analysis {
  readonly vocabulary: Vocabulary;
  readonly clock: Clock;
  readonly stop: StopOptions;
  readonly reflectRoots: boolean;
  /** What sets the names of the second rule of a pair apart from the first's. No name in the program ends with it. */
  readonly suffix: string;
  readonly variableNames: ReadonlySet<string>;
  private readonly notation: LabelNotation;

  constructor(
    program: Program,
    readonly solver: Solver,
    { deadline, signal, reflectRoots = false }: StopOptions & { readonly reflectRoots?: boolean },
  ) {
    this.vocabulary = program.vocabulary;
    this.stop = { deadline, signal };
    this.clock = new Clock(this.stop);
    this.reflectRoots = reflectRoots;
    this.notation = new LabelNotation(program.vocabulary);
    const variables = program.schemata.flatMap((rule) => rule.variables.map(({ value }) => String(value)));
    const items = program.schemata.flatMap(({ left, right }) => [...left, ...right].map(({ name }) => name));
    let suffix = "_2";
    for (const name of [...variables, ...items]) while (name.endsWith(suffix)) suffix = `_${suffix}`;
    this.suffix = suffix;
    this.variableNames = new Set(variables);
  }

  print(term: Term): string {
    return this.notation.term(term);
  }

  /** It takes no deadline, as a pair that was found in time can still be printed after it. */
  normalize(term: Term): Term {
    return term.args.length === 0 ? term : this.solver.normalize(this.vocabulary.signature, term);
  }

  /** False only if the terms surely have no unifier. */
  mayEqual(left: Term, right: Term): boolean {
    const problem = { signature: this.vocabulary.signature, equations: [{ left, right }] };
    const solutions = this.solver.solve(problem, this.stop);
    return solutions.take() !== undefined || solutions.status !== "complete";
  }
}
