import {
  EunifyError,
  type Constraint,
  type Signature,
  type SolveOptions,
  type Solver,
  type Status,
  type Term,
  type TraceEvent,
} from "@eunify/core";
import { hasAttributes } from "@eunify/core/engine";
import { checkOptions } from "@eunify/core/language";
import type { Claims } from "../claims.js";
import type { Combination } from "../combine.js";
import type { SearchContext } from "../context.js";
import { Bindings } from "./bindings.js";
import { DirectUnifier } from "./direct.js";
import { locate } from "./failure.js";
import { HeldConstraints } from "./held.js";
import { Rounds } from "./rounds.js";
import type { Moment, Trail } from "./trail.js";
import type { Choices, Failure, Mark, Outcome, Preparation, State, StateOptions } from "./types.js";

const OPTIONS = ["bound", "timeout", "deadline", "signal"];
const UNIFIED = { status: "unified" } as const;
const STEP = { done: false, value: undefined } as const;
const END = { done: true, value: undefined } as const;

export interface StateSolver extends Combination {
  /** A new state without bindings. */
  state(signature: Signature, options?: StateOptions, prepare?: Preparation): State;
}

/** Gives a solver its states. They are apart from `combine` so that a bundle which has no use for them is smaller. */
export function withStates(solver: Combination): StateSolver {
  return {
    ...solver,
    state(signature, options = {}, prepare) {
      checkOptions(options, OPTIONS);
      return new BindingState(solver, (solver.context(signature) as SearchContext).claims, options, prepare);
    },
  };
}

class BindingState implements State {
  readonly bindings = new Bindings();
  private readonly held = new HeldConstraints(this.bindings);
  private readonly direct: DirectUnifier;

  constructor(
    private readonly solver: Solver,
    private readonly claims: Claims,
    private readonly options: StateOptions,
    private readonly prepare: Preparation | undefined,
  ) {
    this.direct = new DirectUnifier(claims, this.bindings, this.held);
  }

  get constraints(): readonly Constraint[] {
    const { signature } = this.claims;
    const conditions = this.bindings.substituteIn(this.held.list());
    if (conditions.length === 0) return conditions;
    // They are kept as they came. A search drops those that others imply, if it gets to its end.
    const solutions = this.solver.solve({ signature, equations: [], conditions }, { ...this.bounds(), limit: 2 });
    const [only, other] = solutions;
    const isWhole = only !== undefined && other === undefined && solutions.status === "complete";
    return isWhole && only.entries().length === 0 ? only.constraints : conditions;
  }

  mark(): Mark {
    return this.bindings.trail.hold();
  }

  undo(mark: Mark): void {
    const { trail } = this.bindings;
    const moment = mark as Moment;
    if (moment?.depth === undefined || !trail.follows(moment)) {
      throw new EunifyError("input", "this is no mark of this state, or an earlier undo has passed it");
    }
    trail.goTo(moment);
  }

  deref(term: Term): Term {
    this.claims.signature.check(term);
    return this.bindings.deref(term);
  }

  resolve(term: Term): Term {
    const { claims } = this;
    claims.signature.check(term);
    claims.sweep();
    const [result] = this.bindings.substitute([term]);
    if (claims.plainIsNormal && !hasAttributes(result) && claims.signature.variantHeads.size === 0) return result;
    return this.solver.normalize(claims.signature, result, this.bounds());
  }

  unify(left: Term, right: Term, options?: StateOptions): Outcome {
    const { trail } = this.bindings;
    const start = trail.now;
    let status: Outcome["status"] = "failed";
    try {
      const way = this.begin(left, right, options, true);
      status = way === true ? "unified" : way === false ? "failed" : this.only(way);
    } finally {
      if (status !== "unified") trail.goTo(start);
    }
    if (status === "failed") return new Failed(this, left, right);
    trail.release();
    return status === "unified" ? UNIFIED : { status };
  }

  choices(left: Term, right: Term, options?: StateOptions): Choices {
    return new ChoiceStream(this, left, right, options);
  }

  /** True if the one unifier is now in force, and false if there is none. Otherwise a search has to find them. */
  begin(left: Term, right: Term, options: StateOptions | undefined, fewest: boolean): boolean | Rounds {
    const { claims, direct } = this;
    claims.signature.check(left);
    claims.signature.check(right);
    claims.sweep();
    if (options !== undefined) checkOptions(options, OPTIONS);
    const { signal, deadline } = options ? { ...this.options, ...options } : this.options;
    direct.clear();
    // The search is what tells of a stop.
    if (signal?.aborted || (deadline !== undefined && Date.now() >= deadline)) direct.hard.push({ left, right });
    else {
      const system = this.prepare?.(left, right, direct);
      if (!(system ? system.every((each) => direct.run(each.left, each.right)) : direct.run(left, right))) return false;
    }
    if (direct.hard.length === 0 && this.held.woken.length === 0) return true;
    return this.rounds(this.bounds(options), fewest).begin(direct.hard);
  }

