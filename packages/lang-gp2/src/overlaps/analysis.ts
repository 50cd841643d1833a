import { decider, type Decider, type Smt } from "@eunify/conditions";
import {
  Clock,
  equal,
  type Constraint,
  type Engine,
  type Equation,
  type Solver,
  type StopOptions,
  type Term,
} from "@eunify/core";
import type { AnalysisOptions } from "@eunify/core/language";
import { meaningsOf } from "../meanings.js";
import { LabelNotation } from "../notation.js";
import type { Program } from "../read/program.js";
import type { Vocabulary } from "../vocabulary.js";
import { Memo } from "./memo.js";

export interface OverlapOptions extends AnalysisOptions {
  /** A left node that is not a root matches no root, as with the compiler's `-m`. */
  readonly reflectRoots?: boolean;
  /** It is asked about the arithmetic that is not linear. */
  readonly smt?: Smt;
}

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
  /** By hash. The rules of a program tend to have the same few conditions. */
  private readonly refutations = new Memo<number, { readonly conditions: readonly Term[]; readonly proved: boolean }>();
  /** Undefined for a solver that was not made by `combine`, which then has to judge conditions itself. */
  private readonly decider: Decider | undefined;

  constructor(
    program: Program,
    readonly solver: Solver,
    { deadline, signal, smt, reflectRoots = false }: OverlapOptions,
  ) {
    this.vocabulary = program.vocabulary;
    this.stop = { deadline, signal };
    this.clock = new Clock(this.stop);
    this.reflectRoots = reflectRoots;
    const options = { ...meaningsOf(this.vocabulary), ...this.stop, smt };
    this.decider = "context" in solver ? decider(solver as Engine, this.vocabulary.signature, options) : undefined;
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
    return this.maySolve([{ left, right }], []);
  }

  /** Whether conditions surely cannot all hold. */
  refutes(conditions: readonly Term[]): boolean {
    const key = conditions.reduce((hash, each) => (Math.imul(hash, 31) + each.hash) | 0, 0);
    const known = this.refutations.get(key);
    const isSame = (each: Term, i: number): boolean => equal(each, conditions[i]);
    if (known?.conditions.length === conditions.length && known.conditions.every(isSame)) return known.proved;
    const constraints = conditions.map((left): Constraint => ({ kind: "equal", left, right: this.vocabulary.true }));
    const proved = this.decider?.refutes(constraints).proved ?? !this.maySolve([], constraints);
    return this.refutations.remember(key, { conditions, proved }).proved;
  }

  private maySolve(equations: readonly Equation[], conditions: readonly Constraint[]): boolean {
    const solutions = this.solver.solve({ signature: this.vocabulary.signature, equations, conditions }, this.stop);
    return solutions.take() !== undefined || solutions.status !== "complete";
  }
}
