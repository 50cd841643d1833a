import {
  isSubsort,
  isVariable,
  Substitution,
  TermMap,
  transform,
  variable,
  variablesOf,
  type Context,
  type Operator,
  type Sort,
  type Term,
} from "@eunify/core";
import { withSort } from "@eunify/core/engine";
import type { Sorts } from "../module/sorts.js";
import type { Axiom } from "./axiom.js";
import type { Condition } from "./conditions.js";
import { Goal, type Judge } from "./goal.js";
import { KnownSorts } from "./known-sorts.js";

/** How many memberships may wait for each other's conditions. Each takes some of the call stack. */
const DEEPEST = 250;
const MOST_REMEMBERED = 200_000;

interface Compiled {
  readonly sort: Sort;
  readonly goal: Goal;
}

/** The memberships of a module, compiled for one solver. */
export class Memberships {
  private readonly byHead = new Map<Operator, readonly Compiled[]>();
  private known = new KnownSorts();
  private remembered = 0;
  private depth = 0;

  constructor(
    private readonly axioms: readonly Axiom[],
    private readonly sorts: Sorts,
    private readonly judge: Judge,
  ) {}

  /** As in Maude, a membership applies only if its sort is below the one that the term has so far. */
  sortOf(term: Term, context: Context): Sort {
    const candidates = this.byHead.get(term.op) ?? this.compile(term, context);
    if (candidates.length === 0) return term.sort;
    const known = this.known.get(term);
    if (known !== undefined) return known;
    if (this.depth === DEEPEST) context.written.cutOff();
    if (context.written.wasCutOff) return term.sort;
    let { sort } = term;
    let isSure = false;
    this.depth++;
    try {
      for (let lower: Sort | undefined = sort; lower !== undefined;) {
        // A condition may speak of the term itself, which then has the sort found so far.
        this.known.set(term, (sort = lower), false);
        lower = this.lowerSort(sort === term.sort ? term : withSort(term, sort), candidates, context);
      }
      this.known.set(term, sort, true);
      isSure = !context.written.wasCutOff;
    } finally {
      const isFull = ++this.remembered > MOST_REMEMBERED;
      if (--this.depth === 0 && (isFull || !isSure)) [this.known, this.remembered] = [new KnownSorts(), 0];
    }
    return sort;
  }

  /**
   * A matcher gives a part of a sum or list the sort that declarations tell. So a variable that may take such a part gives
   * way to one of the kind, and is bound by a condition that asks the memberships.
   */
  widen(
    patterns: readonly Term[],
    conditions: readonly Condition[],
  ): { patterns: readonly Term[]; conditions: readonly Condition[] } {
    if (this.axioms.length === 0) return { patterns, conditions };
    const seen = new TermMap<true>();
    const widened = (terms: readonly Term[]): [readonly Term[], Condition[]] => {
      const parts = variablesOf(this.takersOfParts(terms)).filter((each) => !seen.get(each));
      for (const each of variablesOf(terms)) seen.set(each, true);
      const wide = parts.map(({ sort }) => variable(undefined, this.sorts.kindOf(sort)));
      const tests = parts.map((left, i): Condition => ({ kind: "part", left, right: wide[i] }));
      return [new Substitution(parts, wide).applyAll(terms), tests];
    };
    const [wide, all] = widened(patterns);
    for (const condition of conditions) {
      const [[left], tests] = condition.kind === "equal" ? [[condition.left], []] : widened([condition.left]);
      all.push({ ...condition, left });
      for (const test of tests) all.push(test);
    }
    return { patterns: wide, conditions: all };
  }

  private takersOfParts(terms: readonly Term[]): Term[] {
    const found: Term[] = [];
    transform(terms, {
      enter: ({ op, args, sort }) => {
        if (!op.attributes.assoc && !op.attributes.iterated) return undefined;
        const given = this.axiomsFor(op, sort).map(({ right }) => right.sort);
        const possible = given.length === 0 ? [] : [...given, ...op.profiles.map(({ range }) => range)];
        for (const arg of args)
          if (isVariable(arg) && possible.some((each) => isSubsort(each, arg.sort))) found.push(arg);
        return undefined;
      },
    });
    return found;
  }

  private lowerSort(term: Term, candidates: readonly Compiled[], context: Context): Sort | undefined {
    for (const { sort, goal } of candidates) {
      if (sort === term.sort || !isSubsort(sort, term.sort)) continue;
      for (const values of goal.solve([term], this.judge, context)) if (values !== undefined) return sort;
    }
    return undefined;
  }

  /** Those that may apply to a term with this head, in the kind of `sort`. */
  private axiomsFor(op: Operator, sort: Sort): Axiom[] {
    const mayCollapse = (head: Operator): boolean =>
      head.kind === "variable" || head.attributes.unit !== undefined || head.attributes.custom !== undefined;
    const kind = this.sorts.kindOf(sort);
    return this.axioms.filter(
      ({ left, right }) => left.op === op || (mayCollapse(left.op) && this.sorts.kindOf(right.sort) === kind),
    );
  }

  /** The lowest sorts come first. */
  private compile({ op, sort }: Term, context: Context): readonly Compiled[] {
    const height = (of: Sort): number => context.signature.sorts.all.filter((each) => isSubsort(each, of)).length;
    const compiled = this.axiomsFor(op, sort).map((axiom) => {
      const { patterns, conditions } = this.widen([axiom.left], axiom.conditions);
      return {
        sort: axiom.right.sort,
        height: height(axiom.right.sort),
        goal: new Goal(patterns, conditions, context),
      };
    });
    this.byHead.set(
      op,
      compiled.sort((a, b) => a.height - b.height),
    );
    return compiled;
  }
}
