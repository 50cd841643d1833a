import { type Batch, type Problem, type Solutions, type SolveOptions, type Status, type Unifier } from "@eunify/core";
import { stopReason, Stream } from "@eunify/core/engine";
import { blame, type Claims } from "./claims.js";
import type { Run } from "./choice.js";
import { SearchContext, type Environment } from "./context.js";
import { MinimalSet } from "./minimal.js";
import { Search } from "./search.js";
import { Tracer } from "./trace.js";

/** The answers of one search, with the limit, the filter and the status. */
export class SolutionStream extends Stream<Unifier> implements Solutions {
  private readonly search: Search | undefined;
  private filtered: Iterator<Unifier | undefined, Status> | undefined = undefined;

  constructor(
    private readonly claims: Claims,
    private readonly environment: Environment,
    problem: Omit<Problem, "signature">,
    private readonly options: SolveOptions,
    private readonly apart: boolean,
  ) {
    super();
    try {
      const tracer = options.trace && new Tracer(options.trace);
      this.search = new Search(new SearchContext(claims, environment), problem, apart, tracer);
    } catch (thrown) {
      if (apart) throw thrown;
      this.status = stopReason(thrown);
    }
  }

  override count(): number {
    while (this.status === "running") {
      this.pull(false);
      const run = this.openRun();
      if (run !== undefined) while (this.pass(run));
    }
    return this.found;
  }

  batch(): Batch | undefined {
    const { search } = this;
    if (this.options.tidy !== false || search === undefined || search.scope.originals !== undefined) return undefined;
    const run = this.openRun();
    return run && { general: search.snapshot(), family: run.family, next: () => this.pass(run) };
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

  /** An answer that is not `wanted` may be only counted. */
  protected pull(wanted = true): Unifier | undefined {
    const { options } = this;
    const search = this.search as Search;
    try {
      if (this.found >= (options.limit ?? Infinity)) {
        const finished = search.isExhausted && this.filtered === undefined && !search.context.wasCutOff;
        return this.end(finished ? "complete" : "limit");
      }
      const next = this.filtered?.next();
      if (next?.done === true) return this.end(next.value);
      const pulled = next === undefined ? this.advance(search, wanted) : next.value;
      if (pulled === undefined) return undefined;
      const result = pulled === "counted" ? undefined : search.scope.sendOut(pulled, options.tidy !== false);
      this.found++;
      return result;
    } catch (thrown) {
      return this.stop(thrown);
    }
  }

  /** An error leaves the search half way through a step, so it cannot go on. */
  private stop(thrown: unknown): undefined {
    this.status = "incomplete";
    if (this.apart) throw thrown;
    return this.end(stopReason(thrown));
  }

  private advance(search: Search, wanted: boolean): Unifier | "counted" | undefined {
    const { clock } = this.environment;
    if (!this.apart && !search.isExhausted) clock.check();
    const state = search.advance();
    if (state === "pause") return undefined;
    if (state === "end") return this.end(finalStatus(search));
    if (this.options.minimal === true && !search.irredundant && !(search.isExhausted && this.found === 0)) {
      this.filtered = this.filter(search);
      return undefined;
    }
    return wanted ? search.snapshot() : "counted";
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

  private end(status: Status): undefined {
    this.status = status;
  }
}

function finalStatus(search: Search): Status {
  return search.context.wasCutOff ? "incomplete" : "complete";
}
