import type { Context, Matcher, Move, Term } from "@eunify/core";

const RETRIES_PER_PAUSE = 4096;

/**
 * Runs moves with backtracking. Invariant: the moves before `at` have succeeded. Whether an occurrence binds its variable or
 * compares with it was settled in compiling, so no value ever has to be taken back.
 */
export class Machine implements Matcher {
  readonly deterministic: boolean;
  private at = -1;
  private forward = true;
  private context: Context | undefined = undefined;
  private readonly firsts: readonly Move["first"][];
  private readonly nexts: readonly Move["next"][];

  /** The subjects go into the registers that follow the variables. */
  constructor(
    readonly variables: readonly Term[],
    readonly values: Term[],
    moves: readonly Move[],
  ) {
    this.firsts = moves.map((move) => move.first);
    this.nexts = moves.map((move) => move.next);
    this.deterministic = this.nexts.every((next) => next === undefined);
  }

  start(subjects: readonly Term[], context: Context): void {
    const { values } = this;
    const first = this.variables.length;
    for (let i = 0; i < subjects.length; i++) values[first + i] = subjects[i];
    this.context = context;
    this.at = 0;
    this.forward = true;
  }

  next(): boolean | undefined {
    const { firsts, nexts } = this;
    const context = this.context as Context;
    let { at, forward } = this;
    let retries = 0;
    while (at >= 0 && at < firsts.length) {
      if (forward) forward = firsts[at](context);
      else if (++retries > RETRIES_PER_PAUSE) break;
      else forward = nexts[at]?.(context) === true;
      at += forward ? 1 : -1;
    }
    const found = at === firsts.length;
    this.at = found ? at - 1 : at;
    this.forward = false;
    if (retries > 16) context.tick(retries);
    return found || (at < 0 ? false : undefined);
  }
}