  /** Goes back to when two terms failed to unify, to find out where they do. */
  explain(left: Term, right: Term, moment: Moment): Failure {
    const { trail } = this.bindings;
    const present = trail.now;
    // A deadline that has passed since must not keep the failure from being told.
    const patient = { signal: undefined, deadline: undefined };
    const attempt = (a: Term, b: Term): TraceEvent | boolean => {
      if (this.unify(a, b, patient).status !== "failed") return true;
      const before = trail.now;
      let event: TraceEvent | undefined;
      const trace = (each: TraceEvent): unknown => each.action === "fail" && (event = each);
      this.held.woken = [];
      this.rounds({ ...this.bounds(patient), trace }, false)
        .begin([{ left: a, right: b }])
        .next();
      trail.goTo(before);
      const [x, y] = this.bindings.substitute([a, b]);
      const problem = { signature: this.claims.signature, equations: [{ left: x, right: y }] };
      const alone = this.solver.solve(problem, this.bounds(patient));
      return event?.reason === "clash" && alone.take() ? { ...event, reason: "condition" } : (event ?? false);
    };
    const resolve = (term: Term): Term =>
      this.solver.normalize(this.claims.signature, this.bindings.substitute([term])[0]);
    trail.goTo(moment);
    try {
      return locate(left, right, {
        attempt,
        resolve,
        entries: this.claims.entries,
        rewritten: this.claims.signature.variantHeads,
      });
    } finally {
      trail.goTo(present);
    }
  }

  private only(rounds: Rounds): Outcome["status"] {
    const { trail } = this.bindings;
    const first = rounds.next() ? trail.now : undefined;
    if (first !== undefined && rounds.next()) return "ambiguous";
    if (rounds.ending !== "complete") return rounds.ending as "incomplete";
    if (first === undefined) return "failed";
    trail.goTo(first);
    return "unified";
  }

  private rounds(options: SolveOptions, fewest: boolean): Rounds {
    return new Rounds(this.solver, this.claims.signature, this.bindings, this.held, options, fewest);
  }

  private bounds(options?: StateOptions): SolveOptions {
    const { bound, signal, deadline, timeout } = options ? { ...this.options, ...options } : this.options;
    return {
      bound,
      signal,
      deadline: timeout === undefined ? deadline : Math.min(deadline ?? Infinity, Date.now() + timeout),
    };
  }
}

/** Most failures are never looked at, so the place of one is sought only when it is asked for. */
class Failed {
  readonly status = "failed";
  readonly #find: () => Failure;
  #failure: Failure | undefined;

  constructor(state: BindingState, left: Term, right: Term) {
    const moment = state.bindings.trail.hold();
    this.#find = () => state.explain(left, right, moment);
  }

  get failure(): Failure {
    return (this.#failure ??= this.#find());
  }

  [Symbol.for("nodejs.util.inspect.custom")](): object {
    return { status: this.status, failure: this.failure };
  }
}

class ChoiceStream implements Choices {
  status: Status = "running";
  private start: Moment | undefined = undefined;
  private way: boolean | Rounds = false;
  private readonly trail: Trail;

  constructor(
    private readonly state: BindingState,
    private readonly left: Term,
    private readonly right: Term,
    private readonly options: StateOptions | undefined,
  ) {
    this.trail = state.bindings.trail;
  }

  [Symbol.iterator](): this {
    return this;
  }

  next(): IteratorResult<undefined, undefined> {
    if (this.status !== "running") return END;
    let ending: Status | undefined = "incomplete";
    try {
      if (this.start === undefined) {
        this.start = this.trail.hold();
        this.way = this.state.begin(this.left, this.right, this.options, false);
        if (this.way === true) ending = undefined;
      } else if (!this.trail.follows(this.start)) {
        throw new EunifyError("input", "the state was taken back to before these choices began");
      }
      const { way } = this;
      if (ending !== undefined) ending = typeof way === "boolean" ? "complete" : way.next() ? undefined : way.ending;
    } finally {
      if (ending !== undefined) this.end(ending);
    }
    return ending === undefined ? STEP : END;
  }

  return(): IteratorResult<undefined, undefined> {
    if (this.status === "running") this.end(this.way === true ? "complete" : "limit");
    return END;
  }

  private end(status: Status): void {
    const { start, trail } = this;
    this.status = status;
    if (start !== undefined && trail.follows(start)) trail.goTo(start);
  }
}
