import { Clock, isEunifyError, type Status } from "@eunify/core";
import { Endless, type Lazy, type Workspace } from "./workspace.js";

/** How long the asynchronous iterator works before it lets the event loop run. */
const SLICE_MILLISECONDS = 20;

/** The answers of one search, with the limit and the status. */
export class Stream<T> {
  status: Status = "running";
  private found = 0;
  private readonly clock: Clock;
  private readonly source: Lazy<T> | undefined;

  /** `start` reads the problem, so that its errors are thrown at once. */
  constructor(
    private readonly space: Workspace,
    start: () => Lazy<T>,
  ) {
    this.clock = new Clock(space.options);
    try {
      this.source = start();
    } catch (thrown) {
      this.status = stopReason(thrown);
    }
  }

  take(): T | undefined {
    while (this.status === "running") {
      const item = this.pull();
      if (item !== undefined) return item;
    }
    return undefined;
  }

  count(): number {
    while (this.status === "running") this.pull();
    return this.found;
  }

  *[Symbol.iterator](): Iterator<T> {
    for (let item = this.take(); item !== undefined; item = this.take()) yield item;
  }

  async *[Symbol.asyncIterator](): AsyncIterator<T> {
    for (let sliceEnd = Date.now() + SLICE_MILLISECONDS; this.status === "running";) {
      const item = this.pull();
      if (item !== undefined) yield item;
      if (Date.now() < sliceEnd) continue;
      await new Promise((resume) => setTimeout(resume));
      sliceEnd = Date.now() + SLICE_MILLISECONDS;
    }
  }

  private pull(): T | undefined {
    const { space } = this;
    const source = this.source as Lazy<T>;
    if (this.found >= (space.options.limit ?? Infinity)) {
      this.status = "limit";
      return undefined;
    }
    try {
      let next = source.next();
      if (!next.done && next.value === undefined) {
        try {
          this.clock.check();
        } catch (stop) {
          // A filter that has held answers back gives them before it lets the stop pass.
          next = source.throw(stop);
        }
      }
      if (next.done) this.status = space.wasCutOff ? "incomplete" : "complete";
      else if (next.value !== undefined) this.found++;
      return next.done ? undefined : next.value;
    } catch (thrown) {
      this.status = "incomplete";
      this.status = stopReason(thrown);
      return undefined;
    }
  }
}

function stopReason(thrown: unknown): Status {
  if (thrown instanceof Endless) return "incomplete";
  if (isEunifyError(thrown) && (thrown.code === "timeout" || thrown.code === "aborted")) return thrown.code;
  throw thrown;
}

/** Runs `work`, and gives what `kept` then holds. If the work is stopped, that is still given, before the stop passes. */
export function* afterAll<T>(work: Lazy<never>, kept: () => Iterable<T>): Lazy<T> {
  try {
    yield* work;
  } catch (thrown) {
    stopReason(thrown);
    yield* kept();
    throw thrown;
  }
  yield* kept();
}

export function* mapLazy<T, U>(source: Lazy<T>, map: (item: T) => U | undefined): Lazy<U> {
  let next = source.next();
  while (!next.done) {
    const item = next.value === undefined ? undefined : map(next.value);
    try {
      yield item;
    } catch (stop) {
      next = source.throw(stop);
      continue;
    }
    next = source.next();
  }
}
