import type { Alternative, Family, Term, Theory } from "@eunify/core";
import type { Agenda } from "./agenda.js";
import type { Store } from "./store.js";

/** A printer takes about as long to prepare for a family as to print this many of its members as terms. */
const LONG_RUN = 4;

/** Answers that are the members of one family. */
export interface Run {
  readonly theory: Theory;
  readonly family: Family;
}

/** An open branch: the alternatives that are left, and the `agenda` and `mark` to go back to for each. */
export class Choice {
  /** How many alternatives in a row have been solved, and what the last comes from. */
  private streak = 0;
  private family: Family | undefined = undefined;

  constructor(
    readonly alternatives: Iterator<Alternative | undefined>,
    readonly theory: Theory | undefined,
    readonly source: Term | undefined,
    readonly solved: boolean,
    readonly agenda: Agenda,
    readonly mark: number,
  ) {}

  note(solved: boolean, family: Family | undefined): void {
    this.streak = solved ? this.streak + 1 : 0;
    this.family = family;
  }

  /** Gives a run once, if each further member of the family is an answer too. The family's variables are then unbound. */
  openRun(store: Store): Run | undefined {
    const { theory, family } = this;
    if (this.streak !== LONG_RUN || family === undefined || !this.agenda.isEmpty) return undefined;
    this.streak++;
    store.undo(this.mark);
    return { theory: theory as Theory, family };
  }
}
