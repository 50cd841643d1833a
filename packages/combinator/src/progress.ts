import { equal, EunifyError, type Term, type Theory } from "@eunify/core";
import type { Claims } from "./claims.js";
import type { Store } from "./store.js";

/** A pair may be stepped again and again while it waits for others, but not this often. */
const MOST_RETURNS = 20_000;

/** Notices when the same work keeps coming back on one branch, with nothing bound. It is Brent's test for a cycle. */
export class Progress {
  private rounds = 0;
  private returns = 0;
  private mark = -1;
  private noted: readonly Term[] | undefined = undefined;

  constructor(
    private readonly store: Store,
    private readonly claims: Claims,
  ) {}

  reset(): void {
    this.mark = -1;
  }

  /** `terms` are the pairs that go to their theories, or the constraints that `author` has changed. */
  note(terms: readonly Term[], author?: Theory): void {
    const mark = this.store.mark();
    if (mark !== this.mark) {
      this.mark = mark;
      this.rounds = this.returns = 0;
      this.noted = undefined;
    }
    const { noted } = this;
    if (noted && noted.length <= terms.length && noted.every((term, i) => equal(term, terms[i]))) {
      if ((this.returns += terms.length + 1) < MOST_RETURNS) return;
      const authors = author ? [author] : terms.flatMap(({ op }, i) => (i % 2 ? [] : this.claims.of(op).theory));
      const names = [...new Set(authors.map(({ name }) => name))].join(" or ");
      throw new EunifyError(
        "plugin",
        `the theory ${names} makes no progress: its steps give back what they were given`,
      );
    } else if (++this.rounds >= 8 && (this.rounds & (this.rounds - 1)) === 0) this.noted = terms.slice();
  }
}
