import {
  ANY,
  apply,
  Substitution,
  TermMap,
  transform,
  type Context,
  type Engine,
  type Operator,
  type Rule as PlainRule,
  type Term,
} from "@eunify/core";
import type { Primitives, Reducer, RuleSystem } from "@eunify/core/language";
import { canonical, RuleSet } from "@eunify/rewrite";
import type { Effort } from "./effort.js";
import { namedPrimitives } from "./primitives.js";
import { prepare, type Rule } from "./rules.js";
import { Unification } from "./unification.js";

/** The checker takes a term apart by recursion, and so leaves larger ones alone. */
export const LARGEST_TERM = 1500;

const STEPS_PER_POLL = 100;

/** A left side that matches at the top of a term. */
export interface Match {
  readonly rule: Rule;
  readonly bindings: Substitution;
  /** The term with `value` in place of the part that was matched. */
  replace(value: Term): Term;
}

/** A rule system, made ready for the checker. */
export class System {
  /** The view in which calls are terms like any other. */
  readonly context: Context;
  readonly unification: Unification;
  readonly primitives: Primitives;
  readonly rules: readonly Rule[];
  /** The operators of the text. */
  readonly operators: readonly Operator[];
  private readonly evaluating: Context;
  private readonly reducer: Reducer;
  private readonly byHead = new Map<Operator, Rule[]>();
  /** The rules that may match a term with another head than their own. */
  private readonly collapsing: Rule[] = [];
  /** The left sides alone. Each rewrites to `hole`. */
  private readonly leftSides: RuleSet;
  private readonly owners = new Map<PlainRule, Rule>();
  /** The steps that have not been enough for a term. */
  private readonly endless = new TermMap<number>();
  private readonly hole: Term;

  constructor(
    readonly given: RuleSystem,
    readonly engine: Engine,
    readonly effort: Effort,
  ) {
    const { stop } = effort;
    const signature = given.signature.withRules([]);
    this.operators = [...signature.operators];
    this.evaluating = engine.context(signature, stop);
    this.context = this.evaluating.written;
    this.unification = new Unification(engine, this.context, stop);
    this.primitives = given.primitives ?? namedPrimitives(signature);
    this.hole = apply(signature.declare("hole"));
    // Normal forms modulo the axioms have no alias left.
    const stated = given.rules.filter(({ left }) => !left.op.attributes.alias);
    this.rules = stated.flatMap((rule) => prepare(rule, this.unification, this.context));
    for (const rule of this.rules) {
      const { left, priority } = rule;
      this.owners.set({ left, right: this.hole, priority }, rule);
      const group = this.mayCollapse(left) ? this.collapsing : this.byHead.get(left.op);
      if (group === undefined) this.byHead.set(left.op, [rule]);
      else group.push(rule);
    }
    this.leftSides = new RuleSet([...this.owners.keys()], this.context);
    this.reducer = given.reducer?.(engine, stated) ?? this.defaultReducer();
  }

  /** The rules whose left sides may have an instance with this head. */
  rulesFor(op: Operator): readonly Rule[] {
    const own = this.byHead.get(op) ?? [];
    return this.collapsing.length === 0 ? own : [...own, ...this.collapsing];
  }

  mayCollapse(term: Term): boolean {
    return !["free", "rigid"].includes(this.context.natureOf(term)) || term.op.attributes.custom !== undefined;
  }

  /** Whether the rule waits for others. It then applies only where the arguments are normal. */
  isFallback(rule: Rule): boolean {
    return this.rulesFor(rule.left.op).some(({ priority }) => priority < rule.priority);
  }

  /** In the order of the priorities, and with no condition looked at. */
  *matches(term: Term): Iterable<Match> {
    if (this.rulesFor(term.op).length === 0) return;
    for (const { rule, bindings, result } of this.leftSides.matches(term, this.context)) {
      const replace = (value: Term): Term =>
        transform([result], {
          enter: (part) => (part.op === this.hole.op ? value : part.args.length === 0 ? part : undefined),
          leave: (part, args) => (args === part.args ? part : this.context.build(part.op, args)),
        })[0];
      yield { rule: this.owners.get(rule) as Rule, bindings, replace };
    }
  }

  instance(term: Term, substitution: Substitution): Term {
    return canonical(substitution.apply(term), this.context);
  }

  evaluate(term: Term): Term | undefined {
    return this.primitives.mayEvaluate(term) ? this.primitives.evaluate(term, this.evaluating) : undefined;
  }

  /** The normal form that `reduce` gives, unless that takes more steps or has no value. */
  reduce(term: Term, steps: number): Term | undefined {
    const { effort } = this;
    if ((this.endless.get(term) ?? 0) >= steps) return undefined;
    const reduction = effort.within(steps / STEPS_PER_POLL, () =>
      this.reducer.normalize(term, { ...effort.stop, steps }),
    );
    this.context.tick(reduction?.status === "complete" ? 16 : Infinity);
    if (reduction?.status !== "complete") this.endless.set(term, steps);
    return reduction?.status === "complete" && !reduction.isUndefined ? reduction.term : undefined;
  }

  /**
   * What stays of a normal form in all its instances, however they are rewritten: each subterm that may become a redex gives
   * way to a new variable. With `f(a) = b`, the cap of `g(f(X), X)` is `g(Z, X)`.
   */
  cap(root: Term): Term {
    const { unification, context } = this;
    return transform([root], {
      enter: (term) => (term.concrete || term.op.kind === "variable" ? term : undefined),
      leave: (given, args) => {
        const term = args === given.args ? given : context.build(given.op, args);
        const mayChange =
          this.primitives.mayEvaluate(term) ||
          term.op.attributes.function ||
          this.rulesFor(term.op).some(({ left }) =>
            this.withExtensions(left).some((form) => unification.mayUnify(form, term)),
          );
        return mayChange ? unification.fresh(ANY) : term;
      },
    })[0];
  }

  /** The variables that may stand before and behind a left side in a longer sum or list. The first way has none. */
  extensionsOf({ op }: Term): (readonly [before: Term[], behind: Term[]])[] {
    const { assoc, comm, unit } = op.attributes;
    if (!assoc) return [[[], []]];
    const sort =
      op.profiles.length === 0
        ? ANY
        : this.context.signature.sorts.upperBound(op.profiles.flatMap(({ domain, range }) => [range, ...domain]));
    const [before, behind] = [[this.unification.fresh(sort)], [this.unification.fresh(sort)]];
    if (comm)
      return unit
        ? [[[], behind]]
        : [
            [[], []],
            [[], behind],
          ];
    return unit
      ? [[before, behind]]
      : [
          [[], []],
          [[], behind],
          [before, []],
          [before, behind],
        ];
  }

  /** `term` between the variables of an extension of `left`. */
  within(left: Term, [before, behind]: readonly [Term[], Term[]], term: Term): Term {
    return before.length + behind.length === 0 ? term : this.context.build(left.op, [...before, term, ...behind]);
  }

  private withExtensions(left: Term): Term[] {
    return this.extensionsOf(left).map((extension) => this.within(left, extension, left));
  }

  private defaultReducer(): Reducer {
    const { engine, context } = this;
    const ruleSet = new RuleSet(this.rules, this.evaluating, {
      evaluate: (call, within) => this.primitives.evaluate(call, within),
    });
    return {
      normalize: (term, options) => ruleSet.normalize(term, engine.context(context.signature, options), options),
    };
  }
}
