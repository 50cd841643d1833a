import {
  decompose,
  EunifyError,
  isSubsort,
  type Constraint,
  type Membership,
  type Problem,
  type Step,
  type Term,
  type Theory,
  type Unifier,
} from "@eunify/core";
import { Agenda, prepend, split, type List, type Postponed } from "./agenda.js";
import { Choice, type Run } from "./choice.js";
import { blame, guarded } from "./claims.js";
import { isShown, reviewConstraints } from "./constraints.js";
import type { SearchContext } from "./context.js";
import { matchingStep } from "./match/step.js";
import { COMBINATOR, PairQueue } from "./pairs.js";
import { Scope } from "./scope.js";
import { startOf } from "./start.js";
import type { Tracer } from "./trace.js";

/** How many waiting pairs are stepped again before a choice, and how many are solved jointly. */
const LOOKAHEAD = 16;
const MAX_JOINT = 64;
const FAILURES_PER_PAUSE = 64;
const NO_CONSTRAINTS: readonly Constraint[] = [];

/** What is left to do for the present branch. */
const enum Outcome {
  Continue,
  Backtrack,
  Solved,
}

/** Depth-first search with backtracking. Memory follows the number of open choices. */
export class Search {
  readonly scope: Scope;
  /** Whether it is certain, once there is an answer, that no answer is an instance of another. */
  irredundant = true;
  private readonly queue: PairQueue;
  private readonly choices: Choice[] = [];
  private mustBacktrack = false;
  private reviewedVersion = -1;
  private reviewedConstraints: List<Constraint> = undefined;

  /** A search `apart` serves another: it assumes that its terms are defined. */
  constructor(
    readonly context: SearchContext,
    problem: Omit<Problem, "signature">,
    apart: boolean,
    private readonly tracer?: Tracer,
  ) {
    this.scope = new Scope(context, apart);
    this.queue = new PairQueue(context, tracer, !apart);
    const start = startOf(problem, this.scope, context, apart, tracer !== undefined);
    // Answers that differ only in variables that are left out may be instances of each other.
    if (this.scope.leavesOut) this.irredundant = false;
    tracer?.start(start.left, start.right);
    const mayMatch = tracer === undefined && (problem.mode ?? "unify") !== "unify" && !this.scope.hasCalls;
    const step = mayMatch ? matchingStep(start, context) : undefined;
    if (step === undefined) this.queue.add(start);
    else {
      this.queue.add({ left: [], right: [], constraints: start.constraints });
      this.mustBacktrack = this.carryOut(step, undefined, start.left[0], start.right[0]) === Outcome.Backtrack;
    }
  }

  get isExhausted(): boolean {
    return this.mustBacktrack && this.choices.length === 0;
  }

  /** Runs to the next solved state, or to the end, or for a short while. */
  advance(): "answer" | "end" | "pause" {
    for (let failures = 0; ;) {
      if (this.mustBacktrack) {
        if (this.choices.length === 0) return "end";
        if (++failures > FAILURES_PER_PAUSE || !this.nextAlternative()) return "pause";
        continue;
      }
      const depth = this.choices.length;
      const outcome = this.queue.drain() ? this.schedule() : Outcome.Backtrack;
      if (outcome === Outcome.Continue) continue;
      this.mustBacktrack = true;
      if (this.choices.length === depth) this.queue.progress.reset();
      if (outcome === Outcome.Backtrack) continue;
      this.tracer?.emit("answer", COMBINATOR);
      return "answer";
    }
  }

  /** The answer that `advance` has just reached. */
  snapshot(): Unifier {
    const { constraints } = this.queue.agenda;
    if (constraints === undefined) return this.scope.snapshot(NO_CONSTRAINTS);
    return this.scope.snapshot(
      split(constraints)[0]
        .filter((each) => isShown(each, this.context))
        .reverse(),
    );
  }

  /** After an answer: the family that the next answers come from, if they have just begun to look many. */
  openRun(): Run | undefined {
    return this.choices.at(-1)?.openRun(this.context.store);
  }

  /** With no deterministic pair left, starts on whatever comes next by priority. */
  private schedule(): Outcome {
    const { agenda } = this.queue;
    if (agenda.isEmpty) return Outcome.Solved;
    const { version } = this.context.store;
    if (agenda.constraints && (agenda.constraints !== this.reviewedConstraints || version !== this.reviewedVersion)) {
      const result = reviewConstraints(this.queue, this.context, this.tracer);
      if (result !== "stable") return result === "failed" ? Outcome.Backtrack : Outcome.Continue;
      this.reviewedConstraints = agenda.constraints;
      this.reviewedVersion = version;
    }
    if (this.requeue()) return Outcome.Continue;
    const { recursive, branching } = agenda;
    if (recursive !== undefined) {
      agenda.recursive = recursive.tail;
      return this.resume(recursive.head);
    }
    if (branching !== undefined) {
      agenda.branching = branching.tail;
      return this.resume(branching.head);
    }
    if (agenda.deferred !== undefined) return this.solveJointly("deferred");
    if (agenda.memberships !== undefined) return this.settleSorts();
    return agenda.deferredLast === undefined ? Outcome.Solved : this.solveJointly("deferredLast");
  }

