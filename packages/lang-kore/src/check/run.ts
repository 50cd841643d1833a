import {
  apply,
  equal,
  type Constraint,
  type Context,
  type Definition,
  type Engine,
  type Operator,
  type Signature,
  type Term,
} from "@eunify/core";
import { RuleSet } from "@eunify/rewrite";
import { hasSubterm } from "../read/equation.js";
import type { Calls } from "./calls.js";
import type { Equation, KFunction } from "./functions.js";
import { mapEvaluated, type Hooks } from "./hooks.js";
import type { Form, Patterns } from "./patterns.js";
import type { Values } from "./values.js";
import type { Work } from "./work.js";

/** A call, and the different values that two equations give it. */
export interface Run {
  readonly start: Term;
  readonly results: readonly [Term, Term];
}

/** Thrown where a run cannot go on, so that it shows nothing. */
class Stuck extends Error {}

const MOST_STEPS = 2000;
/** A witness has to be written out. */
const LARGEST_VALUE = 1_000_000;

/** A signature whose functions have other equations. A term of either is a term of both. */
export function withEquations(signature: Signature, find: (op: Operator) => readonly Definition[]): Signature {
  const known = new Map<Operator, readonly Definition[]>();
  const definitionsOf = (op: Operator): readonly Definition[] => {
    if (!known.has(op)) known.set(op, find(op));
    return known.get(op) ?? [];
  };
  return Object.assign(signature.withRules([]), { definitionsOf });
}

/** The equations that surely are a function's first cases on a concrete call. */
export function usableEquations({ equations, gaps }: KFunction, op: Operator): Equation[] {
  const last = gaps.reduce((least, { priority }) => Math.min(least, priority), Infinity);
  return equations.filter(
    ({ definition, symbolic, priority }) => definition.left.op === op && !symbolic && priority <= last,
  );
}

/** Runs concrete calls as K does: arguments first, by priority, with no lemmas, and no further than the first stuck call. */
export class Runner {
  /** The head of the latest call that had no value. */
  stuckAt: Operator | undefined = undefined;
  private readonly context: Context;
  private readonly rules: RuleSet;
  private readonly failure: Term;
  private readonly stuck = new Stuck();

  constructor(
    engine: Engine,
    signature: Signature,
    private readonly calls: Calls,
    private readonly patterns: Patterns,
    private readonly values: Values,
    private readonly hooks: Hooks,
    private readonly work: Work,
  ) {
    this.failure = apply(signature.declare("failure", { function: true }));
    const builtins = engine.context(
      withEquations(signature, () => []),
      work.stop,
    );
    this.context = engine.context(
      withEquations(signature, (op) => this.definitionsOf(op)),
      work.stop,
    );
    this.rules = new RuleSet([], this.context, {
      functions: true,
      closed: true,
      evaluate(call) {
        const value = calls.isImpure(call.op) ? call : builtins.build(call.op, call.args);
        return equal(value, call) ? undefined : value;
      },
      sortOf: (term) => {
        if (!this.isValue(term.op) && builtins.isDefined(term) !== false) this.stop(term.op);
        return term.sort;
      },
    });
  }

  /** The conflict of two equations on the call with these arguments, if it is one. `higher` are the forms that go first. */
  conflict(
    args: readonly Term[],
    sides: readonly [readonly Form[], readonly Form[]],
    higher: readonly Form[],
  ): Run | undefined {
    this.work.spend();
    try {
      const start = apply(
        sides[0][0].op,
        args.map((arg) => this.valueOf(arg) ?? this.stop()),
      );
      const applying = (forms: readonly Form[]): Form[] =>
        forms
          .flatMap((form) => this.patterns.match(form, start.args) ?? this.stop())
          .filter(({ conditions }) => conditions.every((each) => this.holds(each)));
      const [first, second] = sides.map(applying);
      if (first.length === 0 || second.length === 0 || applying(higher).length > 0) return undefined;
      const [ones, others] = [first, second].map((forms) =>
        forms.flatMap(({ right, ensures }) => this.valueOf(this.guarded(right, ensures)) ?? []),
      );
      for (const one of ones) {
        const other = others.find((each) => !equal(each, one));
        if (other !== undefined) return { start, results: [one, other] };
      }
      return undefined;
    } catch (error) {
      if (error === this.stuck) return undefined;
      throw error;
    }
  }

  private holds(condition: Constraint): boolean {
    if (condition.kind === "defined") return this.valueOf(condition.term) !== undefined;
    // K's backends differ on a condition that has no value.
    const [left, right] = [condition.left, condition.right].map((term) => this.valueOf(term) ?? this.stop());
    return equal(left, right) === (condition.kind === "equal");
  }

  /** Undefined if the term surely has no value. */
  private valueOf(given: Term): Term | undefined {
    const { term, status, isUndefined } = this.rules.normalize(this.hooks.branching(given), this.context, {
      steps: MOST_STEPS,
    });
    if (isUndefined) return undefined;
    const isOpen = hasSubterm([term], ({ op }) => op.kind === "variable" || !this.isValue(op));
    return status !== "complete" || isOpen || term.size > LARGEST_VALUE ? this.stop() : term;
  }

  private isValue(op: Operator): boolean {
    if (!op.attributes.function && op.attributes.builtin === undefined) return this.calls.functionOf(op) === undefined;
    return this.values.isRewritten(op) && !this.calls.functionOf(op)?.gaps.length;
  }

  private stop(at?: Operator): never {
    this.stuckAt = at ?? this.stuckAt;
    throw this.stuck;
  }

  private definitionsOf(op: Operator): Definition[] {
    const owner = this.calls.functionOf(op);
    return (owner ? usableEquations(owner, op) : []).map(({ definition, ensures }) =>
      mapEvaluated({ ...definition, right: this.guarded(definition.right, ensures) }, (term) =>
        this.hooks.branching(term),
      ),
    );
  }

  /** A right side that gets stuck unless its `ensures` hold. */
  private guarded(right: Term, ensures: readonly Constraint[]): Term {
    return ensures.reduce(
      (value, each) =>
        each.kind === "equal" && each.right.value === true
          ? this.hooks.ifThenElse(each.left, value, this.failure)
          : this.failure,
      right,
    );
  }
}
