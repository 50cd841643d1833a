import { apply, isVariable, TermMap, termsOf, transform, type Constraint, type Term } from "@eunify/core";
import type { Node } from "@eunify/core/engine";
import { refill } from "../refill.js";
import { Trail, type Cell } from "./trail.js";

/** Where a variable's value is kept. `stamp` says whose it is. */
export interface Slot extends Cell<Term> {
  stamp: unknown;
}

/** A walk remembers what it has met only after this many steps, as most walks are over before that. */
export const UNREMEMBERED_STEPS = 256;
const LONGEST_CHAIN = 4;

/**
 * The values of a state's variables. The first state to use a variable keeps its value in the variable itself, and any
 * other in a table, so states never disturb each other.
 *
 * Invariant: a variable inside the value of another has a slot, and so has each variable in a term stamped `own`. A
 * variable without one is therefore new, and needs no occurs check beyond the part of its value that is new too. That
 * keeps a walk down a list linear.
 */
export class Bindings {
  readonly trail = new Trail();
  /** The stamps of this state: of a variable that constraints wait for, and of all else that it has seen. */
  readonly watched = {};
  private readonly own = {};
  private others: TermMap<Slot> | undefined = undefined;
  private readonly stack: Term[] = [];

  /** Undefined if the variable is new to the state. */
  find(variable: Term): Slot | undefined {
    const { stamp } = variable as Term & Slot;
    if (stamp === this.own || stamp === this.watched) return variable as Term & Slot;
    return stamp === 0 && variable.value === undefined ? undefined : this.others?.get(variable);
  }

  slotOf(variable: Term): Slot {
    return this.find(variable) ?? this.adopt(variable as Term & Slot);
  }

  deref(start: Term): Term {
    let term = start;
    for (let length = 0; isVariable(term); length++) {
      const value = this.find(term)?.link;
      if (value === undefined) break;
      if (length === LONGEST_CHAIN) return this.shorten(start);
      term = value;
    }
    return term;
  }

  /** Whether the unbound `variable` is in `value`. If not, it may now be bound to it. */
  occurs(variable: Term, value: Term): boolean {
    const known = this.find(variable);
    if (known !== undefined) return this.reaches(value, known);
    this.admit(value);
    return this.find(variable) !== undefined;
  }

  /** Gives a slot to each variable that is written in `root`. */
  admit(root: Term): void {
    const { stack, own } = this;
    for (let term: Term | undefined = root; term !== undefined; term = stack.pop()) {
      if (isVariable(term)) this.slotOf(term);
      if (term.size === 1 || term.ground || (term as Term & Slot).stamp === own) continue;
      (term as Term & Slot).stamp = own;
      pushOpen(term as Node, stack);
    }
  }

  /** Applies all bindings, and neither normalises nor evaluates. */
  substitute(terms: readonly Term[]): readonly Term[] {
    let steps = 0;
    let values: Map<Term, Term> | undefined;
    return transform(terms, {
      enter: (term) => {
        if (term.ground) return term;
        const value = this.deref(term);
        return value.ground || isVariable(value) ? value : values?.get(value);
      },
      argumentsOf: (term) => this.deref(term).args,
      leave: (term, args) => {
        const value = this.deref(term);
        const result = args === value.args ? value : apply(value.op, args);
        if (++steps > UNREMEMBERED_STEPS && value !== term) (values ??= new Map()).set(value, result);
        return result;
      },
    });
  }

  /** All at once, as constraints may share most of their terms. */
  substituteIn(constraints: readonly Constraint[]): Constraint[] {
    return refill(constraints, this.substitute(constraints.flatMap(termsOf)), 0);
  }

  private adopt(variable: Term & Slot): Slot {
    const slot = variable.stamp === 0 ? variable : { link: undefined, stamp: 0 };
    slot.stamp = this.own;
    // Named variables are the same if their names are, so another object may come for this one.
    if (slot !== variable || variable.value !== undefined) (this.others ??= new TermMap()).set(variable, slot);
    return slot;
  }

  private shorten(start: Term): Term {
    const chain: Slot[] = [];
    let term = start;
    while (isVariable(term)) {
      const slot = this.find(term);
      if (slot?.link === undefined) break;
      chain.push(slot);
      term = slot.link;
    }
    for (const slot of chain) if (slot.link !== term) this.trail.set(slot, term);
    return term;
  }

  /** If it is false, all the variables of `root` have slots. */
  private reaches(root: Term, slot: Slot): boolean {
    const { stack } = this;
    let seen: Set<Term> | undefined;
    for (let steps = 0, next: Term | undefined = root; next !== undefined; next = stack.pop()) {
      const term = this.deref(next);
      if (isVariable(term) && this.slotOf(term) === slot) {
        stack.length = 0;
        return true;
      }
      if (term.ground || term.size === 1) continue;
      if (++steps > UNREMEMBERED_STEPS && (seen ??= new Set()).size === seen.add(term).size) continue;
      pushOpen(term as Node, stack);
    }
    return false;
  }
}

/** Adds the arguments that have a variable. */
function pushOpen(term: Node, stack: Term[]): void {
  const { first, second } = term;
  if (first === undefined || second === undefined) {
    for (const arg of term.args) if (!arg.ground) stack.push(arg);
    return;
  }
  if (!first.ground) stack.push(first);
  if (!second.ground) stack.push(second);
}
