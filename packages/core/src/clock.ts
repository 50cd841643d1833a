import { EunifyError } from "./error.js";

/** When to give up. */
export interface StopOptions {
  /** A time in the units of `Date.now()`. */
  readonly deadline?: number;
  /** An `AbortSignal`, or anything else that can be polled like one. */
  readonly signal?: { readonly aborted: boolean };
}

const TICKS_PER_CHECK = 512;

/** Watches a deadline and a signal from inside a long loop. */
export class Clock {
  private ticks = 0;
  private readonly deadline: number | undefined;
  private readonly signal: StopOptions["signal"];

  constructor(options: StopOptions = {}) {
    this.deadline = options.deadline;
    this.signal = options.signal;
  }

  /** Counts `work` small steps, and runs `check` now and then. Cheap enough for an inner loop. */
  tick(work = 1): void {
    this.ticks += work;
    if (this.ticks < TICKS_PER_CHECK) return;
    this.ticks = 0;
    this.check();
  }

  /** Throws an error of code `timeout` or `aborted` if it is time to stop. */
  check(): void {
    if (this.signal?.aborted) throw new EunifyError("aborted", "the search was aborted");
    if (this.deadline !== undefined && Date.now() >= this.deadline) throw new EunifyError("timeout", "time ran out");
  }
}
