import {
  apply,
  equal,
  Substitution,
  Unifier,
  variable,
  variablesOf,
  type Context,
  type Engine,
  type Equation,
  type Solutions,
  type SolveOptions,
  type Term,
} from "@eunify/core";
import { stopReason, Stream } from "@eunify/core/engine";
import { countOf, iterate } from "@eunify/core/iterated";
import { canonical } from "@eunify/rewrite";
import type { Condition } from "../equations/conditions.js";
import type { Evaluator, Program } from "../equations/evaluator.js";
import { Goal } from "../equations/goal.js";

/** A `match` that memberships or conditions take part in, or an `xmatch`. */
export interface MatchCommand {
  readonly program: Program;
  readonly equations: readonly Equation[];
  readonly conditions: readonly Condition[];
  readonly extended: boolean;
}

/** A matcher of `xmatch` whose subject has parts to choose from. `term` is the part that it matches. */
export class Portion extends Unifier {
  constructor(
    { variables, values }: Substitution,
    readonly term: Term,
    readonly isWhole: boolean,
  ) {
    super(variables, values, []);
  }
}

type Lazy<T> = Generator<T | undefined, void>;

/** The matchers of one command, as a solver gives them. */
export class Matches extends Stream<Unifier> implements Solutions {
  private readonly context: Context;
  private readonly evaluator: Evaluator;
  private readonly variables: readonly Term[];
  private readonly source: Lazy<Unifier>;

  constructor(
    private readonly command: MatchCommand,
    engine: Engine,
    private readonly options: SolveOptions & { readonly steps?: number },
  ) {
    super();
    const { program, equations, conditions } = command;
    this.context = engine.context(program.module.signature, options);
    this.evaluator = program.evaluator(engine);
    this.variables = variablesOf([...equations, ...conditions].map(({ left }) => left)).filter(
      ({ value }) => value !== undefined,
    );
    this.source = this.all();
  }

  protected pull(): Unifier | undefined {
    if (this.found >= (this.options.limit ?? Infinity)) return void (this.status = "limit");
    try {
      this.evaluator.steps = this.options.steps;
      const { done, value } = this.source.next();
      if (done) return void (this.status = this.context.written.wasCutOff ? "incomplete" : "complete");
      if (value === undefined) return undefined;
      this.found++;
      for (const action of ["alternative", "answer"] as const) {
        this.options.trace?.({ depth: 0, action, theory: "maude", rule: "match" });
      }
      return value;
    } catch (error) {
      this.status = "incomplete";
      return void (this.status = stopReason(error));
    }
  }

  private *all(): Lazy<Unifier> {
    const { equations, extended } = this.command;
    const patterns = equations.map(({ left }) => left);
    const subjects = equations.map(({ right }) => this.evaluator.sorted(right, this.context));
    const { assoc, iterated } = subjects[0].op.attributes;
    if (extended && assoc) return yield* this.inOperands(patterns[0], subjects[0]);
    if (extended && iterated) return yield* this.inIteration(patterns[0], subjects[0]);
    for (const found of this.solve(patterns, subjects)) {
      yield found && new Unifier(this.variables, found.applyAll(this.variables), []);
    }
  }

  /**
   * As in Maude, a portion has two operands or more, and a ground pattern is found in one place only, as all others would read the
   * same. The operands that a portion leaves go to variables beside the pattern.
   */
  private *inOperands(pattern: Term, subject: Term): Lazy<Portion> {
    const { op } = subject;
    const kind = this.command.program.module.grammar.sorts.kindOf(subject.sort);
    const [before, after] = [variable(undefined, kind), variable(undefined, kind)];
    const { comm, unit } = op.attributes;
    const rests = unit ? [] : [[pattern]];
    if (comm || !unit) rests.push([pattern, after]);
    if (!comm && !unit) rests.push([before, pattern]);
    if (!comm) rests.push([before, pattern, after]);
    let place: Term | undefined;
    for (const operands of rests) {
      for (const found of this.solve([operands.length === 1 ? pattern : apply(op, operands)], [subject])) {
        if (found !== undefined && pattern.ground) {
          const preceding = found.apply(before);
          if (!equal(preceding, (place ??= preceding))) return;
        }
        const portion = found && this.portion(found, pattern, subject);
        yield portion?.term.op === op ? portion : undefined;
      }
    }
  }

  /** A portion is the argument under one or more of the subject's uses of its operator. */
  private *inIteration(given: Term, subject: Term): Lazy<Portion> {
    const { op, args } = subject;
    const { context, evaluator } = this;
    const pattern = canonical(given, context);
    const total = countOf(subject) as bigint;
    const hasOneCount = pattern.op === op && !context.written.maySpread(op, pattern.args[1]);
    const own = hasOneCount ? (countOf(pattern) as bigint) : undefined;
    const least = own ?? (pattern.op === op ? countOf(pattern) : undefined) ?? 1n;
    if (pattern.op !== op && !context.written.maySpread(op, pattern)) return;
    for (let count = own ?? total; count >= least && count <= total; count--) {
      context.tick(16);
      const part = evaluator.withLeastSort(iterate(context.signature, op, count, args[1]), context);
      for (const found of this.solve([given], [part])) yield found && this.portion(found, given, subject);
      yield;
    }
  }

  private portion(found: Substitution, pattern: Term, subject: Term): Portion {
    const term = this.evaluator.sorted(found.apply(pattern), this.context);
    return new Portion(found.restrict(this.variables), term, equal(term, subject));
  }

  private *solve(given: readonly Term[], subjects: readonly Term[]): Lazy<Substitution> {
    const { context, evaluator } = this;
    const { patterns, conditions } = evaluator.memberships.widen(given, this.command.conditions);
    const goal = new Goal(patterns, conditions, context);
    for (const values of goal.solve(subjects, evaluator, context)) {
      yield values && new Substitution(goal.variables, values);
    }
  }
}
