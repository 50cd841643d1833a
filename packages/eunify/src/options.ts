import type { StopOptions } from "@eunify/core";

export interface TimeOptions extends StopOptions {
  /** Milliseconds from the call. With a `deadline` too, the earlier one holds. */
  readonly timeout?: number;
}

export interface SearchOptions extends TimeOptions {
  /** Stop after this many unifiers. */
  readonly limit?: number;
  /** Drop every unifier that is an instance of another. */
  readonly minimal?: boolean;
  /** How many members of an infinite family to give before ending `incomplete`. Default 100. */
  readonly bound?: number;
  /** How many rewrite steps `reduce` may take. Default 1,000,000. */
  readonly steps?: number;
}

/** The smaller of two bounds, either of which may be absent. */
export function tighter(a: number | undefined, b: number | undefined): number | undefined {
  return a === undefined || b === undefined ? (a ?? b) : Math.min(a, b);
}

/** Starts the time of `timeout`. */
export function deadlineOf({ timeout, deadline }: TimeOptions): number | undefined {
  return tighter(deadline, timeout === undefined ? undefined : Date.now() + timeout);
}

/** The milliseconds that `options` allow from now. */
export function timeLeft({ timeout, deadline }: TimeOptions): number | undefined {
  return tighter(timeout, deadline === undefined ? undefined : Math.max(0, deadline - Date.now()));
}
