import {
  branch,
  equal,
  EunifyError,
  fail,
  isSubsort,
  isVariable,
  type Alternative,
  type FailureReason,
  type Step,
  type Term,
  type Theory,
} from "@eunify/core";
import type { Node } from "@eunify/core/engine";
import { Agenda, type Postponed } from "./agenda.js";
import { blame, Rank } from "./claims.js";
import { collapseEither } from "./collapse.js";
import type { SearchContext } from "./context.js";
import { solveCycle } from "./cycle.js";
import { lift } from "./lift.js";
import { cutCycles } from "./occurs.js";
import { Progress } from "./progress.js";
import type { Store } from "./store.js";
import type { Tracer } from "./trace.js";

export const COMBINATOR = "combinator";

/**
 * The deterministic part of the search: it works off pairs until one fails or only the agenda is left.
 *
 * It goes in rounds. First come bindings and free operators, with no occurs check. Then one check covers all the new
 * bindings. Then the other theories, which look through bindings and so need them acyclic, step their pairs.
 */
export class PairQueue {
  readonly agenda = new Agenda();
  readonly progress: Progress;
  private readonly store: Store;
  /** Each pair is two entries, the left side on top. */
  private readonly stack: Term[] = [];
  private readonly waiting: Node[] = [];
  private round = 0;

  constructor(
    private readonly context: SearchContext,
    private readonly tracer: Tracer | undefined,
    private readonly definedness: boolean,
  ) {
    this.store = context.store;
    this.progress = new Progress(context.store, context.claims);
  }

  get isEmpty(): boolean {
    return this.stack.length === 0;
  }

  push(left: Term, right: Term): void {
    this.stack.push(right, left);
  }

  add({ left, right, constraints }: Alternative): void {
    for (let i = left.length - 1; i >= 0; i--) if (left[i] !== right[i]) this.stack.push(right[i], left[i]);
    if (constraints === undefined) return;
    for (const head of constraints) this.agenda.constraints = { head, tail: this.agenda.constraints };
  }

  /** `add` for what a theory made of a pair: from under a pattern or a conditional, it has yet to be lifted. */
  addFrom(source: Term | undefined, alternative: Alternative): void {
    const claim = source && this.context.claims.of(source.op);
    const hidden = claim !== undefined && (claim.guards || claim.rank === Rank.Pattern);
    this.add(hidden ? lift(alternative, this.context, this.definedness) : alternative);
  }

  clear(): void {
    while (this.stack.length > 0) this.stack.pop();
    while (this.waiting.length > 0) this.waiting.pop();
  }

  /** False if a pair failed. */
  drain(): boolean {
    while (this.stack.length > 0) {
      if (!this.solveSyntactically()) return false;
      if (this.store.unchecked.length > 0 && !this.breakCycles()) return false;
      if (this.waiting.length > 0 && !this.consultTheories()) return false;
    }
    return true;
  }

  /** Carries out a step if it is deterministic, and otherwise puts it in `later` or on the agenda. */
  take(step: Step, left: Term, right: Term, theory: Theory | undefined, later?: Postponed[]): boolean {
    switch ((step as Step | undefined)?.kind) {
      case "fail":
      case "decompose":
        this.tracer?.step(theory?.name ?? COMBINATOR, left, right, step);
        if (step.kind === "decompose") this.addFrom(left, step);
        return step.kind === "decompose";
      case "recurse":
      case "branch":
      case "defer": {
        const postponed = { left, right, theory, step, version: this.store.version };
        if (later === undefined) this.agenda.postpone(postponed);
        else later.push(postponed);
        return true;
      }
      default:
        throw new EunifyError("plugin", `the theory ${theory?.name} gave something that is not a step`);
    }
  }

  private solveSyntactically(): boolean {
    const { stack, store, tracer } = this;
    this.round = store.newStamp();
    while (stack.length > 0) {
      this.context.tick();
      const first = stack.pop() as Term;
      const second = stack.pop() as Term;
      const left = store.deref(first);
      const right = store.deref(second);
      tracer?.focus(first, second, left, right);
      if (left === right) continue;
      if (isVariable(left)) {
        if (!this.bind(left, right)) return false;
      } else if (!(isVariable(right) ? this.bind(right, left) : this.meet(left, right))) return false;
    }
    return true;
  }

