import {
  equal,
  mapConstraint,
  termsOf,
  transform,
  variablesOf,
  type Constraint,
  type Context,
  type Operator,
  type Term,
} from "@eunify/core";
import type { Decider } from "@eunify/conditions";
import { canonical } from "@eunify/rewrite";
import type { Calls } from "./calls.js";
import type { Examples } from "./examples.js";
import type { KFunction } from "./functions.js";
import { caseOf, differences, type Goal } from "./goal.js";
import { instantiate, isAmbiguous, type Form, type Patterns } from "./patterns.js";
import type { Conflict, Runner } from "./run.js";
import { Splitter } from "./split.js";
import type { Values } from "./values.js";
import type { Work } from "./work.js";

/** What all pairs of one definition share. */
export interface Tools {
  readonly context: Context;
  readonly decider: Decider;
  readonly calls: Calls;
  readonly values: Values;
  readonly examples: Examples;
  readonly patterns: Patterns;
  readonly runner: Runner;
  readonly work: Work;
}

export type Outcome =
  /** `recursive`: the proof may have unfolded the function's own recursion. */
  | { readonly kind: "apart" | "joined"; readonly recursive: boolean }
  | { readonly kind: "conflict"; readonly conflict: Conflict }
  /** `goal` is a case that was not proved; there is none if the unifiers could not be found. */
  | { readonly kind: "open"; readonly goal?: Goal; readonly stuckAt?: Operator; readonly needsSmt: boolean };

/** In the units of `Work`. */
const WORK = { pair: 6000, proof: 2000, witness: 800 };
const MOST_STEPS = 10;
const MOST_OPEN_CASES = 6;
const MOST_CALLS = 60;

/** Judges two equations of one priority, or one against itself. Each side has the forms of one equation. */
export class Pair {
  private readonly splitter: Splitter;
  private needsSmt = false;
  private overlaps = false;
  private recursive = false;

  constructor(
    private readonly tools: Tools,
    private readonly owner: KFunction,
    private readonly sides: readonly [readonly Form[], readonly Form[]],
    private readonly higher: readonly Form[],
  ) {
    const { context, calls, patterns, values } = tools;
    this.splitter = new Splitter(context, calls, patterns, values, (constraints) => this.refutes(constraints));
  }

  judge(): Outcome {
    const { work, runner } = this.tools;
    let open: Goal | undefined;
    runner.stuckAt = undefined;
    const outcome = work.within(WORK.pair, (): Outcome | undefined => {
      const goals = this.goals();
      if (goals === undefined) return undefined;
      for (const goal of goals) {
        // A conflict is mostly found at once, and a proof that has to fail is slow.
        const unproved = work.within(WORK.proof, () => take(this.openCases(goal, 0), MOST_OPEN_CASES)) ?? [goal];
        const quick = this.witness(unproved);
        if (quick !== undefined) return quick;
        const deeper = () => take(this.openCasesOf(unproved, MOST_STEPS), MOST_OPEN_CASES);
        const left = unproved.length === MOST_OPEN_CASES ? unproved : (work.within(WORK.proof, deeper) ?? unproved);
        if (left.length === 0) continue;
        open ??= unproved[0];
        const found = left === unproved ? undefined : this.witness(left);
        if (found !== undefined) return found;
      }
      return open ? undefined : { kind: this.overlaps ? "joined" : "apart", recursive: this.recursive };
    });
    return outcome ?? { kind: "open", goal: open, stuckAt: runner.stuckAt, needsSmt: this.needsSmt };
  }

  /** One for each way in which the left sides overlap, but for those that leave no choice of result. */
  private goals(): Goal[] | undefined {
    const { patterns, context, calls, values } = this.tools;
    const goals: Goal[] = [];
    for (const [i, one] of this.sides[0].entries()) {
      for (const [j, other] of this.sides[1].entries()) {
        if (one.equation === other.equation && (j < i || (j === i && !isAmbiguous(one)))) continue;
        if (!patterns.mayUnify(one.args, other.args)) continue;
        const renamed = [patterns.rename(one, 1), patterns.rename(other, 2)];
        const meetings = patterns.unify(renamed[0].args, renamed[1].args);
        if (meetings === undefined) return undefined;
        const named = variablesOf([...one.args, ...other.args]).map(({ sort }) => sort);
        for (const { bindings, constraints } of meetings) {
          const [first, second] = renamed.map((form) => instantiate(form, bindings));
          // Two sorts may have only an empty one in common.
          const isVoid = ({ sort }: Term): boolean => !named.includes(sort) && values.isEmpty(sort);
          if (variablesOf(first.args).some(isVoid)) continue;
          const [a, b] = [canonical(first.right, context), canonical(second.right, context)];
          if (equal(a, b)) {
            this.overlaps ||= one !== other;
            continue;
          }
          const conditions = [...first.conditions, ...second.conditions];
          const given = [...constraints, ...conditions.map((each) => mapConstraint(each, (term) => this.pure(term)))];
          const higher = this.higher.filter((form) => patterns.mayUnify(form.args, first.args));
          const tests = [...conditions, ...higher.flatMap((form) => form.conditions)].flatMap(termsOf);
          this.recursive ||= calls.recursiveIn(tests, this.owner).length > 0;
          goals.push({ args: first.args, given, results: [this.pure(a), this.pure(b)], higher });
        }
      }
    }
    return goals;
  }

