import {
  isVariable,
  mapConstraint,
  TermMap,
  termsOf,
  transform,
  variable,
  type Constraint,
  type Context,
  type Sort,
  type Term,
} from "@eunify/core";
import { hasCall, indexedVariable, type Node } from "@eunify/core/engine";
import { spread } from "@eunify/core/flat";
import { either, same, type Fact } from "../facts.js";

const FIRST_VARIABLE = 2 ** 28;
const MOST_REMEMBERED = 20_000;
/** An equation with more unifiers than this is not split into them. */
const MOST_UNIFIERS = 24;

/** What the engine does for the decider: normal forms and unifiers. */
export class NormalForms {
  private known = new TermMap<Term>();
  private count = 0;
  private readonly copies = new WeakMap<Term, Term>();
  private created = 0;

  constructor(readonly context: Context) {}

  /** A new variable. They are numbered, so that each run orders them alike. */
  readonly fresh = (sort: Sort): Term => indexedVariable(sort, FIRST_VARIABLE + (this.created++ % FIRST_VARIABLE));

  of(whole: Term): Term {
    if (whole.op.kind !== "symbol") return this.detached(whole);
    let normal = this.known.get(whole);
    if (normal !== undefined) return normal;
    this.context.signature.check(whole);
    [normal] = transform([whole], {
      enter: (term) => (term.op.kind === "symbol" ? undefined : this.detached(term)),
      argumentsOf: spread,
      leave: (term, args) => (args === term.args && term.op.plain ? term : this.context.build(term.op, args)),
    });
    if (++this.count % MOST_REMEMBERED === 0) this.known = new TermMap();
    this.known.set(whole, normal);
    return normal;
  }

  /** A pattern stands for many values, so an equation with one becomes its unifiers, and any other constraint is dropped. */
  facts(constraints: readonly Constraint[]): Fact[] {
    return constraints.flatMap((written): Fact[] => {
      const constraint = mapConstraint(written, (term) => this.of(term));
      if (!this.hasPattern(termsOf(constraint))) return [constraint];
      const unifiers = constraint.kind === "equal" ? this.unifiers([constraint]) : undefined;
      const cases = unifiers?.map(({ bindings, constraints: rest }) => [
        ...bindings.map(([each, value]) => same(each, value)),
        ...rest.filter((each) => !this.hasPattern(termsOf(each))),
      ]);
      return cases === undefined ? [] : [either(cases)];
    });
  }

  hasPattern(terms: readonly Term[]): boolean {
    return contains(terms, hasCall, (term) => this.context.natureOf(term) === "pattern");
  }

  /** All unifiers, with calls as unknown values. Undefined if they are many, or some may be missing. */
  unifiers(
    equations: readonly { readonly left: Term; readonly right: Term }[],
  ): { bindings: [Term, Term][]; constraints: readonly Constraint[] }[] | undefined {
    const { variantHeads } = this.context.signature;
    const sides = equations.flatMap(({ left, right }) => [left, right]);
    if (variantHeads.size > 0 && contains(sides, Boolean, ({ op }) => variantHeads.has(op))) return undefined;
    const solutions = this.context.solveApart({ equations });
    const found = [];
    for (const unifier of solutions) {
      const bindings = unifier.entries().map(([each, value]): [Term, Term] => [each, this.of(value)]);
      const constraints = unifier.constraints.map((each) => mapConstraint(each, (term) => this.of(term)));
      if (found.push({ bindings, constraints }) > MOST_UNIFIERS) return undefined;
    }
    return solutions.status === "complete" ? found : undefined;
  }

  /** A variable of an answer still belongs to its search, which may bind it later. So a copy stands for it. */
  private detached(leaf: Term): Term {
    if (!isVariable(leaf) || (leaf as Node).stamp === 0) return leaf;
    let copy = this.copies.get(leaf);
    if (copy === undefined) {
      copy = typeof leaf.value === "string" ? variable(leaf.value, leaf.sort) : this.fresh(leaf.sort);
      this.copies.set(leaf, copy);
    }
    return copy;
  }
}

/** Whether some subterm passes `test`. It looks only into those that pass `mayContain`. */
export function contains(
  terms: readonly Term[],
  mayContain: (term: Term) => boolean,
  test: (term: Term) => boolean,
): boolean {
  let found = false;
  transform(terms, {
    enter(term) {
      if (found || !mayContain(term)) return term;
      found = test(term);
      return found ? term : undefined;
    },
  });
  return found;
}
