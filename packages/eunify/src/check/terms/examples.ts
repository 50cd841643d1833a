import { ANY, equal, isSubsort, TermMap, type Operator, type Sort, type Term } from "@eunify/core";
import { iterate } from "@eunify/core/iterated";
import { ifRunnable } from "./effort.js";
import { termsOfRule } from "./rules.js";
import { subtermsOf } from "./subterms.js";
import type { System } from "./system.js";

const ROUNDS = 3;
const PER_OPERATOR = 6;
const PER_SORT = 24;
const STEPS = 300;

/** Small ground normal forms of a system, to try in place of variables. */
export class Examples {
  private readonly all: Term[] = [];
  private readonly seen = new TermMap<true>();
  private readonly bySort = new Map<Sort, Term[]>();

  constructor(private readonly system: System) {
    const { primitives, rules, operators } = system;
    const own = rules.filter(({ stated }) => !stated.trusted);
    const written = subtermsOf(own.flatMap(termsOfRule));
    const computes =
      system.given.primitives !== undefined || written.some((term) => primitives.hookOf(term) !== undefined);
    for (const value of computes ? [0n, 1n, 2n, 3n, -1n, true, false] : []) this.add(primitives.termOf(value));
    for (const literal of system.given.literals ?? []) this.add(literal);
    for (const term of written) if (term.ground && term.size <= 8) this.add(term);
    // Operators that no rule rewrites come first, as their terms are surely values.
    const usable = operators
      .filter(({ kind, attributes }) => kind === "symbol" && attributes.builtin === undefined && !attributes.alias)
      .sort((a, b) => Math.sign(system.rulesFor(a).length) - Math.sign(system.rulesFor(b).length));
    for (let round = 0; round <= ROUNDS; round++) {
      this.bySort.clear();
      for (const op of usable) if ((op.arity === 0) === (round === 0)) this.grow(op, round);
    }
    this.bySort.clear();
  }

  /** The smallest first. */
  of(sort: Sort): readonly Term[] {
    let found = this.bySort.get(sort);
    if (found === undefined) {
      found = this.all.filter((term) => isSubsort(term.sort, sort)).sort((a, b) => this.weigh(a) - this.weigh(b));
      this.bySort.set(sort, (found = found.slice(0, PER_SORT)));
    }
    return found;
  }

  /** A call that is stuck is a poor example. */
  private weigh(term: Term): number {
    const { primitives } = this.system;
    if (primitives.valueOf(term) !== undefined) return 1;
    return subtermsOf([term]).reduce((sum, { op }) => sum + (this.system.rulesFor(op).length > 0 ? 8 : 1), 0);
  }

  private grow(op: Operator, round: number): void {
    const { context } = this.system;
    const domains =
      op.profiles.length > 0 ? op.profiles.map(({ domain }) => domain) : [Array<Sort>(op.arity).fill(ANY)];
    for (const domain of domains.slice(0, 4)) {
      const choices = (op.attributes.iterated ? domain.slice(1) : domain).map((sort) => this.of(sort));
      if (choices.some(({ length }) => length === 0)) continue;
      for (let n = 0; n < (round === 0 ? 1 : PER_OPERATOR); n++) {
        const args = choices.map((terms, i) => terms[((n >> (i % 2)) + (round - 1) * (i + 2)) % terms.length]);
        this.add(op.attributes.iterated ? iterate(context.signature, op, 1n, args[0]) : context.build(op, args));
      }
    }
  }

  private add(term: Term | undefined): void {
    if (term === undefined || this.seen.get(term)) return;
    this.seen.set(term, true);
    const { system } = this;
    if (subtermsOf([term]).some((part) => system.primitives.mayEvaluate(part))) return;
    const value = ifRunnable(() => system.reduce(term, STEPS));
    if (value !== undefined && equal(value, term)) this.all.push(value);
  }
}