  /** Two impure calls need not agree, so each is an unknown of its own. */
  private pure(term: Term): Term {
    const { calls, patterns } = this.tools;
    return transform([term], {
      enter: (part) => (part.concrete ? part : calls.isImpure(part.op) ? patterns.fresh(part.sort) : undefined),
    })[0];
  }

  private *openCasesOf(goals: readonly Goal[], steps: number): Generator<Goal, void> {
    for (const goal of goals) yield* this.openCases(goal, steps);
  }

  /** The cases of a goal that are not proved with at most `steps` steps in its results. */
  private *openCases(whole: Goal, steps: number): Generator<Goal, void> {
    const { patterns, context, calls, work } = this.tools;
    const waiting: [Goal, number][] = [[whole, steps]];
    for (let next = waiting.pop(); next !== undefined; next = waiting.pop()) {
      const [raw, left] = next;
      work.spend();
      const meetings = raw.given.length === 0 ? undefined : patterns.simplify(raw.given);
      for (const each of meetings?.map(({ bindings, constraints }) => caseOf(raw, bindings, [...constraints])) ?? [
        raw,
      ]) {
        if (each.given.length > 0 && this.refutes(each.given)) continue;
        const args = each.args.map((arg) => canonical(arg, context));
        const higher = each.higher.filter((form) => patterns.mayUnify(form.args, args));
        const goal = { ...each, args, higher, results: [this.value(each, 0), this.value(each, 1)] as const };
        const isRecursive = calls.recursiveIn(each.results, this.owner).length > 0;
        if (this.agree(goal)) {
          this.overlaps = true;
          this.recursive ||= isRecursive;
        } else if (higher.length > 0) {
          for (const part of this.splitter.byPriority({ ...goal, results: each.results })) waiting.push([part, left]);
        } else {
          const parts = left > 0 ? this.splitter.byResult(goal) : undefined;
          this.recursive ||= isRecursive;
          if (parts === undefined) yield goal;
          else for (const part of parts) waiting.push([part, left - 1]);
        }
      }
    }
  }

  private value({ results }: Goal, side: 0 | 1): Term {
    return this.tools.context.resolve(results[side]);
  }

  private agree({ given, results }: Goal): boolean {
    const [first, second] = results;
    const areEqual = ([left, right]: readonly [Term, Term]): boolean =>
      this.refutes([...given, { kind: "distinct", left, right }]);
    const parts = differences(first, second);
    return parts.every(areEqual) || (parts[0][0] !== first && areEqual(results));
  }

  private refutes(constraints: readonly Constraint[]): boolean {
    this.tools.work.spend();
    const { proved, needsSmt } = this.tools.decider.refutes(constraints);
    this.needsSmt ||= needsSmt;
    return proved;
  }

  /** Runs some calls of each case. */
  private witness(goals: readonly Goal[]): Outcome | undefined {
    const { decider, examples, runner, work } = this.tools;
    if (this.sides.some(([{ equation }]) => equation.symbolic)) return undefined;
    for (const { args, given, results } of goals) {
      const wanted: Constraint[] = [...given, { kind: "distinct", left: results[0], right: results[1] }];
      const variables = variablesOf(args);
      const sources = [() => decider.models(wanted, variables), () => examples.combinations(variables, MOST_CALLS)];
      for (const source of sources) {
        const conflict = work.within(WORK.witness, () => {
          let tried = 0;
          for (const model of source()) {
            const found = runner.conflict(model.applyAll(args), this.sides, this.higher);
            if (found !== undefined || ++tried === MOST_CALLS) return found;
          }
          return undefined;
        });
        if (conflict !== undefined) return { kind: "conflict", conflict };
      }
    }
    return undefined;
  }
}

function take<T>(items: Iterable<T>, count: number): T[] {
  const taken: T[] = [];
  for (const item of items) if (taken.push(item) === count) break;
  return taken;
}
