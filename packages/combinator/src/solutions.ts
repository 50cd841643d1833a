import {
  isEunifyError,
  type Batch,
  type Problem,
  type Solutions,
  type SolveOptions,
  type Status,
  type Unifier,
} from "@eunify/core";
import { blame, type Claims } from "./claims.js";
import type { Run } from "./choice.js";
import { SearchContext, type Environment } from "./context.js";
import { MinimalSet } from "./minimal.js";
import { Search } from "./search.js";
import { Tracer } from "./trace.js";

/** How long the asynchronous iterator works before it lets the event loop run. */
const SLICE_MILLISECONDS = 20;

type Pulled = Unifier | "counted" | "pause" | "end";

/** The answers of one search, with the limit, the filter and the status. */
export class SolutionStream implements Solutions {
  status: Status = "running";
  private found = 0;
  private readonly search: Search | undefined;
  private filtered: Iterator<Unifier | undefined, Status> | undefined = undefined;

  constructor(
    private readonly claims: Claims,
    private readonly environment: Environment,
    problem: Omit<Problem, "signature">,
    private readonly options: SolveOptions,
    private readonly apart: boolean,
  ) {
    try {
      const tracer = options.trace && new Tracer(options.trace);
      this.search = new Search(new SearchContext(claims, environment), problem, apart, tracer);
    } catch (thrown) {
      if (apart) throw thrown;
      this.status = stopReason(thrown);
    }
  }

  take(): Unifier | undefined {
    for (;;) {
      const pulled = this.pull(true);
      if (typeof pulled === "object") return pulled;
      if (pulled === "end") return undefined;
    }
  }

  count(): number {
    while (this.pull(false) !== "end") {
      const run = this.openRun();
      if (run !== undefined) while (this.pass(run));
    }
    return this.found;
  }

  batch(): Batch | undefined {
    const { search } = this;
    if (this.options.tidy !== false || !search?.scope.isTransparent) return undefined;
    const run = this.openRun();
    return run && { general: search.snapshot(), family: run.family, next: () => this.pass(run) };
  }

  *[Symbol.iterator](): Iterator<Unifier> {
    for (let unifier = this.take(); unifier !== undefined; unifier = this.take()) yield unifier;
  }

  async *[Symbol.asyncIterator](): AsyncIterator<Unifier> {
    for (let sliceEnd = Date.now() + SLICE_MILLISECONDS; ;) {
      const pulled = this.pull(true);
      if (pulled === "end") return;
      if (typeof pulled === "object") yield pulled;
      if (Date.now() < sliceEnd) continue;
      await new Promise((resume) => setTimeout(resume));
      sliceEnd = Date.now() + SLICE_MILLISECONDS;
    }
  }

  private openRun(): Run | undefined {
    return this.status === "running" && this.filtered === undefined ? this.search?.openRun() : undefined;
  }

  /** Moves a family on to its next member, which counts as an answer. */
  private pass({ theory, family }: Run): boolean {
    try {
      while (family.solved && this.status === "running" && this.found < (this.options.limit ?? Infinity)) {
        this.environment.clock.tick(family.cells.length);
        const found = family.next();
        if (found === true) this.found++;
        if (found !== undefined) return found;
        this.environment.clock.check();
      }
    } catch (thrown) {
      this.stop(blame(theory, thrown));
    }
    return false;
  }

  private pull(wanted: boolean): Pulled {
    const { search, options } = this;
    if (this.status !== "running" || search === undefined) return "end";
    try {
      if (this.found >= (options.limit ?? Infinity)) {
        const finished = search.isExhausted && this.filtered === undefined && !search.context.wasCutOff;
        return this.end(finished ? "complete" : "limit");
      }
      const pulled = this.filtered === undefined ? this.pullDirectly(search, wanted) : this.pullFiltered(this.filtered);
      if (pulled === "pause" || pulled === "end") return pulled;
      const result = pulled === "counted" ? pulled : search.scope.sendOut(pulled, options.tidy !== false);
      this.found++;
      return result;
    } catch (thrown) {
      return this.stop(thrown);
    }
  }

  /** An error leaves the search half way through a step, so it cannot go on. */
  private stop(thrown: unknown): "end" {
    this.status = "incomplete";
    if (this.apart) throw thrown;
    return this.end(stopReason(thrown));
  }

  private pullDirectly(search: Search, wanted: boolean): Pulled {
    const { clock } = this.environment;
    if (!this.apart && !search.isExhausted) clock.check();
    const state = search.advance();
    if (state === "pause") return state;
    if (state === "end") return this.end(finalStatus(search));
    if (this.options.minimal === true && !search.irredundant && !(search.isExhausted && this.found === 0)) {
      this.filtered = this.filter(search);
      return "pause";
    }
    return wanted ? search.snapshot() : "counted";
  }

  private pullFiltered(filtered: Iterator<Unifier | undefined, Status>): Pulled {
    const next = filtered.next();
    return next.done === true ? this.end(next.value) : (next.value ?? "pause");
  }

  /** Starts with the search at its first answer. If it is stopped, what has been kept so far is still given. */
  private *filter(search: Search): Generator<Unifier | undefined, Status> {
    const { clock } = this.environment;
    const set = new MinimalSet(this.claims, this.environment, !search.scope.hasChoices);
    let status: Status;
    try {
      for (let state: ReturnType<Search["advance"]> = "answer"; state !== "end"; state = search.advance()) {
        for (const pause of state === "answer" ? set.add(search.snapshot()) : [undefined]) {
          yield pause;
          clock.check();
        }
      }
      status = finalStatus(search);
    } catch (thrown) {
      status = stopReason(thrown);
    }
    const { unifiers } = set;
    const last = unifiers.length <= (this.options.limit ?? Infinity) ? unifiers.at(-1) : undefined;
    for (const unifier of unifiers) {
      if (unifier === last) this.status = status;
      yield unifier;
    }
    return status;
  }

  private end(status: Status): "end" {
    this.status = status;
    return "end";
  }
}

function finalStatus(search: Search): Status {
  return search.context.wasCutOff ? "incomplete" : "complete";
}

function stopReason(thrown: unknown): Status {
  if (isEunifyError(thrown) && (thrown.code === "timeout" || thrown.code === "aborted")) return thrown.code;
  throw thrown;
}