  private meet(first: Node, second: Node): boolean {
    const { claims } = this.context;
    if (first.op !== second.op) {
      const leftRank = claims.of(first.op).rank;
      const rightRank = claims.of(second.op).rank;
      if (leftRank <= Rank.Rigid && rightRank <= Rank.Rigid) return this.refuse("clash", first, second);
      if (leftRank >= rightRank) this.waiting.push(first, second);
      else this.waiting.push(second, first);
      return true;
    }
    const left = this.representative(first);
    const right = this.representative(second);
    if (equal(left, right)) return true;
    if (left.op.kind === "fixed") return this.refuse("clash", left, right);
    // Merging the two makes a round linear on shared terms, and makes it end on cyclic ones.
    if (!left.ground) this.merge(left, right);
    else if (!right.ground) this.merge(right, left);
    const { rank, theory } = claims.of(left.op);
    if (rank === Rank.Free) return this.take(this.ask(theory, left, right), left, right, theory);
    this.waiting.push(left, right);
    return true;
  }

  private merge(node: Node, into: Node): void {
    node.stamp = this.round;
    node.link = into;
  }

  private representative(start: Node): Node {
    let node = start;
    while (node.stamp === this.round && !node.ground) {
      const next = node.link as Node;
      if (next.stamp === this.round && !next.ground) node.link = next.link;
      node = next;
    }
    return node;
  }

  private bind(variable: Node, value: Node): boolean {
    const { claims, pruner } = this.context;
    if (isVariable(value)) return this.bindVariables(variable, value);
    const { rank } = claims.of(value.op);
    if (rank === Rank.Pattern) return this.waiting.push(value, variable) > 0;
    if (!isSubsort(value.sort, variable.sort)) {
      if (!pruner.mayHaveSort(value, variable.sort)) return this.refuse("sort", variable, value);
      const mustCollapse = rank === Rank.Collapsing && !pruner.fits(value.op, variable.sort);
      if (mustCollapse || rank >= Rank.Cancelling) return this.waiting.push(value, variable) > 0;
      this.demandSort(variable);
    }
    return this.assign(variable, value);
  }

  private bindVariables(left: Node, right: Node): boolean {
    if (isSubsort(right.sort, left.sort)) return this.assign(left, right);
    if (isSubsort(left.sort, right.sort)) return this.assign(right, left);
    const { sorts } = this.context.signature;
    if (!sorts.overlap(left.sort, right.sort)) return this.refuse("sort", left, right);
    const common = sorts.commonSubsorts(left.sort, right.sort);
    if (common.length === 1 && !sorts.hasUnnamedOverlap(left.sort, right.sort)) {
      // There is nothing to choose, and other theories prune better for knowing the sort now.
      const shared = this.store.fresh(common[0]);
      return this.assign(left, shared) && this.assign(right, shared);
    }
    this.demandSort(left);
    return this.assign(left, right);
  }

  private demandSort(variable: Node): void {
    this.agenda.memberships = { head: { term: variable, sort: variable.sort }, tail: this.agenda.memberships };
  }

  private assign(variable: Node, value: Node): true {
    this.tracer?.emit("bind", COMBINATOR, "bind", { left: variable, right: value });
    this.store.bind(variable, value);
    return true;
  }

  private refuse(reason: FailureReason, left: Term, right: Term): false {
    this.tracer?.step(COMBINATOR, left, right, fail(reason));
    return false;
  }

  private breakCycles(): boolean {
    const cuts = cutCycles(this.store);
    if (cuts === undefined) return true;
    const later: Postponed[] = [];
    for (const { left, right } of cuts) {
      this.tracer?.focus(left, right);
      const value = this.context.resolve(right);
      const step = solveCycle(left, value, this.context);
      const owner = step.kind === "defer" ? this.context.claims.of(value.op).theory : undefined;
      if (!this.take(step, owner ? value : left, owner ? left : value, owner, later)) return false;
    }
    // Stepping a cycle again would bind it and cut it again, and so two of them could keep each other stale for ever.
    for (const postponed of later) this.agenda.postpone({ ...postponed, version: "any" });
    return true;
  }

  private consultTheories(): boolean {
    const { waiting, context } = this;
    const later: Postponed[] = [];
    this.progress.note(waiting);
    for (let i = 0; i < waiting.length; i += 2) {
      const left = waiting[i];
      const right = waiting[i + 1];
      if (isVariable(right) && right.link !== undefined) {
        this.push(left, right);
        continue;
      }
      context.tick();
      this.tracer?.focus(left, right);
      const { rank, theory } = context.claims.of(left.op);
      const rivals = rank === Rank.Collapsing && left.op !== right.op && context.claims.of(right.op).rank === rank;
      const step = rivals ? branch(collapseEither(left, right, context), "collapse") : this.ask(theory, left, right);
      if (!this.take(step, left, right, rivals ? undefined : theory, later)) return false;
    }
    while (waiting.length > 0) waiting.pop();
    for (let i = later.length - 1; i >= 0; i--) this.agenda.postpone(later[i]);
    return true;
  }

  private ask(theory: Theory, left: Term, right: Term): Step {
    try {
      return theory.step(left, right, this.context);
    } catch (thrown) {
      throw blame(theory, thrown);
    }
  }
}
