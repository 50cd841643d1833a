import type { Smt } from "@eunify/conditions";
import { equal, isSubsort, isVariable, type Term } from "@eunify/core";
import { Arithmetic } from "./arithmetic.js";
import { casesOf, type Case, type Peak } from "./cases.js";
import { isExtension, overlapsIn, placesIn } from "./critical-pairs.js";
import { excuseOf, ifRunnable } from "./effort.js";
import { Joiner } from "./join.js";
import type { Ledger } from "./ledger.js";
import { narrow } from "./narrowing.js";
import type { Rule } from "./rules.js";
import { Sorts } from "./sorts.js";
import { isIdempotent, subtermsOf } from "./subterms.js";
import { Symbolic } from "./symbolic.js";
import type { System } from "./system.js";
import { Witnesses, type Rivals } from "./witness.js";

/** How many peaks of two rules may fail to join before the search for a witness gives the two up. */
const MOST_STUCK = 5;
const MOST_SEARCHED = 16;
const MOST_NARROWED = 24;
const UNIT_STEPS = 200;
/** The effort for one join or one search for a witness. Once the verdict is sure, the rest gets a part of it. */
const POLLS = 800;
const POLLS_AFTER_WITNESS = 200;

/** Goes through all ways in which two steps of a system can get in each other's way. */
export class Inquiry {
  /** How many critical pairs have needed steps to join. */
  joined = 0;
  readonly arithmetic: Arithmetic;
  private readonly joiner: Joiner;
  private readonly witnesses: Witnesses;
  /** Peaks that join, but whose results `reduce` does not bring together. */
  private readonly searched: (readonly [Case, Rivals])[] = [];

  constructor(
    private readonly system: System,
    private readonly ledger: Ledger,
    smt: Smt | undefined,
  ) {
    this.arithmetic = new Arithmetic(system, smt);
    this.joiner = new Joiner(system, this.arithmetic);
    this.witnesses = new Witnesses(system, this.arithmetic);
  }

  *run(): Generator<undefined, void> {
    const { system, ledger } = this;
    const sorts = new Sorts(system, this.arithmetic);
    const spare = new Set(system.rules.filter((rule) => !rule.stated.trusted && isExtension(rule, system)));
    for (const outer of system.rules) {
      for (const { inner, peaks, isComplete } of overlapsIn(outer, system, spare)) {
        const rivals = [outer.stated, inner.stated] as const;
        let stuck = 0;
        for (const peak of peaks) {
          if (ledger.hasWitness(rivals) || stuck === MOST_STUCK) break;
          if (!this.settle(peak, rivals)) stuck++;
          yield;
        }
        if (!isComplete) ledger.leaveOpen(rivals, "they overlap in too many ways, and not all were looked at");
      }
      if (!outer.stated.trusted) {
        this.attempt([outer.stated, undefined], () => this.inspectLeftSide(outer));
        this.attempt([outer.stated, outer.stated], () => this.inspectSorts(outer, sorts));
      }
      yield;
    }
    this.inspectMemberships(sorts);
    // Without termination, a system whose pairs all join may still have a term with two normal forms.
    for (const [at, rivals] of ledger.isRefuted ? [] : this.searched) {
      this.refute(at, rivals);
      yield;
    }
  }

  private get polls(): number {
    return this.ledger.isRefuted ? POLLS_AFTER_WITNESS : POLLS;
  }

  /** Leaves the two rules open if the work cannot be finished. */
  private attempt<T>(rivals: Rivals, work: () => T): T | undefined {
    try {
      const done = this.system.effort.within(this.polls, () => [work()]);
      if (done === undefined) this.ledger.leaveOpen(rivals, "rewriting their results took too long, and may not end");
      return done?.[0];
    } catch (error) {
      this.ledger.leaveOpen(rivals, excuseOf(error));
      return undefined;
    }
  }

  /** Whether the peak joins. */
  private settle(peak: Peak, rivals: Rivals): boolean {
    const { arithmetic, ledger } = this;
    arithmetic.needsSmt = false;
    const outcome = this.attempt(rivals, () => this.joiner.join(peak));
    if (outcome === undefined) {
      this.refute({ peak, symbolic: new Symbolic(this.system, arithmetic) }, rivals);
      return false;
    }
    if (outcome.kind !== "trivial") this.joined++;
    if (outcome.kind === "searched" && this.searched.length < MOST_SEARCHED) this.searched.push([outcome.at, rivals]);
    if (outcome.kind !== "stuck") return true;
    const { needsSmt } = arithmetic;
    if (this.refute(outcome.at, rivals)) return false;
    const joins = this.system.effort.within(this.polls, () =>
      ifRunnable(() => this.settleByNarrowing(outcome.at, rivals)),
    );
    if (joins === true || ledger.hasWitness(rivals)) return joins === true;
    this.attempt(rivals, () => ledger.leaveOpen(rivals, ledger.describe(outcome.at), needsSmt));
    return false;
  }

