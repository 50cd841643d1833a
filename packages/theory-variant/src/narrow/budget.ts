/** Enough for the 973 variants of `X + Y + Z + U` under exclusive or several times over, at the default bound. */
const WORK_PER_BOUND = 2000;

/**
 * The work that narrowing one part may take, in unifiers and steps tried. Under `h(X + Y) = h(X) + h(Y)` each further
 * variant costs many times the last, so a bound on their number alone would never be reached.
 */
export class Budget {
  private left: number;

  constructor(bound: number) {
    this.left = WORK_PER_BOUND * Math.max(bound, 1);
  }

  get isSpent(): boolean {
    return this.left <= 0;
  }

  /** False once it is spent. */
  spend(work = 1): boolean {
    return (this.left -= work) > 0;
  }
}
