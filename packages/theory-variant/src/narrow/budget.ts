/** Enough for the 973 variants of `X + Y + Z + U` under exclusive or several times over, at the default bound. */
const WORK_PER_BOUND = 2000;

/**
 * The work that narrowing one part may take, in unifiers and steps tried. Under `h(X + Y) = h(X) + h(Y)` each further
 * variant costs many times the last, so a bound on their number alone would never be reached.
 */
export class Budget {
  used = 0;
  private readonly most: number;
  private readonly paid = new Set<object>();

  constructor(bound: number) {
    this.most = WORK_PER_BOUND * Math.max(bound, 1);
  }

  get isSpent(): boolean {
    return this.used >= this.most;
  }

  /** False once it is spent. */
  spend(work = 1): boolean {
    return (this.used += work) < this.most;
  }

  /** Spends the `work` that a remembered result took, once. So what a search gives does not depend on those before it. */
  payFor(result: object, work: number): boolean {
    if (this.paid.has(result)) return true;
    this.markPaid(result);
    return this.spend(work);
  }

  /** For a result whose work this budget has spent in finding it. */
  markPaid(result: object): void {
    this.paid.add(result);
  }
}
