import { apply, TermMap, transform, type Clock, type Constraint, type Term } from "@eunify/core";
import type { Aliases } from "./aliases.js";
import type { Connectives } from "../signature/connectives.js";

/** A pattern as the solver takes it: a term, and the predicates that were conjoined anywhere in it. */
export interface Guarded {
  readonly term: Term;
  readonly conditions: readonly Constraint[];
}

const ATOMS = new Set<string | undefined>(["\\equals", "\\in", "\\ceil", "\\floor"]);
const LOGICAL = new Set<string | undefined>(["\\and", "\\or", "\\not", "\\implies", "\\iff", "\\top", "\\bottom"]);

/** Turns the patterns of one sentence or problem, as written, into terms and constraints. */
export class Meaning {
  private readonly expand: (call: Term) => Term | undefined;

  constructor(
    private readonly connectives: Connectives,
    private readonly aliases: Aliases,
    clock: Clock,
  ) {
    this.expand = aliases.expander(clock);
  }

  /** The connective at the top of a pattern, such as `\and`. */
  head(pattern: Term): string | undefined {
    return this.connectives.nameOf(pattern.op);
  }

  /** The distinct parts of a conjunction, through aliases, and without `\top`. */
  conjuncts(pattern: Term): Term[] {
    const found: Term[] = [];
    const seen = new TermMap<true>();
    const stack = [pattern];
    for (let next = stack.pop(); next !== undefined; next = stack.pop()) {
      if (seen.get(next)) continue;
      seen.set(next, true);
      const expansion = this.expand(next);
      if (expansion !== undefined) stack.push(expansion);
      else if (this.head(next) === "\\and") for (let i = next.args.length - 1; i >= 0; i--) stack.push(next.args[i]);
      else if (this.head(next) !== "\\top") found.push(next);
    }
    return found;
  }

  /** Whether a pattern is true or false, rather than a set of values. */
  isPredicate(pattern: Term): boolean {
    let hasAtom = false;
    const parts = new Set([pattern]);
    for (const part of parts) {
      const head = this.head(part);
      if (ATOMS.has(head)) hasAtom = true;
      else if (head === "\\exists" || head === "\\forall") parts.add(part.args[1]);
      else if (LOGICAL.has(head)) for (const arg of part.args) parts.add(arg);
      else return false;
    }
    return hasAtom;
  }

  /** The conjunction of `parts`, each of the sort of `whole`. */
  guarded(whole: Term, parts: readonly Term[] = [whole]): Guarded {
    const predicates: Term[] = [];
    const conjunction = apply(this.connectives.inert("\\and", [whole.sort], parts.length), parts);
    const term = this.activate(conjunction, predicates);
    return { term, conditions: predicates.map((predicate) => this.condition(predicate)) };
  }

  /** A predicate as a constraint. One of no form that the solver knows is kept whole, as equal to an inert `\top`. */
  condition(predicate: Term): Constraint {
    const negated = this.head(predicate) === "\\not";
    const atom = negated ? predicate.args[0] : predicate;
    const head = this.head(atom);
    if (head === "\\in" && !negated && this.isTerm(atom.args[0])) {
      return { kind: "equal", left: this.activate(atom.args[0]), right: this.activate(atom.args[1]) };
    }
    if (ATOMS.has(head) && atom.args.every((arg) => this.isTerm(arg))) {
      const [left, right] = atom.args.map((arg) => this.activate(arg));
      if (head === "\\ceil" && !negated) return { kind: "defined", term: left };
      if (head === "\\equals" || head === "\\in") return { kind: negated ? "distinct" : "equal", left, right };
    }
    return { kind: "equal", left: predicate, right: apply(this.connectives.inert("\\top", [predicate.sort], 0)) };
  }

  /** Whether a pattern has no connective, and so at most one value. */
  private isTerm(pattern: Term): boolean {
    const parts = new Set([pattern]);
    for (const part of parts) {
      if (this.head(part) !== undefined) return false;
      const expansion = this.expand(part);
      for (const arg of expansion === undefined ? part.args : [expansion]) parts.add(arg);
    }
    return true;
  }

  /**
   * Expands aliases, and makes and, or, top and bottom active. Under any other connective all stays inert, since
   * negation changes what they mean. Conjoined predicates move to `predicates`, but not out of a disjunction.
   */
  private activate(pattern: Term, predicates?: Term[]): Term {
    const { connectives } = this;
    const expansions = new TermMap<Term>();
    const isAlias = (term: Term): boolean => this.aliases.has(term.op);
    return transform([pattern], {
      enter: (term) => {
        if (term.concrete) return term;
        const head = this.head(term);
        if (head === undefined) return isAlias(term) ? expansions.get(term) : term.args.length === 0 ? term : undefined;
        if (head === "\\top" || head === "\\bottom") return apply(connectives.active(head, term.sort, 0));
        if (head === "\\or" && predicates !== undefined) return this.activate(term);
        return head === "\\and" || head === "\\or" ? undefined : term;
      },
      argumentsOf: (term) => {
        const expansion = this.expand(term);
        if (expansion !== undefined) return [expansion];
        if (this.head(term) !== "\\and" || predicates === undefined) return term.args;
        const terms: Term[] = [];
        for (const part of this.conjuncts(term)) (this.isPredicate(part) ? predicates : terms).push(part);
        return terms;
      },
      leave: (term, args) => {
        const head = this.head(term);
        if (isAlias(term)) {
          expansions.set(term, args[0]);
          return args[0];
        }
        if (head !== "\\and" && head !== "\\or") return args === term.args ? term : apply(term.op, args);
        if (args.length === 1) return args[0];
        const name = args.length > 0 ? head : head === "\\and" ? "\\top" : "\\bottom";
        return apply(connectives.active(name, term.sort, args.length), args);
      },
    })[0];
  }
}
