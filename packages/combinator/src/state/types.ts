import type { Constraint, Equation, FailureReason, StateView, Status, StopOptions, Term } from "@eunify/core";

/** Bindings that grow one equation at a time. A step costs what its own terms cost, however much the state holds. */
export interface State<T = Term> {
  /** Puts the unifier of two terms in force, if there is exactly one. Otherwise the state stays as it is. */
  unify(left: T, right: T, options?: StateOptions): Outcome<T>;
  /** Each unifier in turn is in force in the body of a `for` loop. After the loop, however it ends, none is. */
  choices(left: T, right: T, options?: StateOptions): Choices;
  /** The term with all bindings applied, in normal form. */
  resolve(term: T): T;
  /** Follows bindings at the top of a term alone. What it gives is not a normal form. */
  deref(term: T): T;
  mark(): Mark;
  /** Takes back all that came after `mark`, which stays good until an undo to an earlier one. */
  undo(mark: Mark): void;
  /** What must also hold. Each is looked at again when one of its variables is bound. */
  readonly constraints: readonly Constraint[];
}

export interface StateOptions extends StopOptions {
  /** Milliseconds for each step that needs a search. */
  readonly timeout?: number;
  /** How many members of an infinite family of unifiers to give. Default 100. */
  readonly bound?: number;
}

/** For a notation whose terms imply more than they say: the equations that a step solves in place of the given one. */
export type Preparation = (left: Term, right: Term, view: StateView) => readonly Equation[] | undefined;

/** A moment in the history of one state. */
export interface Mark {
  readonly depth: number;
}

export type Outcome<T = Term> =
  | { readonly status: "unified"; readonly failure?: undefined }
  | { readonly status: "failed"; readonly failure: Failure<T> }
  /** There are several unifiers; or the search was cut off or stopped before it could tell how many. */
  | { readonly status: "ambiguous" | "incomplete" | "timeout" | "aborted"; readonly failure?: undefined };

/** Why two terms have no unifier. */
export interface Failure<T = Term> {
  /** `missing`: one side has `key`, and the other cannot. With `undefined`, `key` is one that would be repeated. */
  readonly reason: FailureReason | "missing";
  /** The two parts that cannot be made equal, from the left and the right side, with the bindings so far applied. */
  readonly left: T;
  readonly right: T;
  /** The way down to them: the index of an argument or of a list's element, counted from 0, or the key of a field. */
  readonly path: readonly (number | string)[];
  readonly key?: string;
  readonly message: string;
}

/** Read once. Each `next` takes back all that came after the last, and puts the next unifier in force. */
export interface Choices extends IterableIterator<undefined, undefined> {
  /** `running` until the end, and `limit` if the loop was left early. Only `complete` promises that none is missing. */
  readonly status: Status;
}
