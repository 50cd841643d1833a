import {
  apply,
  EunifyError,
  isVariable,
  Substitution,
  TermMap,
  variablesOf,
  type Context,
  type Term,
} from "@eunify/core";
import { keepsAll } from "@eunify/core/flat";
import { decide, truthOf } from "./decide.js";
import type { Equations, Rule } from "./equations.js";

/** A computation that yields those it depends on, and is sent their results. So it needs no call stack. */
type Task<T = Term> = Generator<Task, T, Term>;

/** How many ways to match or unify with one left side are looked at. */
const MOST_CASES = 64;

/** The evaluation of one call, innermost first, within a number of steps. */
export class Evaluation {
  private values: TermMap<Term> | undefined = undefined;
  /** The terms that right sides have built, and that may be undefined; and those that surely are. */
  private readonly doubtful: Term[] = [];
  private readonly bottoms = new Set<Term>();
  /** Either kind, in a branch that may not be taken. */
  private readonly inBranches: Term[] = [];

  constructor(
    private readonly equations: Equations,
    private steps: number,
    private readonly context: Context,
  ) {}

  /** The value of a call with normal arguments; the call itself if it has none yet, or the steps run out. */
  run(call: Term): Term {
    const { equations, context } = this;
    if (context.signature.definitionsOf(call.op).length === 0)
      return equations.builtins.evaluate(call, context) ?? call;
    const stack = [this.reduce(call)];
    let result = call;
    while (stack.length > 0) {
      if (this.steps < 0) return call;
      context.tick();
      const next = stack[stack.length - 1].next(result);
      if (next.done !== true) stack.push(next.value);
      else {
        stack.pop();
        result = next.value;
      }
    }
    // The value has to be undefined wherever a term on the way to it is.
    return this.bottoms.has(result) || keepsAll(result, this.doubtful) ? result : call;
  }

  private *reduce(call: Term): Task {
    const builtin = this.equations.builtins.evaluate(call, this.context);
    if (builtin !== undefined) return builtin;
    const values = (this.values ??= new TermMap());
    const known = values.get(call);
    if (known !== undefined) return known;
    // A call that comes up again within its own evaluation stays as it is.
    values.set(call, call);
    const value = yield* call.op.attributes.alias ? this.expand(call) : this.rewrite(call);
    values.set(call, value);
    return value;
  }

  private *expand(call: Term): Task {
    const rule = this.equations.rulesOf(call.op, this.context).at(0);
    if (rule?.parameters.every(isVariable) !== true) {
      throw new EunifyError("input", `the alias ${call.op.name} needs one equation, with variables as its arguments`);
    }
    this.steps--;
    const local = variablesOf([...rule.parameters, rule.right]).slice(rule.parameters.length);
    const values = [...call.args, ...local.map(({ sort }) => this.context.fresh(sort))];
    return yield this.instantiate(rule.right, new Substitution([...rule.parameters, ...local], values), true);
  }

  private *rewrite(call: Term): Task {
    const { context } = this;
    /** Rules that did not apply to the call, though they might to an instance. */
    let doubtful: Rule[] = [];
    let blocked = false;
    for (const rule of this.equations.rulesOf(call.op, context)) {
      if (!rule.parameters.every((parameter, i) => context.mayUnify(parameter, call.args[i], true))) continue;
      if (!rule.lemma) {
        for (const other of doubtful) blocked ||= other.priority < rule.priority && (yield* this.mayApply(other, call));
        if (blocked) continue;
        doubtful = [...doubtful.filter((other) => other.priority === rule.priority), rule];
      }
      const matchers = this.solve(rule, call, "instance");
      for (let n = 0, matcher; rule.determinate && n < MOST_CASES && (matcher = matchers.take()); n++) {
        if (matcher.constraints.length > 0 || (yield* this.holds(rule, matcher)) !== true) continue;
        return yield this.instantiate(rule.right, matcher, true);
      }
    }
    return call;
  }

  /** Whether the rule may apply to some instance of the call. */
  private *mayApply(rule: Rule, call: Term): Task<boolean> {
    const unifiers = this.solve(rule, call, "unify");
    for (let n = 0, unifier; (unifier = unifiers.take()); n++) {
      if (n === MOST_CASES || (yield* this.holds(rule, unifier)) !== false) return true;
    }
    return unifiers.status !== "complete";
  }

  private solve(rule: Rule, call: Term, mode: "instance" | "unify"): ReturnType<Context["solveApart"]> {
    this.steps -= 1 + Math.min(call.size >> 7, 1000);
    return this.context.solveApart({
      mode,
      equations: rule.parameters.map((left, i) => ({ left, right: call.args[i] })),
    });
  }

  private *holds(rule: Rule, substitution: Substitution): Task<boolean | undefined> {
    const count = this.doubtful.length;
    const verdict = yield* this.meets(rule, substitution);
    if (this.doubtful.splice(count).length === 0) return verdict;
    this.values = undefined;
    return verdict ? undefined : verdict;
  }

  private *meets({ conditions }: Rule, substitution: Substitution): Task<boolean | undefined> {
    let verdict: boolean | undefined = true;
    for (const condition of conditions) {
      let same: boolean | undefined;
      if (condition.kind !== "defined") {
        const left = yield this.instantiate(condition.left, substitution, true);
        const right = yield this.instantiate(condition.right, substitution, true);
        if (this.bottoms.has(left) || this.bottoms.has(right)) return false;
        same = decide(left, right, this.context);
      }
      if (same === undefined) verdict = undefined;
      else if (same !== (condition.kind === "equal")) return false;
    }
    return verdict;
  }

  /** The branches of an undecided conditional are not unfolded, or a recursive function would never stop. */
  private *instantiate(term: Term, substitution: Substitution, unfold: boolean): Task {
    const { context } = this;
    if (term.op.kind !== "symbol") return substitution.get(term) ?? term;
    const nature = context.natureOf(term);
    const args: Term[] = [];
    for (const arg of term.args) {
      const inBranch = nature === "conditional" && args.length > 0;
      const truth = inBranch ? truthOf(args[0]) : undefined;
      if (truth !== undefined) return yield this.instantiate(term.args[truth ? 1 : 2], substitution, unfold);
      const value = yield this.instantiate(arg, substitution, unfold && !inBranch);
      if (unfold && !inBranch && this.bottoms.has(value)) return value;
      args.push(value);
    }
    const isCall = nature === "function" || nature === "conditional";
    if (!isCall && !term.op.attributes.alias) return this.noted(context.build(term.op, args), unfold);
    const call = apply(term.op, args);
    if (isCall && !unfold) {
      const value = this.equations.builtins.evaluate(call, context) ?? call;
      return value !== call &&
        keepsAll(
          value,
          this.inBranches.filter((part) => keepsAll(call, [part])),
        )
        ? value
        : this.noted(call, false);
    }
    const value = yield this.reduce(call);
    return value === call ? this.noted(call, true) : value;
  }

  private noted(term: Term, needed: boolean): Term {
    const defined = this.context.isDefined(term);
    if (!needed && !defined) this.inBranches.push(term);
    else if (defined === undefined) this.doubtful.push(term);
    else if (!defined) this.bottoms.add(term);
    return term;
  }
}
