import { isVariable, TermMap, termsOf, transform, type Constraint, type Term } from "@eunify/core";
import { hasCall } from "@eunify/core/engine";
import { split, type List } from "../agenda.js";
import type { Bindings, Slot } from "./bindings.js";
import type { Cell } from "./trail.js";

/** A constraint of a state. Its `link` is cleared when it is taken out to be looked at again. */
export type Held = Cell<Constraint>;

/** The constraints of a state, found by what they depend on, so that a step never looks at those it cannot affect. */
export class HeldConstraints {
  /** Those that a binding has touched since they were last looked at. */
  woken: Constraint[] = [];
  private readonly all: Cell<List<Held>> = { link: undefined };
  private readonly byVariable = new Map<Slot, Cell<List<Held>>>();
  /** Constraints also meet in a call without variables, as `f(a) = 1` and `f(a) = 2` do. */
  private readonly byCall = new TermMap<Cell<List<Held>>>();

  constructor(private readonly bindings: Bindings) {}

  /** The oldest first. */
  list(): Constraint[] {
    return split(this.all.link)[0]
      .flatMap(({ link }) => link ?? [])
      .reverse();
  }

  /** `keys` are the variables and calls that it depends on. */
  add(constraint: Constraint, keys: readonly Term[] = keysOf(termsOf(constraint))): Held {
    const { trail, watched } = this.bindings;
    const head: Held = { link: undefined };
    trail.set(head, constraint);
    trail.set(this.all, { head, tail: this.all.link });
    for (const key of keys) {
      const slot = isVariable(key) ? this.bindings.slotOf(key) : undefined;
      let waiting = slot ? this.byVariable.get(slot) : this.byCall.get(key);
      if (waiting === undefined) {
        waiting = { link: undefined };
        if (slot === undefined) this.byCall.set(key, waiting);
        else this.byVariable.set(slot, waiting);
      }
      if (slot !== undefined) slot.stamp = watched;
      trail.set(waiting, { head, tail: waiting.link });
    }
    return head;
  }

  /** Takes out all that depend on a variable or a call, and adds them to `woken`. */
  wake(key: Term): void {
    const waiting = this.waitingFor(key);
    if (waiting?.link === undefined) return;
    for (const held of split(waiting.link)[0].reverse()) this.take(held);
    this.bindings.trail.set(waiting, undefined);
  }

  take(held: Held): void {
    if (held.link === undefined) return;
    this.woken.push(held.link);
    this.bindings.trail.set(held, undefined);
  }

  private waitingFor(key: Term): Cell<List<Held>> | undefined {
    return isVariable(key) ? this.byVariable.get(this.bindings.find(key) as Slot) : this.byCall.get(key);
  }
}

/** The variables of `terms`, and their calls that have none. */
export function keysOf(terms: readonly Term[]): Term[] {
  const keys: Term[] = [];
  const seen = new TermMap<true>();
  transform(terms, {
    enter(term) {
      if (term.concrete || seen.get(term)) return term;
      if (isVariable(term) || (term.ground && hasCall(term) && !term.op.plain)) {
        seen.set(term, true);
        keys.push(term);
      }
      return undefined;
    },
  });
  return keys;
}
