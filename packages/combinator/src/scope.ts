import {
  apply,
  isVariable,
  TermMap,
  termsOf,
  transform,
  Unifier,
  type Constraint,
  type Term,
  type Transformer,
} from "@eunify/core";
import { spread } from "@eunify/core/flat";
import { Rank } from "./claims.js";
import type { SearchContext } from "./context.js";
import { refill } from "./refill.js";

/**
 * The border of a search. Terms come in as normal forms over variables of the search's own, so that the caller's are
 * never written to, and answers go out over the caller's variables again.
 */
export class Scope implements Transformer {
  /** The variables that answers speak of, as the caller knows them, and the search's copies. */
  variables: Term[] = [];
  private copies: Term[] = [];
  /** Whether any term has a pattern or a conditional; whether any may be, or evaluate to, something undefined. */
  hasChoices = false;
  hasPartial = false;
  hasCalls = false;
  /** Whether answers say nothing of some of the problem's variables. */
  leavesOut = false;
  private known = new TermMap<Term>();
  private fixing = false;
  private forgot = false;
  /** The caller's variable, for each copy that would not pass for it. */
  originals: Map<Term, Term> | undefined = undefined;

  /** With `exact`, even a named variable goes out as the very object that came in. */
  constructor(
    private readonly context: SearchContext,
    private readonly exact: boolean,
  ) {}

  bringIn(terms: readonly Term[], fixed = false): readonly Term[] {
    this.fixing = fixed;
    // A signature that an older copy of the core has made cannot check.
    for (const term of terms) this.context.signature.check?.(term);
    return transform(terms, this);
  }

  /** From here on, a variable that was met before counts as another, unless an outer search had fixed it. */
  forget(): void {
    this.known = new TermMap();
    this.forgot = true;
    for (const [copy, original] of this.originals ?? [])
      if (original.op.kind === "fixed") this.known.set(original, copy);
  }

  report(variables: readonly Term[]): void {
    const count = this.variables.length;
    const copies = this.bringIn(variables);
    this.variables = variables.filter((_, i) => isVariable(copies[i]));
    this.copies = copies.filter(isVariable);
    this.leavesOut = this.variables.length < count;
    const reported = new Set(this.copies);
    for (const copy of this.originals?.keys() ?? []) {
      if (isVariable(copy) && !reported.has(copy)) this.originals?.delete(copy);
    }
  }

  enter(term: Term): Term | undefined {
    const { claims } = this.context;
    if (claims.isInert(term)) return term;
    if (term.args.length > 0 || term.op.kind === "symbol") return undefined;
    if (!term.ground) return this.known.get(term) ?? this.copy(term);
    claims.of(term.op);
    return term;
  }

  argumentsOf(term: Term): readonly Term[] {
    return spread(term);
  }

  leave(term: Term, args: readonly Term[]): Term {
    const { context } = this;
    const { rank, partial } = context.claims.of(term.op);
    if (rank >= Rank.Conditional) this.hasChoices = true;
    if (rank >= Rank.Function) this.hasCalls = true;
    if (partial || rank >= Rank.Function) this.hasPartial = true;
    context.tick(args.length);
    return context.rebuild(term, args);
  }

  /** The answer that the bindings stand for, still over the search's variables. */
  snapshot(constraints: readonly Constraint[]): Unifier {
    const { copies, context } = this;
    const values = copies.slice();
    for (let i = 0; i < values.length; i++) values[i] = context.resolve(copies[i]);
    return new Unifier(this.variables, values, constraints);
  }

  /** With `tidy`, a new variable that is the whole value of one of the caller's, and of its sort, becomes that one. */
  sendOut(answer: Unifier, tidy: boolean): Unifier {
    let renaming = this.originals;
    for (let i = tidy ? answer.values.length - 1 : -1; i >= 0; i--) {
      const value = answer.values[i];
      const variable = answer.variables[i];
      if (!isVariable(value) || value.value !== undefined || value.sort !== variable.sort) continue;
      if (renaming === this.originals) renaming = new Map(renaming);
      if (renaming?.has(value) === false) renaming.set(value, variable);
    }
    if (renaming === undefined) return answer;
    const terms = this.rename([...answer.values, ...answer.constraints.flatMap(termsOf)], renaming);
    return new Unifier(
      answer.variables,
      terms.slice(0, answer.values.length),
      refill(answer.constraints, terms, answer.values.length),
    );
  }

  rename(terms: readonly Term[], renaming = this.originals): readonly Term[] {
    const { context } = this;
    return transform(terms, {
      enter: (term) => (term.ground ? term : term.args.length === 0 ? (renaming?.get(term) ?? term) : undefined),
      leave(term, args) {
        if (args === term.args) return term;
        const { rank, axioms } = context.claims.of(term.op);
        return axioms
          ? context.written.build(term.op, args)
          : rank >= Rank.Function
            ? apply(term.op, args)
            : context.build(term.op, args);
      },
    });
  }

  private copy(original: Term): Term {
    const fixed = this.fixing || (this.forgot && original.op.kind === "fixed");
    const copy = this.context.store.copy(original, fixed);
    this.known.set(original, copy);
    if (this.exact || fixed || original.value === undefined) (this.originals ??= new Map()).set(copy, original);
    if (!fixed) {
      this.variables.push(original);
      this.copies.push(copy);
    }
    return copy;
  }
}
