import {
  equal,
  EunifyError,
  transform,
  variable,
  variablesOf,
  type Constraint,
  type Context,
  type Engine,
  type Equation,
  type Problem,
  type Signature,
  type Solutions,
  type SolveOptions,
  type Sort,
  type Term,
  type TraceEvent,
} from "@eunify/core";
import { Equations } from "./equations.js";
import type { Names } from "./names.js";
import { isCall, walk } from "./subterms.js";

/** A lazy sequence. It gives undefined where its reader may pause. */
export type Lazy<T> = Generator<T | undefined, void>;
export type Bindings = Map<Term, Term>;

const MOST_EVALUATIONS = 10_000;
const compiled = new WeakMap<Engine, WeakMap<Signature, Equations>>();

export function equationsOf(base: Engine, signature: Signature): Equations {
  let bySignature = compiled.get(base);
  if (bySignature === undefined) compiled.set(base, (bySignature = new WeakMap()));
  let equations = bySignature.get(signature);
  if (!equations?.isCurrent)
    bySignature.set(signature, (equations = new Equations(signature, base.context(signature))));
  return equations;
}

export function zip(variables: readonly Term[], values: readonly Term[]): Bindings {
  const bindings: Bindings = new Map();
  for (let i = 0; i < variables.length; i++) if (variables[i] !== values[i]) bindings.set(variables[i], values[i]);
  return bindings;
}

/** One search's means of building, rewriting and unifying terms modulo the axioms. */
export class Workspace {
  readonly equations: Equations;
  readonly context: Context;
  /** Builds without evaluating calls. */
  readonly written: Context;
  hasCalls: boolean;
  hasFixed = false;
  trace: SolveOptions["trace"];
  private isCut = false;
  private created = 0;

  constructor(
    readonly base: Engine,
    readonly signature: Signature,
    readonly options: SolveOptions,
  ) {
    this.equations = equationsOf(base, signature);
    this.context = base.context(signature, options);
    this.written = this.context.written;
    this.hasCalls = this.equations.bringCalls;
    this.trace = options.trace;
  }

  get wasCutOff(): boolean {
    return this.isCut || this.context.wasCutOff || this.written.wasCutOff;
  }

  cutOff(): void {
    this.isCut = true;
  }

  report(action: TraceEvent["action"], rule: string, depth: number, pair?: Equation): void {
    this.trace?.({ depth, action, theory: "variant", rule, pair, ...(action === "fail" && { reason: "clash" }) });
  }

  fresh(sort: Sort): Term {
    return variable(`%${this.created++}`, sort);
  }

  isFixed(term: Term): boolean {
    return this.hasFixed && this.equations.names.fixed.has(term);
  }

  freeVariables(terms: readonly Term[]): Term[] {
    const all = variablesOf(terms);
    return this.hasFixed ? all.filter((each) => !this.isFixed(each)) : all;
  }

  /** For a normal term: whether an instance may be rewritten at its top. */
  isOpen(term: Term): boolean {
    return !term.ground && this.equations.mayRewrite(term);
  }

  /**
   * For normal terms: whether they stay normal under all normal values, so that the axioms alone decide about them. `known` has
   * the answer for some of their subterms.
   */
  areInert(terms: readonly Term[], known?: ReadonlyMap<Term, boolean>): boolean {
    let inert = true;
    walk(terms, (term) => {
      this.context.tick();
      const answer = known?.get(term);
      inert &&= answer ?? !this.isOpen(term);
      return inert && answer === undefined && !term.ground;
    });
    return inert;
  }

  /** Replaces each variable, and restores the normal form modulo the axioms. */
  replace(terms: readonly Term[], valueOf: (variable: Term) => Term): readonly Term[] {
    const { written } = this;
    return transform(terms, {
      enter: (term) => (term.ground ? term : term.args.length === 0 ? valueOf(term) : undefined),
      leave: (term, args) => (args === term.args ? term : written.build(term.op, args)),
    });
  }

  instantiate(terms: readonly Term[], bindings: Bindings): readonly Term[] {
    return bindings.size === 0 ? terms : this.replace(terms, (each) => bindings.get(each) ?? each);
  }

  /** Numbers the free variables in order of occurrence, or else makes them new. `renaming` gets the pairs. */
  rename(terms: readonly Term[], names?: Names, renaming: Bindings = new Map()): readonly Term[] {
    return this.replace(terms, (old) => {
      let renamed = this.isFixed(old) ? old : renaming.get(old);
      if (renamed === undefined)
        renaming.set(old, (renamed = names?.at(renaming.size, old.sort) ?? this.fresh(old.sort)));
      return renamed;
    });
  }

  isNormal(term: Term): boolean {
    if (term.op.kind === "variable") return true;
    const { normality, ruleSet } = this.equations;
    return normality.get(term) ?? normality.set(term, ruleSet.isNormal(term, this.written));
  }

  /** The normal form under the equations. A call is evaluated only once its arguments are inert. */
  normalize(term: Term): Term {
    if (term.op.kind === "variable") return term;
    for (let round = 0; round < MOST_EVALUATIONS; round++) {
      const result = this.equations.ruleSet.normalize(term, this.written);
      if (result.status !== "complete") break;
      term = this.hasCalls ? this.evaluate(result.term) : result.term;
      if (equal(term, result.term)) return term;
    }
    throw new Endless();
  }

  /** The unifiers modulo the axioms alone. The terms are taken to be defined, and no call is evaluated. */
  unify(equations: readonly Equation[], variables: readonly Term[]): Solutions {
    return this.context.solveApart(this.pose(equations, [], variables));
  }

  /** A problem for the base in which our fixed variables stay fixed, on whichever side they are. */
  pose(
    equations: readonly Equation[],
    conditions: readonly Constraint[],
    variables: readonly Term[],
    others: readonly Term[] = [],
  ): Omit<Problem, "signature"> {
    const sides = this.hasFixed ? [...equations.flatMap(({ left, right }) => [left, right]), ...others] : [];
    const fixed = variablesOf(sides).filter((each) => this.isFixed(each));
    if (fixed.length === 0) return { equations, conditions, variables };
    const isMatch = ({ right }: Equation): boolean => this.freeVariables([right]).length === 0;
    return {
      mode: "match",
      equations: [...equations.filter(isMatch), ...fixed.map((each) => ({ left: each, right: each }))],
      conditions: [
        ...equations.filter((each) => !isMatch(each)).map((each): Constraint => ({ kind: "equal", ...each })),
        ...conditions,
      ],
      variables,
    };
  }

  private evaluate(root: Term): Term {
    const { context, written } = this;
    const known = new Map<Term, boolean>();
    const isInert = (arg: Term): boolean => known.set(arg, this.areInert([arg], known)).get(arg) === true;
    return transform([root], {
      enter: (term) => (term.concrete || term.op.kind === "variable" ? term : undefined),
      leave: (term, args) => {
        if (isCall(term, context) && (term.op.attributes.alias || args.every(isInert)))
          return context.build(term.op, args);
        return args === term.args ? term : written.build(term.op, args);
      },
    })[0];
  }
}

/** Rewriting has hit its step bound. A search ends `incomplete` at this; `normalize` lets it pass to the caller. */
export class Endless extends EunifyError {
  constructor() {
    super("limit", "the variant equations gave no normal form within the step bound; do they terminate?");
  }
}
