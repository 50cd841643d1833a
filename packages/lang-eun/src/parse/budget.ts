import { symbolsError, type Source } from "@eunify/core/language";

/** What fits in Node's default heap, from reading to the answer, if symbols count by the memory that they take. */
const MAX_SYMBOLS = 40_000_000;

/** What each part of a statement counts as. The section on limits in `docs/notation.md` has the same table. */
export const WEIGHT = {
  leaf: 1,
  literal: 2,
  /** A call, an element, a spread or a collection. */
  compound: 2,
  /** More for a call or an element that holds a variable, since solving copies it. */
  open: 1,
  clause: 2,
  /** The first use of a name or a variable, on top of the use itself. */
  name: 3,
  /** A name, a sort or an attribute in a declaration. */
  declared: 4,
} as const;

/** Counts the symbols of the declarations so far and of the statement in hand, so that too many are refused early. */
export class Budget {
  private kept = 0;
  private spent = 0;
  private inProblem = true;

  constructor(private readonly source: Source) {}

  /** Whether the declarations have left no room for more. */
  get exhausted(): boolean {
    return !this.inProblem && this.spent > MAX_SYMBOLS;
  }

  /** Starts a statement. The symbols of a declaration go on counting after it, and those of a problem do not. */
  begin(problem: boolean): void {
    if (!this.inProblem) this.kept = this.spent;
    this.spent = this.kept;
    this.inProblem = problem;
  }

  spend(weight: number, offset: number): void {
    if ((this.spent += weight) <= MAX_SYMBOLS) return;
    throw symbolsError(MAX_SYMBOLS, this.source.place(offset), this.inProblem ? "problem" : "signature");
  }
}
