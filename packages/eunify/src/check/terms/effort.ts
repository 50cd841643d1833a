import { isEunifyError, type StopOptions } from "@eunify/core";

/**
 * Bounds each piece of work, and gives the same result on every machine. All long loops poll a signal after a fixed number of
 * small steps, so the polls are counted, and the signal aborts when too many have been made.
 */
export class Effort {
  /** For the solver and the rewriter. */
  readonly stop: StopOptions;
  private left = Infinity;

  constructor(private readonly own: StopOptions) {
    const isOver = (): boolean => --this.left < 0 || own.signal?.aborted === true;
    this.stop = {
      deadline: own.deadline,
      signal: {
        get aborted() {
          return isOver();
        },
      },
    };
  }

  /** For work that is done once, and that no one piece should pay for. */
  without<T>(work: () => T): T {
    const { left } = this;
    this.left = Infinity;
    try {
      return work();
    } finally {
      this.left = left;
    }
  }

  /** Undefined if the work takes more than `polls`. */
  within<T>(polls: number, work: () => T): T | undefined {
    const outer = this.left;
    const allowed = (this.left = Math.min(polls, outer));
    try {
      return work();
    } catch (error) {
      if (isEunifyError(error) && error.code === "aborted" && !this.own.signal?.aborted) return undefined;
      throw error;
    } finally {
      this.left = outer - (allowed - this.left);
    }
  }
}

/** The message of an error that says that some term cannot be run. Any other is thrown on. */
export function excuseOf(error: unknown): string {
  if (isEunifyError(error) && (error.code === "input" || error.code === "limit")) return error.message;
  throw error;
}

/** Undefined if the work meets a term that cannot be run, such as a built-in that `reduce` refuses. */
export function ifRunnable<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    excuseOf(error);
    return undefined;
  }
}
