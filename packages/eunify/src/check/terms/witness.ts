import { ANY, equal, isSubsort, Substitution, TermMap, termsOf, variablesOf, type Sort, type Term } from "@eunify/core";
import type { StatedRule } from "@eunify/core/language";
import type { Arithmetic } from "./arithmetic.js";
import type { Case } from "./cases.js";
import { ifRunnable } from "./effort.js";
import { Examples } from "./examples.js";
import { subtermsOf } from "./subterms.js";
import { Symbolic } from "./symbolic.js";
import type { System } from "./system.js";

const MOST_MODELS = 12;
const MOST_STARTS = 150;
const STEPS = 10_000;
/** For one start: how many first steps of each rule are followed, and how many terms are visited where `reduce` does not end. */
const MOST_STEPS = 6;
const MOST_TERMS = 60;
/** How many starts may be tried that `reduce` does not finish. */
const MOST_ENDLESS = 2;

/** A term that was run to two different normal forms. */
export interface Conflict {
  readonly start: Term;
  readonly results: readonly [Term, Term];
}

/** The rules of the two first steps. Undefined stands for a built-in. */
export type Rivals = readonly [StatedRule, StatedRule | undefined];

/** Looks for an instance of a peak that has two normal forms. */
export class Witnesses {
  private examples: Examples | undefined = undefined;
  private endless = 0;

  constructor(
    private readonly system: System,
    private readonly arithmetic: Arithmetic,
  ) {}

  find(at: Case, rivals: Rivals): Conflict | undefined {
    const { system } = this;
    const variables = variablesOf([at.peak.start]);
    const tried = new TermMap<true>();
    this.endless = 0;
    for (const { values, hasStrangers } of this.candidates(at, variables)) {
      if (this.endless > MOST_ENDLESS) break;
      if (values.some((value, i) => !isSubsort(value.sort, variables[i].sort))) continue;
      const start = system.instance(at.peak.start, new Substitution(variables, values));
      if (tried.get(start) || subtermsOf([start]).some((part) => system.context.isDefined(part) === false)) continue;
      tried.set(start, true);
      const results = ifRunnable(() => this.run(start, rivals));
      if (results !== undefined && !results.some((each) => this.waitsForValues(each, hasStrangers)))
        return { start, results };
    }
    return undefined;
  }

  /** New constants show the trouble best. Variables come last, as they are no concrete start. */
  private *candidates(
    { symbolic }: Case,
    variables: readonly Term[],
  ): Iterable<{ readonly values: readonly Term[]; readonly hasStrangers: boolean }> {
    const strangers = variables.map(({ sort }, i) => this.system.given.stranger(this.withoutUnit(sort), i));
    const general = { values: strangers, hasStrangers: variables.length > 0 };
    if (strangers.every(({ ground }) => ground)) yield general;
    if (variables.length === 0) return;
    const examples = (this.examples ??= this.system.effort.without(() => new Examples(this.system)));
    const calls = subtermsOf(symbolic.facts.flatMap(termsOf)).filter(({ op }) => op.attributes.builtin !== undefined);
    const choices = variables.map((each, i) => {
      // An operand of a built-in needs the sort that the built-in takes.
      const needed = calls.flatMap(
        ({ op, args }) => op.profiles.at(0)?.domain.filter((_, j) => equal(args[j], each)) ?? [],
      );
      const sort = needed.find((other) => other !== each.sort && isSubsort(other, each.sort)) ?? each.sort;
      return [...(sort === ANY && strangers[i].ground ? [strangers[i]] : []), ...examples.of(sort)];
    });
    const models: Map<Term, Term>[] = [];
    for (const model of this.arithmetic.models(symbolic.facts, variables))
      if (models.push(model) === MOST_MODELS) break;
    if (choices.every((each, i) => each.length > 0 || models.at(0)?.has(variables[i]))) {
      let seed = 1;
      for (let n = 0; n < MOST_STARTS; n++) {
        const model = n < 2 * models.length || n % 2 === 0 ? models.at(n % (models.length || 1)) : undefined;
        // The choice widens as the search goes on, so that small starts come first.
        const pick = (terms: readonly Term[]): Term | undefined => {
          seed = (Math.imul(seed, 1103515245) + 12345) >>> 0;
          return terms.at((seed >>> 16) % Math.min(terms.length, 1 + Math.ceil(n / 4)));
        };
        const values = variables.map((each, i) => model?.get(each) ?? pick(choices[i]) ?? strangers[i]);
        yield { values, hasStrangers: values.some((value, i) => value === strangers[i]) };
      }
    }
    yield general;
  }

  /**
   * The sort of the collections that are not empty, if there is one, and else `sort`. With `S : Set`, the term `S, S` is
   * stuck only because `S` might be empty, and that is no conflict of any set.
   */
  private withoutUnit(sort: Sort): Sort {
    const { operators, context } = this.system;
    for (const op of operators) {
      const unit = op.attributes.assoc ? context.unitOf(op) : undefined;
      if (sort === ANY || unit === undefined || !isSubsort(unit.sort, sort)) continue;
      const filled = op.profiles
        .map(({ range }) => range)
        .filter((each) => isSubsort(each, sort) && !isSubsort(unit.sort, each));
      const widest = filled.find((each) => filled.every((other) => isSubsort(other, each)));
      if (widest !== undefined && op.profiles.some(({ range }) => range === sort)) return widest;
    }
    return sort;
  }

  /** Two different normal forms, of which the first comes after a step of the one rival and the second after the other's. */
  private run(start: Term, rivals: Rivals): [Term, Term] | undefined {
    const symbolic = new Symbolic(this.system, this.arithmetic);
    const steps = symbolic.reducts(start);
    const [firsts, seconds] = rivals.map((rival) =>
      steps.filter(({ rule }) => rule?.stated === rival).slice(0, MOST_STEPS),
    );
    if (firsts.length === 0 || seconds.length === 0) return undefined;
    const [lefts, rights] = [firsts, seconds].map((side) =>
      side.flatMap(({ term }) => this.normalForms(term, symbolic)),
    );
    for (const left of lefts) {
      const right = rights.find((each) => !equal(each, left));
      if (right !== undefined) return [left, right];
    }
    return undefined;
  }

  /** The one that `reduce` gives; or, if that goes on for ever, those that other orders of steps soon reach. */
  private normalForms(start: Term, symbolic: Symbolic): Term[] {
    const { system } = this;
    const usual = system.reduce(start, STEPS);
    if (usual !== undefined) return [usual];
    this.endless++;
    const queue = [start];
    const found: Term[] = [];
    for (let next = 0; next < queue.length && next < MOST_TERMS; next++) {
      const reducts = symbolic.reducts(queue[next]);
      const value = reducts.length === 0 ? system.reduce(queue[next], STEPS / 10) : undefined;
      if (value !== undefined) found.push(value);
      for (const { term } of reducts) if (!queue.some((each) => equal(each, term))) queue.push(term);
    }
    return found;
  }

  /** Whether a term may be stuck only because an operand is no number, or a condition on a stranger cannot be decided. */
  private waitsForValues(result: Term, hasStrangers: boolean): boolean {
    const { system } = this;
    const waits = (term: Term): boolean =>
      system.primitives.mayEvaluate(term) ||
      (hasStrangers &&
        !term.concrete &&
        system.rulesFor(term.op).some((rule) => rule.conditions.length > 0 || system.isFallback(rule)));
    return subtermsOf([result]).some(waits);
  }
}
