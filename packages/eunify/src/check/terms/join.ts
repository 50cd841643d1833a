import { equal, Substitution, TermMap, variablesOf, type Constraint, type Term } from "@eunify/core";
import type { Arithmetic } from "./arithmetic.js";
import { casesOf, instanceOfPeak, type Case, type Peak } from "./cases.js";
import type { Symbolic } from "./symbolic.js";
import type { System } from "./system.js";

const MOST_SPLITS = 6;
const MOST_CASES = 64;
/** How many terms the search for a common result visits. */
const MOST_TERMS = 300;

/**
 * `trivial`: the peak cannot occur, or its two results are one term. `searched`: they have a common result, but not by the
 * usual order of steps, so they may have different ones as well.
 */
export type Outcome =
  { readonly kind: "trivial" | "joined" } | { readonly kind: "searched" | "stuck"; readonly at: Case };

const ORDER = ["trivial", "joined", "searched", "stuck"];

/** Tries to rewrite the two results of a peak to one term. */
export class Joiner {
  private cases = 0;

  constructor(
    private readonly system: System,
    private readonly arithmetic: Arithmetic,
  ) {}

  join(peak: Peak): Outcome {
    this.cases = 0;
    return this.joinAll([peak], 0);
  }

  private joinAll(peaks: readonly Peak[], splits: number): Outcome {
    let worst: Outcome = { kind: splits === 0 ? "trivial" : "joined" };
    for (const peak of peaks) {
      if (equal(...peak.results)) continue;
      for (const each of casesOf(peak, this.system, this.arithmetic)) {
        const outcome = this.joinCase(each, splits);
        if (outcome.kind === "stuck") return outcome;
        if (ORDER.indexOf(outcome.kind) > ORDER.indexOf(worst.kind)) worst = outcome;
      }
    }
    return worst;
  }

  private joinCase(at: Case, splits: number): Outcome {
    const { peak, symbolic } = at;
    symbolic.doubts.length = 0;
    const [left, right] = peak.results.map((term) => symbolic.normalize(term));
    if (left !== undefined && right !== undefined && this.agree(left, right, symbolic)) return { kind: "joined" };
    if (++this.cases > MOST_CASES) return { kind: "stuck", at };
    const parts = splits < MOST_SPLITS ? this.split(at) : undefined;
    if (parts !== undefined) return this.joinAll(parts, splits + 1);
    return { kind: this.search(peak.results, symbolic) ? "searched" : "stuck", at };
  }

  /** Peaks that cover a case, and say more than it does. */
  private split({ peak, symbolic: { facts, doubts } }: Case): Peak[] | undefined {
    const { system, arithmetic } = this;
    const [model] = arithmetic.models(facts, variablesOf([peak.start]));
    for (const [left, right] of model ?? []) {
      if (!arithmetic.isInteger(facts, left) || !arithmetic.implies(facts, { kind: "equal", left, right })) continue;
      return [instanceOfPeak(peak, new Substitution([left], [right]), system)];
    }
    return doubts.at(0)?.map((each: Constraint) => ({ ...peak, conditions: [...peak.conditions, each] }));
  }

  /** Whether two normal forms have the same value in all instances. */
  private agree(left: Term, right: Term, symbolic: Symbolic): boolean {
    if (equal(left, right)) return true;
    const { arithmetic } = this;
    const { facts } = symbolic;
    if (arithmetic.isInteger(facts, left) && arithmetic.isInteger(facts, right)) {
      if (arithmetic.implies(facts, { kind: "equal", left, right })) return true;
    }
    const isAlike = left.op === right.op && left.args.length === right.args.length && left.args.length > 0;
    return isAlike && left.args.every((arg, i) => this.agree(arg, right.args[i], symbolic));
  }

  /** Takes all steps from both terms in turn, until the two meet. */
  private search(starts: readonly [Term, Term], symbolic: Symbolic): boolean {
    const sides = starts.map((start) => ({ queue: [start], next: 0, seen: new TermMap<true>() }));
    for (const { queue, seen } of sides) seen.set(queue[0], true);
    for (let turn = 0; turn < MOST_TERMS && sides.some(({ queue, next }) => next < queue.length); turn++) {
      const [own, other] = turn % 2 === 0 ? sides : sides.toReversed();
      for (const { term } of own.next < own.queue.length ? symbolic.reducts(own.queue[own.next++]) : []) {
        if (other.seen.get(term)) return true;
        if (own.seen.get(term)) continue;
        own.seen.set(term, true);
        own.queue.push(term);
      }
    }
    return false;
  }
}