  /** New bindings may have made a waiting pair deterministic, or impossible. */
  private requeue(): boolean {
    const { agenda } = this.queue;
    agenda.deferredLast = this.withoutStale(agenda.deferredLast, LOOKAHEAD);
    agenda.deferred = this.withoutStale(agenda.deferred, LOOKAHEAD);
    agenda.branching = this.withoutStale(agenda.branching, LOOKAHEAD);
    agenda.recursive = this.withoutStale(agenda.recursive, LOOKAHEAD);
    return !this.queue.isEmpty;
  }

  /** Stepping the stale ones among the first `count` puts them back in front, so those behind are not touched. */
  private withoutStale(list: List<Postponed>, count: number): List<Postponed> {
    if (list === undefined || count === 0) return list;
    const { head } = list;
    const tail = this.withoutStale(list.tail, count - 1);
    if (head.version === this.context.store.version || head.version === "any") {
      return tail === list.tail ? list : { head, tail };
    }
    this.queue.push(head.left, head.right);
    return tail;
  }

  private resume({ left, right, step, theory }: Postponed): Outcome {
    this.tracer?.focus(left, right);
    if (step.kind !== "recurse") return this.carryOut(step, theory, left, right);
    const next = guarded(theory as Theory, step.run);
    return this.queue.take(next, left, right, theory) ? Outcome.Continue : Outcome.Backtrack;
  }

  private solveJointly(priority: "deferred" | "deferredLast"): Outcome {
    const { agenda } = this.queue;
    const [candidates, rest] = split(agenda[priority], MAX_JOINT);
    const [{ left, right, theory, step: deferral }] = candidates;
    const joint = candidates.filter((each) => each.left.op === left.op);
    const others = candidates.filter((each) => each.left.op !== left.op);
    agenda[priority] = prepend(others, rest);
    const step = guarded(theory as Theory, () => {
      const answer = theory?.solve?.(left.op, joint, this.context);
      if (answer === undefined || answer.kind === "defer") throw new Error("it deferred a pair and did not solve it");
      return answer;
    });
    for (const equation of (step.kind === "branch" && step.remaining?.toReversed()) || []) {
      agenda.postpone({ left: equation.left, right: equation.right, theory, step: deferral, version: -1 });
    }
    this.tracer?.focus(left, right);
    return this.carryOut(step, theory, left, right);
  }

  private settleSorts(): Outcome {
    const { context, queue } = this;
    const open = split(queue.agenda.memberships)[0]
      .reverse()
      .map(({ term, sort }) => ({ term: context.resolve(term), sort }))
      .filter(({ term, sort }) => !isSubsort(term.sort, sort));
    queue.agenda.memberships = undefined;
    if (open.length === 0) return Outcome.Continue;
    const { settler } = context.claims;
    const asConstraint = ({ term, sort }: Membership): Constraint => ({
      kind: "equal",
      left: term,
      right: context.fresh(sort),
    });
    const step =
      (settler && guarded(settler, () => settler.settle?.(open, context))) ??
      decompose([], [], "sort", open.map(asConstraint));
    const [{ term, sort }] = open;
    return this.carryOut(step, settler, this.tracer ? context.fresh(sort) : term, term);
  }

  private carryOut(step: Step, theory: Theory | undefined, left: Term, right: Term): Outcome {
    if (step.kind !== "branch")
      return this.queue.take(step, left, right, theory) ? Outcome.Continue : Outcome.Backtrack;
    const { store } = this.context;
    const { agenda } = this.queue;
    this.tracer?.step(theory?.name ?? COMBINATOR, left, right, step);
    // The promise is about the pair's variables, so these must all be the caller's, and nothing else may interfere.
    if (step.irredundant !== true || this.choices.length > 0 || !agenda.isEmpty || store.created > 0) {
      this.irredundant = false;
    }
    if (typeof step.alternatives?.[Symbol.iterator] !== "function") {
      throw new EunifyError("plugin", `the theory ${theory?.name} gave a branch without alternatives`);
    }
    const alternatives = step.alternatives[Symbol.iterator]();
    const saved = new Agenda().copyFrom(agenda);
    this.choices.push(new Choice(alternatives, theory, left, step.solved === true, saved, store.mark()));
    return Outcome.Backtrack;
  }

  /** False if the theory is still looking. */
  private nextAlternative(): boolean {
    const { choices, queue, context, tracer } = this;
    const choice = choices[choices.length - 1];
    const { theory } = choice;
    const { store } = context;
    store.undo(choice.mark);
    queue.clear();
    context.tick();
    try {
      const next = choice.alternatives.next();
      if (next.done === true) {
        tracer?.exhaust(choices.length, theory?.name ?? COMBINATOR);
        return choices.pop() !== undefined;
      }
      if (next.value === undefined) return false;
      queue.agenda.copyFrom(choice.agenda);
      const { left, right, family } = next.value;
      const solved = (choice.solved || family?.solved === true) && tracer === undefined;
      choice.note(solved, family);
      if (solved) store.bindSolved(left, right, choice.solved);
      else queue.addFrom(choice.source, next.value);
    } catch (thrown) {
      throw theory === undefined ? thrown : blame(theory, thrown);
    }
    if (tracer !== undefined) {
      tracer.depth = choices.length;
      tracer.emit("alternative", theory?.name ?? COMBINATOR);
    }
    this.mustBacktrack = false;
    return true;
  }
}
