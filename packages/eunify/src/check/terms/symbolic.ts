import { equal, mapConstraint, Substitution, TermMap, variablesOf, type Constraint, type Term } from "@eunify/core";
import { hasUnion } from "@eunify/core/engine";
import { equalityTested, type Arithmetic } from "./arithmetic.js";
import { ifRunnable } from "./effort.js";
import { bindersOf, type Rule } from "./rules.js";
import { hasAxioms } from "./subterms.js";
import { LARGEST_TERM, type System } from "./system.js";

const MOST_STEPS = 3000;
const DEEPEST = 400;
const GROUND_STEPS = 3000;
/** How many matches of one term are looked at. */
const MOST_MATCHES = 200;

/** Thrown when rewriting takes too long. */
class GaveUp extends Error {}

/** One step. Without a `rule`, it is a built-in's. */
export interface Reduct {
  readonly rule: Rule | undefined;
  readonly term: Term;
}

/**
 * Rewrites terms with variables, under assumptions. It takes only the steps that every instance can take in which the
 * assumptions hold. So with `X > 3` among them it uses a rule that asks for `X > 0`.
 */
export class Symbolic {
  /** The assumptions. Their terms are normal. */
  readonly facts: Constraint[] = [];
  /** Pairs of cases that cover all instances, and that would have let it take another step. */
  readonly doubts: (readonly [Constraint, Constraint])[] = [];
  /** The value that a call is assumed to have. */
  private readonly assumed = new TermMap<Term>();
  private normal = new TermMap<Term>();
  private steps = 0;
  private depth = 0;

  constructor(
    private readonly system: System,
    private readonly arithmetic: Arithmetic,
  ) {}

  /** If `left` is a call, it is from now on rewritten to `right`. */
  assume(fact: Constraint, isCall: boolean): void {
    this.facts.push(fact);
    if (isCall && fact.kind === "equal") this.assumed.set(fact.left, fact.right);
    this.normal = new TermMap();
  }

  /** Undefined if that takes too long. */
  normalize(term: Term): Term | undefined {
    return this.bounded(() => this.normalForm(term));
  }

  /** Some or all of the terms that one step gives, at any place. */
  reducts(term: Term): Reduct[] {
    const found: Reduct[] = [];
    this.bounded(() => this.collect(term, (each) => each, found));
    return found;
  }

  /** Whether a rule of a higher priority applies to a term with normal arguments; undefined if that depends on the instance. */
  isPreempted(rule: Rule, term: Term): boolean | undefined {
    return this.bounded(() => this.preempts(rule, term));
  }

  /** Whether a comparison of two normal forms holds in all instances, in none, or that is open. */
  decide(claim: Constraint): boolean | undefined {
    const { system, arithmetic, facts } = this;
    if (claim.kind === "defined") return (system.cap(claim.term) === claim.term && !hasUnion(claim.term)) || undefined;
    const { left, right } = claim;
    const wanted = claim.kind === "equal";
    if (equal(left, right)) return wanted;
    if (!system.unification.mayUnify(system.cap(left), system.cap(right))) return !wanted;
    const truth = wanted ? system.primitives.valueOf(right) : undefined;
    const isTest = typeof truth === "boolean";
    const opposite: Constraint = isTest
      ? { kind: "equal", left, right: system.primitives.termOf(!truth) as Term }
      : { kind: wanted ? "distinct" : "equal", left, right };
    if (arithmetic.refutes([...facts, claim])) return false;
    if (arithmetic.hasValues(facts, [left, right]) && arithmetic.implies(facts, claim)) return true;
    const isDecidable = isTest
      ? arithmetic.isDecidable(facts, left)
      : [left, right].every((term) => arithmetic.isValue(facts, term));
    if (isDecidable) this.doubts.push([claim, opposite]);
    return undefined;
  }

  private bounded<T>(work: () => T): T | undefined {
    this.steps = this.depth = 0;
    try {
      return work();
    } catch (error) {
      if (error instanceof GaveUp) return undefined;
      throw error;
    }
  }

  private spend(term: Term): void {
    this.system.context.tick(8 + term.args.length);
    if (++this.steps > MOST_STEPS || term.size > LARGEST_TERM || this.depth > DEEPEST) throw new GaveUp();
  }

  private normalForm(given: Term): Term {
    const known = this.normal.get(given);
    if (known !== undefined) return known;
    this.depth++;
    let term = given;
    for (let next: Term | undefined = given; next !== undefined;) {
      this.spend(next);
      if (next.ground) {
        const value = this.system.reduce(next, GROUND_STEPS);
        if (value === undefined || value.size > LARGEST_TERM) throw new GaveUp();
        term = this.assumed.get(value) ?? value;
        break;
      }
      term = this.withNormalArguments(next);
      const assumed = this.assumed.get(term);
      next = assumed
        ? undefined
        : term.ground
          ? term
          : (this.evaluate(term) ?? this.stepsAt(term, true).next().value?.term);
      term = assumed ?? term;
    }
    this.depth--;
    this.normal.set(given, term);
    this.normal.set(term, term);
    return term;
  }

  /** The arguments in which steps are taken. The branches of a conditional wait for its test. */
  private activeIn(term: Term): readonly Term[] {
    return this.system.primitives.hookOf(term) === "KEQUAL.ite" ? term.args.slice(0, 1) : term.args;
  }

  private withNormalArguments(term: Term): Term {
    const active = this.activeIn(term);
    const args = term.args.map((arg, i) => (i < active.length ? this.normalForm(arg) : arg));
    return args.every((arg, i) => equal(arg, term.args[i])) ? term : this.system.context.build(term.op, args);
  }

