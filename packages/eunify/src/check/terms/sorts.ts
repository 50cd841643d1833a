import {
  ANY,
  isSubsort,
  isVariable,
  Substitution,
  variablesOf,
  type Constraint,
  type Operator,
  type Sort,
  type Term,
} from "@eunify/core";
import type { Arithmetic } from "./arithmetic.js";
import { casesOf, instanceOfPeak, type Case, type Peak } from "./cases.js";
import { bindersOf, instanceOfRule, termsOfRule, type Rule } from "./rules.js";
import type { System } from "./system.js";

const MOST_UNIFIERS = 64;

const isWithin = (lower: readonly Sort[], upper: readonly Sort[]): boolean =>
  lower.every((sort, i) => isSubsort(sort, upper[i]));

/** Why a sort matters: a rule has a variable of it, or of a sort that `through` gives only to such an argument. */
interface Use {
  readonly rule: Rule;
  readonly through?: Operator;
}

/** A rule that may take a term out of `sort`. */
export interface Raising {
  readonly sort: Sort;
  readonly use: Use;
  /** The step, which has one result twice; undefined if there are too many to look at. */
  readonly at: Case | undefined;
}

/**
 * Critical pairs leave out the steps inside the value of a variable, as the rule around it still matches afterwards. That fails
 * if a step raises the value's sort: with `a = b`, the left side `f(X::A)` matches `f(a)`, and may not match `f(b)`.
 */
export class Sorts {
  /** The sorts on which it depends whether a rule matches. */
  readonly observed = new Map<Sort, Use>();

  constructor(
    private readonly system: System,
    private readonly arithmetic: Arithmetic,
  ) {
    const { observed } = this;
    const observe = (sort: Sort, use: Use): void => {
      if (sort !== ANY && !system.given.isKind?.(sort) && !observed.has(sort)) observed.set(sort, use);
    };
    const own = system.rules.filter(({ stated }) => !stated.trusted);
    for (const rule of new Set([...own, ...system.rules])) {
      for (const { sort } of [...variablesOf([rule.left]), ...[...bindersOf(rule).values()].flat()])
        observe(sort, { rule });
    }
    // Whether a term has such a sort depends on the sorts of its arguments.
    for (const [sort, { rule }] of observed) {
      for (const through of system.operators) {
        const domains = through.profiles.filter(({ range }) => isSubsort(range, sort)).map(({ domain }) => domain);
        // A domain within another that gives the sort makes no difference.
        const widest = domains.filter((own) => !domains.some((other) => isWithin(own, other) && !isWithin(other, own)));
        for (const each of widest.flat()) observe(each, { rule, through });
      }
    }
  }

  raising(rule: Rule): Raising | undefined {
    const { system } = this;
    const { left, right, conditions } = rule;
    const step: Peak = { start: left, results: [right, right], conditions, fallbacks: [] };
    for (const [sort, use] of this.observed) {
      const mayHave = system.mayCollapse(left) || left.op.profiles.some(({ range }) => isSubsort(range, sort));
      if (!mayHave || isSubsort(right.sort, sort)) continue;
      const { all, isComplete } = system.unification.unifiers(system.unification.fresh(sort), left, MOST_UNIFIERS);
      if (!isComplete) return { sort, use, at: undefined };
      for (const { substitution, constraints } of all) {
        for (const at of casesOf(instanceOfPeak(step, substitution, system, constraints), system, this.arithmetic)) {
          if (!this.comesTo(sort, at.peak.results[0], at)) return { sort, use, at };
        }
      }
    }
    return undefined;
  }

  /** The peaks in which the raising step is taken in the whole value of a variable of `outer`. */
  peaksIn(given: Rule, { peak }: Case): Peak[] {
    const { system } = this;
    const outer = instanceOfRule(given, system.unification.renaming(termsOfRule(given)), system.context);
    const [before, after] = [peak.start, peak.results[0]];
    return variablesOf([outer.left])
      .filter(({ sort }) => isSubsort(before.sort, sort) && !isSubsort(after.sort, sort))
      .map((each) => {
        const { left, right, conditions } = instanceOfRule(outer, new Substitution([each], [before]), system.context);
        const results = [right, system.instance(outer.left, new Substitution([each], [after]))] as const;
        return { start: left, results, conditions: [...peak.conditions, ...conditions], fallbacks: [] };
      });
  }

  /** Whether a term has the sort, or is rewritten to one that has it. */
  private comesTo(sort: Sort, term: Term, at: Case): boolean {
    if (isSubsort(term.sort, sort)) return true;
    const { system } = this;
    const value = at.symbolic.normalize(term);
    if (value === undefined || isSubsort(value.sort, sort)) return value !== undefined;
    const { primitives } = system;
    if (primitives.hookOf(value) === "KEQUAL.ite") {
      return value.args.slice(1).every((branch, i) => {
        const test = { kind: "equal", left: value.args[0], right: primitives.termOf(i === 0) as Term } as const;
        const peak = { ...at.peak, results: [branch, branch] as const, conditions: [...at.peak.conditions, test] };
        return [...casesOf(peak, system, this.arithmetic)].every((each) =>
          this.comesTo(sort, each.peak.results[0], each),
        );
      });
    }
    // The variables alone are often enough, and ask for no hard arithmetic.
    return [isVariable, () => true].some((isTried) =>
      isSubsort(this.narrowed(value, at.symbolic.facts, isTried).sort, sort),
    );
  }

  /** A term in which each integer has the least sort that the facts allow: `N - 1` is a natural number if `N > 0`. */
  private narrowed(root: Term, facts: readonly Constraint[], isTried: (term: Term) => boolean): Term {
    const { system, arithmetic } = this;
    const { primitives, context } = system;
    const narrow = (term: Term): Term => {
      if (term.ground || !isTried(term) || !arithmetic.isInteger(facts, term)) return term;
      const signs = arithmetic.signsOf(facts, term);
      const fitting = context.signature.sorts.all.filter((sort) => {
        const own = primitives.signsOf(sort);
        return own !== undefined && signs.every((sign) => own.includes(sign));
      });
      const least = fitting.find((sort) => fitting.every((other) => isSubsort(sort, other)));
      return least === undefined || isSubsort(term.sort, least) ? term : system.unification.fresh(least);
    };
    const walk = (term: Term): Term => {
      const whole = narrow(term);
      return whole !== term || term.ground || isVariable(term) ? whole : context.build(term.op, term.args.map(walk));
    };
    return walk(root);
  }
}
