import type { Smt } from "@eunify/conditions";
import { isEunifyError, isSubsort, isVariable, type Engine, type StopOptions, type Term } from "@eunify/core";
import { verdictOf, type RuleSystem, type Verdict } from "@eunify/core/language";
import { Arithmetic } from "./arithmetic.js";
import { casesOf, type Case, type Peak } from "./cases.js";
import { overlapsIn, placesIn } from "./critical-pairs.js";
import { Joiner } from "./join.js";
import { Ledger } from "./ledger.js";
import type { Rule } from "./rules.js";
import { Sorts } from "./sorts.js";
import { subtermsOf } from "./subterms.js";
import { whyConfluent } from "./sufficient.js";
import { LARGEST_TERM, System } from "./system.js";
import { Witnesses, type Rivals } from "./witness.js";

/** How many peaks of two rules may fail to join before the search for a witness gives the two up. */
const MOST_STUCK = 8;
const MOST_SEARCHED = 32;

/** The verdict on one system. It gives undefined after each bit of work. */
export function* judge(
  given: RuleSystem,
  subject: string,
  engine: Engine,
  options: StopOptions & { readonly smt?: Smt },
): Generator<undefined, Verdict> {
  const heading = { subject, line: given.place.line, file: given.place.file };
  const ledger = new Ledger(given);
  try {
    const large = given.rules.find(({ left }) => left.size > LARGEST_TERM);
    const system = large
      ? undefined
      : new System(given, engine, { deadline: options.deadline, signal: options.signal });
    if (system === undefined) {
      const reason = `the left side on line ${large?.line} has more than ${LARGEST_TERM} symbols`;
      return verdictOf({ ...heading, ...ledger.entries(), sufficient: false, judged: false, reason });
    }
    const inquiry = new Inquiry(system, ledger, options.smt);
    yield* inquiry.run();
    const entries = ledger.entries();
    if (entries.witnesses.length + entries.open.length > 0)
      return verdictOf({ ...heading, ...entries, sufficient: false });
    return verdictOf({ ...heading, ...entries, ...whyConfluent(system, inquiry.joined) });
  } catch (error) {
    return verdictOf({ ...heading, ...ledger.entries(), sufficient: false, judged: false, reason: excuseOf(error) });
  }
}

/** The message of an error that says that some term cannot be run. Any other is thrown on. */
function excuseOf(error: unknown): string {
  if (isEunifyError(error) && (error.code === "input" || error.code === "limit")) return error.message;
  throw error;
}

/** Goes through all ways in which two steps of a system can get in each other's way. */
class Inquiry {
  /** How many critical pairs have needed steps to join. */
  joined = 0;
  private readonly arithmetic: Arithmetic;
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
    for (const outer of system.rules) {
      for (const { inner, peaks, isComplete } of overlapsIn(outer, system)) {
        const rivals = [outer.stated, inner.stated] as const;
        let stuck = 0;
        for (const peak of peaks) {
          if (ledger.hasWitness(rivals) || stuck === MOST_STUCK) break;
          this.attempt(rivals, () => (stuck += Number(!this.settle(peak, rivals))));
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
    for (const [at, rivals] of ledger.entries().witnesses.length === 0 ? this.searched : []) {
      this.attempt(rivals, () => this.refute(at, rivals));
      yield;
    }
  }

  private attempt(rivals: Rivals, work: () => unknown): void {
    try {
      work();
    } catch (error) {
      this.ledger.leaveOpen(rivals, excuseOf(error));
    }
  }

  /** Whether the peak joins. */
  private settle(peak: Peak, rivals: Rivals): boolean {
    const { arithmetic, ledger } = this;
    arithmetic.needsSmt = false;
    const outcome = this.joiner.join(peak);
    if (outcome.kind !== "trivial") this.joined++;
    if (outcome.kind === "searched" && this.searched.length < MOST_SEARCHED) this.searched.push([outcome.at, rivals]);
    if (outcome.kind !== "stuck") return true;
    const { needsSmt } = arithmetic;
    if (!this.refute(outcome.at, rivals)) ledger.leaveOpen(rivals, ledger.describe(outcome.at), needsSmt);
    return false;
  }

  private refute(at: Case, rivals: Rivals): boolean {
    const conflict = this.ledger.hasWitness(rivals) ? undefined : this.witnesses.find(at, rivals);
    if (conflict !== undefined) this.ledger.addWitness(rivals, conflict);
    return this.ledger.hasWitness(rivals);
  }

  /** The steps of built-ins, and the laws of a plugin's operator, are no rules, and so have no critical pairs. */
  private inspectLeftSide(rule: Rule): void {
    const { system, ledger, arithmetic } = this;
    const { left, right, conditions, stated } = rule;
    const custom = subtermsOf([left]).find(({ op }) => op.attributes.custom !== undefined)?.op;
    if (custom !== undefined) {
      const laws = [...(custom.attributes.custom?.keys() ?? [])].join(", ");
      ledger.leaveOpen([stated, stated], `critical pairs do not cover all steps modulo ${custom.name} [${laws}]`);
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
    const reason = `line ${rule.stated.line} may rewrite a term of sort ${raising.sort.name} to one that is not, and the other rule depends on that sort`;
    this.ledger.leaveOpen([raising.user.stated, rule.stated], reason);
  }

  private inspectMemberships({ observed }: Sorts): void {
    for (const membership of this.system.given.memberships ?? []) {
      const isKind = (name: string): boolean => name.startsWith("[");
      const [, user] = [...observed].find(([sort]) => isSubsort(membership.sort, sort) && !isKind(sort.name)) ?? [];
      if (user !== undefined) this.ledger.leaveToMembership(user.stated, membership);
    }
  }
}