  /** Whether a case joins in each way that the calls in its conditions can get their values. It may find a witness. */
  private settleByNarrowing(first: Case, rivals: Rivals): boolean {
    const { system, arithmetic } = this;
    const queue = [{ at: first, depth: 0 }];
    let isCovered = true;
    for (const { at, depth } of queue) {
      const peaks = queue.length > MOST_NARROWED ? undefined : narrow(at, depth, system);
      isCovered &&= peaks !== undefined;
      for (const each of (peaks ?? []).flatMap((peak) => [...casesOf(peak, system, arithmetic)])) {
        const outcome = this.joiner.join(each.peak);
        if (outcome.kind === "trivial" || outcome.kind === "joined") continue;
        // While a call still lacks its value, few starts meet the conditions.
        const isSolved = narrow(each, 0, system) === undefined;
        if (isSolved && this.refute(each, rivals)) return false;
        queue.push({ at: each, depth: depth + 1 });
      }
    }
    return isCovered;
  }

  private refute(at: Case, rivals: Rivals): boolean {
    const conflict = this.ledger.hasWitness(rivals)
      ? undefined
      : this.system.effort.within(this.polls, () => this.witnesses.find(at, rivals));
    if (conflict !== undefined) this.ledger.addWitness(rivals, conflict);
    return this.ledger.hasWitness(rivals);
  }

  /** The steps of built-ins, and the laws of a plugin's operator, are no rules, and so have no critical pairs. */
  private inspectLeftSide(rule: Rule): void {
    const { system, ledger, arithmetic } = this;
    const { left, right, conditions, stated } = rule;
    const custom = subtermsOf([left]).find(
      (term) => term.op.attributes.custom !== undefined && (term === left || !this.isQuietSet(term)),
    )?.op;
    if (custom !== undefined) {
      const laws = [...(custom.attributes.custom?.keys() ?? [])].join(", ");
      ledger.leaveOpen([stated, stated], `critical pairs do not cover all steps modulo ${custom.name} [${laws}]`);
    }
    for (const { op } of subtermsOf([left])) {
      // A variable that stands for the unit is gone from a sum, and so does not follow when the unit is rewritten elsewhere.
      const unit = system.context.unitOf(op);
      if (unit === undefined || equal(system.reduce(unit, UNIT_STEPS) ?? unit, unit)) continue;
      ledger.leaveOpen([stated, stated], `the unit of ${op.name} is rewritten, and critical pairs do not cover that`);
    }
    for (const { term, isTop } of placesIn(left, system)) {
      if (!system.primitives.mayEvaluate(term) || (isTop && this.isValid(rule))) continue;
      system.evaluate(term);
      const peak: Peak = { start: left, results: [right, left], conditions, fallbacks: [] };
      for (const at of casesOf(peak, system, arithmetic)) {
        if (this.refute(at, [stated, undefined])) return;
        ledger.leaveOpen([stated, undefined], `the built-in ${term.op.name} may be evaluated in the left side`);
      }
    }
  }

  /**
   * Whether a term has an `idem` operator at its top, and steps in an instance of it can only be inside its variables. The same
   * step can then be taken in all copies of an element, however they were merged, and the term matches again.
   */
  private isQuietSet(set: Term): boolean {
    const { system } = this;
    const mayStep = (term: Term): boolean =>
      system.primitives.mayEvaluate(term) ||
      system.rulesFor(term.op).some(({ left }) => left.op === term.op || system.unification.mayUnify(left, term));
    return isIdempotent(set.op) && !subtermsOf([set]).some(mayStep);
  }

  /** Whether a rule for a built-in, such as `X + 0 = X`, gives what the built-in does wherever the arguments are numbers. */
  private isValid({ left, right, conditions }: Rule): boolean {
    const { primitives } = this.system;
    const isLeaf = (arg: Term): boolean => isVariable(arg) || typeof primitives.valueOf(arg) === "bigint";
    if (!/^INT\.(?!eq|ne$)/.test(primitives.hookOf(left) ?? "") || !left.args.every(isLeaf)) return false;
    this.joined++;
    return this.arithmetic.implies(conditions, { kind: "equal", left, right });
  }

  private inspectSorts(rule: Rule, sorts: Sorts): void {
    const raising = sorts.raising(rule);
    if (raising === undefined) return;
    const { system, arithmetic } = this;
    for (const outer of system.rules) {
      for (const peak of raising.at === undefined ? [] : sorts.peaksIn(outer, raising.at)) {
        for (const at of casesOf(peak, system, arithmetic)) if (this.refute(at, [outer.stated, rule.stated])) return;
      }
    }
    const { sort, use } = raising;
    const need = use.through === undefined ? "the other rule has a variable" : `${use.through.name} takes an argument`;
    const reason = `line ${rule.stated.line} may rewrite a term of sort ${sort.name} to one that is not, and ${need} of that sort`;
    this.ledger.leaveOpen([use.through === undefined ? use.rule.stated : rule.stated, rule.stated], reason);
  }

  private inspectMemberships({ observed }: Sorts): void {
    for (const membership of this.system.given.memberships ?? []) {
      const use = [...observed].find(
        ([sort]) => isSubsort(membership.sort, sort) && !isSubsort(membership.from, sort),
      )?.[1];
      if (use !== undefined) this.ledger.leaveToMembership(use.rule.stated, membership);
    }
  }
}
