import type { Decider } from "@eunify/conditions";
import {
  equal,
  mapConstraint,
  termsOf,
  transform,
  variable,
  variablesOf,
  type Constraint,
  type Operator,
  type Term,
} from "@eunify/core";
import { canonical } from "@eunify/rewrite";
import { differences } from "./differences.js";
import type { KFunction } from "./functions.js";
import { caseOf, neededCalls, type Goal } from "./goal.js";
import { instantiate, isAmbiguous, type Form } from "./patterns.js";
import { Splitter } from "./split.js";
import type { Tools } from "./tools.js";
import { findConflict, type Conflict } from "./witness.js";

export type Outcome =
  /** `recursive`: the proof may have unfolded the function's own recursion. */
  | { readonly kind: "apart" | "joined"; readonly recursive: boolean }
  | { readonly kind: "conflict"; readonly conflict: Conflict }
  /** `goal` is a case that was not proved; there is none if only some of the unifiers were found, and those are proved. */
  | { readonly kind: "open"; readonly goal?: Goal; readonly stuckAt?: Operator; readonly needsSmt: boolean };

/** In the units of `Work`. */
const WORK = { pair: 5000, proof: 1500, lastTry: 300 };
const MOST_STEPS = 10;
const MOST_OPEN_CASES = 4;

/** Judges two equations of one priority, or one against itself. Each side has the forms of one equation. */
export class Pair {
  private readonly splitter: Splitter;
  private needsSmt = false;
  private overlaps = false;
  private recursive = false;
  /** Whether all unifiers were found. */
  private isComplete = true;

  constructor(
    private readonly tools: Tools,
    private readonly owner: KFunction,
    private readonly sides: readonly [readonly Form[], readonly Form[]],
    private readonly higher: readonly Form[],
  ) {
    const { context, calls, patterns, values } = tools;
    this.splitter = new Splitter(context, calls, patterns, values, (constraints) => this.refutes(constraints));
  }

  /** A `brief` look takes a fifth of the work. */
  judge(brief: boolean): Outcome {
    const { work, runner } = this.tools;
    let open: Goal | undefined;
    runner.stuckAt = undefined;
    const outcome = work.within(brief ? WORK.pair / 5 : WORK.pair, (): Outcome | undefined => {
      for (const goal of this.goals()) {
        const outcome = this.settle(goal);
        if (outcome === "proved") continue;
        if ("start" in outcome) return { kind: "conflict", conflict: outcome };
        open ??= outcome;
      }
      const conflict = this.isComplete ? undefined : this.conflictIn(this.sides.flat().map(anyCallOf), "quick");
      if (conflict !== undefined) return { kind: "conflict", conflict };
      return open || !this.isComplete
        ? undefined
        : { kind: this.overlaps ? "joined" : "apart", recursive: this.recursive };
    });
    return outcome ?? { kind: "open", goal: open, stuckAt: runner.stuckAt, needsSmt: this.needsSmt };
  }

  /** Proves a goal, or finds a conflict in it, or else gives a case that stays open. The cheap attempts come first. */
  private settle(goal: Goal): "proved" | Conflict | Goal {
    const openCases = (goals: readonly Goal[], steps: number): readonly Goal[] =>
      this.tools.work.within(WORK.proof, () => take(this.openCases(goals, steps), MOST_OPEN_CASES)) ?? goals;
    const plain = openCases([goal], 0);
    const quick = this.conflictIn(plain, "quick");
    if (quick !== undefined || plain.length === 0) return quick ?? "proved";
    const deep = openCases(plain.length < MOST_OPEN_CASES ? plain : [goal], MOST_STEPS);
    if (deep.length === 0) return "proved";
    const agrees = (each: Goal): boolean =>
      this.tools.work.within(WORK.lastTry, () => this.agree(each, this.tools.results)) === true;
    if (plain.length < MOST_OPEN_CASES && plain.every(agrees)) {
      this.overlaps = true;
      return "proved";
    }
    return this.conflictIn(plain, "thorough") ?? this.conflictIn(deep, "quick") ?? plain[0];
  }

  /** One for each way in which the left sides overlap, but for those that leave no choice of result. */
  private goals(): Goal[] {
    const { patterns, context, calls, values } = this.tools;
    const goals: Goal[] = [];
    for (const [i, one] of this.sides[0].entries()) {
      for (const [j, other] of this.sides[1].entries()) {
        if (one.equation === other.equation && (j < i || (j === i && !isAmbiguous(one)))) continue;
        if (!patterns.mayUnify(one.args, other.args)) continue;
        const renamed = [patterns.rename(one, 1), patterns.rename(other, 2)];
        const { meetings, isComplete } = patterns.unify(renamed[0].args, renamed[1].args);
        this.isComplete &&= isComplete;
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

  /** The cases of some goals that are not proved with at most `steps` steps in its results. */
  private *openCases(goals: readonly Goal[], steps: number): Generator<Goal, void> {
    const { patterns, context, calls, work } = this.tools;
    const waiting = goals.map((goal): [Goal, number] => [goal, steps]);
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
        const [first, second] = each.results.map((result) => patterns.evaluate(result));
        const goal = { ...each, args, higher, results: [first, second] as const };
        const isRecursive = calls.recursiveIn(each.results, this.owner).length > 0;
        if (this.agree(goal, this.tools.opaque)) {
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

  private agree({ given, results }: Goal, decider: Decider): boolean {
    const { context } = this.tools;
    const [first, second] = results;
    const areEqual = ([left, right]: readonly [Term, Term]): boolean =>
      this.refutes([...given, { kind: "distinct", left, right }], decider);
    const differ = (left: Term, right: Term): boolean =>
      this.refutes([...given, { kind: "equal", left, right }], decider);
    const parts = differences(first, second, differ);
    if (!parts.every(areEqual) && (parts[0][0] === first || !areEqual(results))) return false;
    // `1 /Int 0` differs from nothing, and yet does not agree with 1.
    const [ones, others] = results.map((each) => neededCalls([each], context));
    const partial = [...ones, ...others].filter(
      (call) =>
        context.isDefined(call) !== true && ![ones, others].every((all) => all.some((each) => equal(each, call))),
    );
    const wanted = partial.map((term): Constraint => ({ kind: "defined", term }));
    return wanted.length === 0 || decider.implies(given, wanted).proved;
  }

  private refutes(constraints: readonly Constraint[], decider = this.tools.conditions): boolean {
    this.tools.work.spend();
    const { proved, needsSmt } = decider.refutes(constraints);
    this.needsSmt ||= needsSmt;
    return proved;
  }

  private conflictIn(goals: readonly Goal[], search: "quick" | "thorough"): Conflict | undefined {
    if (this.sides.some(([{ equation }]) => equation.symbolic)) return undefined;
    for (const goal of goals) {
      const conflict = findConflict(goal, this.sides, this.higher, this.tools, search);
      if (conflict !== undefined) return conflict;
    }
    return undefined;
  }
}

/** For a search that has only one left side to go by. */
function anyCallOf({ args, conditions, right }: Form): Goal {
  const defined = args.map((term): Constraint => ({ kind: "defined", term }));
  return { args, given: [...defined, ...conditions], results: [right, variable("VarOther", right.sort)], higher: [] };
}

function take<T>(items: Iterable<T>, count: number): T[] {
  const taken: T[] = [];
  for (const item of items) if (taken.push(item) === count) break;
  return taken;
}
