import type { Constraint, Membership, Step, Term, Theory } from "@eunify/core";

/** An immutable list, so that a choice point can keep one by keeping its head. */
export type List<T> = { readonly head: T; readonly tail: List<T> } | undefined;

export function prepend<T>(items: readonly T[], tail?: List<T>): List<T> {
  let list = tail;
  for (let i = items.length - 1; i >= 0; i--) list = { head: items[i], tail: list };
  return list;
}

/** The first `count` items, and the rest of the list. */
export function split<T>(list: List<T>, count = Infinity): [T[], List<T>] {
  const items: T[] = [];
  for (; list !== undefined && items.length < count; list = list.tail) items.push(list.head);
  return [items, list];
}

/** A pair whose step has to wait its turn. It is stepped again once the store is past `version`. */
export interface Postponed {
  readonly left: Term;
  readonly right: Term;
  readonly theory: Theory | undefined;
  readonly step: Step;
  readonly version: number | "any";
}

/** All that is left to do besides the deterministic pairs, in order of priority. */
export class Agenda {
  recursive: List<Postponed> = undefined;
  branching: List<Postponed> = undefined;
  deferred: List<Postponed> = undefined;
  deferredLast: List<Postponed> = undefined;
  memberships: List<Membership> = undefined;
  /** The newest first. */
  constraints: List<Constraint> = undefined;

  get isEmpty(): boolean {
    const pairs = this.recursive ?? this.branching ?? this.deferred ?? this.deferredLast;
    return (pairs ?? this.memberships ?? this.constraints) === undefined;
  }

  postpone(head: Postponed): void {
    const { step } = head;
    if (step.kind === "recurse") this.recursive = { head, tail: this.recursive };
    else if (step.kind !== "defer") this.branching = { head, tail: this.branching };
    else if (step.last) this.deferredLast = { head, tail: this.deferredLast };
    else this.deferred = { head, tail: this.deferred };
  }

  copyFrom(other: Agenda): this {
    this.recursive = other.recursive;
    this.branching = other.branching;
    this.deferred = other.deferred;
    this.deferredLast = other.deferredLast;
    this.memberships = other.memberships;
    this.constraints = other.constraints;
    return this;
  }
}