  /** The step of a built-in with normal arguments. */
  private evaluate(term: Term): Term | undefined {
    const { system } = this;
    const { primitives } = system;
    if (!primitives.mayEvaluate(term)) return undefined;
    const hook = primitives.hookOf(term);
    const { args } = term;
    if (hook === "KEQUAL.ite") {
      const truth = this.truthOf(args[0]);
      return truth === undefined ? undefined : args[truth ? 1 : 2];
    }
    const tested = equalityTested(hook);
    if (tested !== undefined) {
      const same = this.decide({ kind: "equal", left: args[0], right: args[1] });
      return same === undefined ? undefined : primitives.termOf(same === tested);
    }
    // Other built-ins take arguments that are written differently to differ.
    const isSafe = /^(BOOL|INT)\./.test(hook ?? "") || args.every((arg) => system.cap(arg) === arg);
    const value = isSafe ? ifRunnable(() => system.evaluate(term)) : undefined;
    if (value !== undefined || !/^INT\.[lg][te]$/.test(hook ?? "")) return value;
    const truth = this.truthOf(term);
    return truth === undefined ? undefined : primitives.termOf(truth);
  }

  private truthOf(test: Term): boolean | undefined {
    const { primitives } = this.system;
    const value = primitives.valueOf(test);
    if (typeof value === "boolean") return value;
    const holds = (truth: boolean): boolean => {
      const right = primitives.termOf(truth);
      return right !== undefined && this.decide({ kind: "equal", left: test, right }) === true;
    };
    return holds(true) ? true : holds(false) ? false : undefined;
  }

  private collect(term: Term, around: (term: Term) => Term, found: Reduct[]): void {
    this.spend(term);
    this.depth++;
    const before = found.length;
    this.activeIn(term).forEach((arg, i) => {
      if (i > 0 && term.op.attributes.comm && equal(arg, term.args[i - 1])) return;
      this.collect(arg, (value) => around(this.system.context.build(term.op, term.args.with(i, value))), found);
    });
    const isInnermost = found.length === before;
    const value = this.assumed.get(term) ?? (isInnermost ? this.evaluate(term) : undefined);
    if (value !== undefined) found.push({ rule: undefined, term: around(value) });
    for (const step of this.stepsAt(term, isInnermost)) found.push({ rule: step.rule, term: around(step.term) });
    this.depth--;
  }

  /** The steps of rules at the top. `isInnermost` says that the arguments are normal. */
  private *stepsAt(term: Term, isInnermost: boolean): Generator<Reduct, undefined> {
    const { system } = this;
    let count = 0;
    for (const match of system.matches(term)) {
      const { rule } = match;
      if (++count > MOST_MATCHES) return;
      if (system.isFallback(rule)) {
        // In a longer sum another rule may come first, and a membership may let one match that does not here.
        const mayWait = !isInnermost || (!term.ground && term.op.attributes.assoc) || system.given.memberships?.length;
        if (mayWait || this.preempts(rule, term) !== false) continue;
      }
      for (const bindings of this.meet(rule, match.bindings)) {
        const result = bindings && match.replace(system.instance(rule.right, bindings));
        if (result && !(system.mayCollapse(rule.left) && equal(result, term))) yield { rule, term: result };
      }
    }
  }

  private preempts(rule: Rule, term: Term): boolean | undefined {
    const { system } = this;
    const matched = new Set<Rule>();
    let verdict: false | undefined = false;
    let count = 0;
    for (const match of system.matches(term)) {
      if (match.rule.priority >= rule.priority) break;
      for (const bindings of this.meet(match.rule, match.bindings)) {
        if (bindings !== undefined) return true;
        verdict = undefined;
      }
      if (++count > MOST_MATCHES) return undefined;
      // Modulo axioms, an instance may match in more ways.
      if (!hasAxioms(match.rule.left)) matched.add(match.rule);
    }
    if (verdict === undefined || term.ground) return verdict;
    const capped = system.context.build(
      term.op,
      term.args.map((arg) => system.cap(arg)),
    );
    const mayApply = (other: Rule): boolean =>
      other.priority < rule.priority && !matched.has(other) && system.unification.mayUnify(other.left, capped);
    return system.rulesFor(term.op).some(mayApply) ? undefined : false;
  }

  /** The values of all the rule's variables, for each way to meet its conditions. Undefined says that there may be others. */
  private *meet(rule: Rule, bindings: Substitution, index = 0): Generator<Substitution | undefined, void> {
    const { system } = this;
    const condition = rule.conditions.at(index);
    if (condition === undefined) return void (yield bindings);
    const instance = (term: Term): Term => this.normalForm(system.instance(term, bindings));
    const bound = bindersOf(rule).get(condition);
    if (bound === undefined || condition.kind !== "equal") {
      const holds = this.decide(mapConstraint(condition, instance));
      if (holds === false) return;
      for (const each of this.meet(rule, bindings, index + 1)) yield holds && each;
      return;
    }
    const subject = instance(condition.right);
    const known = variablesOf([condition.left]).filter((each) => !bound.includes(each));
    const equations = [
      ...known.map((left) => ({ left, right: instance(left) })),
      { left: condition.left, right: subject },
    ];
    let isMatched = false;
    for (const found of system.context.solveApart({ mode: "instance", equations, variables: bound })) {
      this.spend(subject);
      isMatched = true;
      const values = [...bindings.values, ...found.applyAll(bound)];
      yield* this.meet(rule, new Substitution([...bindings.variables, ...bound], values), index + 1);
    }
    // An instance of the subject may match where it does not, or in more ways.
    if (subject.concrete || (isMatched && !hasAxioms(condition.left))) return;
    if (system.unification.mayUnify(condition.left, system.cap(subject))) yield undefined;
  }
}
