import { isVariable, TermMap, transform, type Constraint, type Term } from "@eunify/core";
import { spread } from "@eunify/core/flat";
import { pack, unpack, type Solved } from "./solved.js";
import { isCall } from "./subterms.js";
import type { Bindings, Workspace } from "./workspace.js";

/** Terms come in over variables of the search's own, and answers go out over the caller's again. */
export class Border {
  /** The caller's variables that are not fixed, in order of first occurrence. */
  readonly variables: Term[] = [];
  private copies = new TermMap<Term>();
  private readonly fixed = new TermMap<true>();
  private readonly originals: Bindings = new Map();
  /** Nameless variables are ordered by their hashes, so a new one must not have that of one of the caller's. */
  private readonly hashes = new Set<number>();

  constructor(private readonly space: Workspace) {}

  /** Gives normal forms modulo the axioms. */
  bringIn(terms: readonly Term[], fixed = false): readonly Term[] {
    const { space } = this;
    for (const term of terms) space.signature.check(term);
    return transform(terms, {
      enter: (term) => (term.ground || term.op.kind === "symbol" ? undefined : this.copy(term, fixed)),
      argumentsOf: spread,
      leave(term, args) {
        space.context.tick();
        space.hasCalls ||= isCall(term, space.context);
        return term.op.kind === "symbol" ? space.written.build(term.op, args) : term;
      },
    });
  }

  /** From here on, a variable that was met before counts as another. */
  forget(): void {
    this.copies = new TermMap();
  }

  /** Gives terms over the caller's variables, and nameless ones for those that the search made. */
  restore(terms: readonly Term[]): readonly Term[] {
    return this.space.replace(terms, (each) => {
      if (!this.originals.has(each)) this.originals.set(each, this.nameless(each));
      return this.originals.get(each) as Term;
    });
  }

  /**
   * `terms` start with the values of `copies`. A variable that is its own value goes out as the caller's; unless `tidy` is
   * off, so does any that is a whole value, and of the same sort. All others go out nameless.
   */
  sendOut(copies: readonly Term[], terms: readonly Term[], constraints: readonly Constraint[] = []): Solved {
    const { space } = this;
    const renaming: Bindings = new Map();
    // In a match, a subject's variable may have the name of a pattern's, and then keeps it.
    const isOwn = (copy: Term): boolean => !this.fixed.get(this.originals.get(copy) as Term);
    copies.forEach(
      (copy, i) => terms[i] === copy && isOwn(copy) && renaming.set(copy, this.originals.get(copy) as Term),
    );
    for (let i = space.options.tidy === false ? -1 : copies.length - 1; i >= 0; i--) {
      const value = terms[i];
      if (!isVariable(value) || space.isFixed(value) || value.sort !== copies[i].sort || renaming.has(value)) continue;
      if (isOwn(copies[i])) renaming.set(value, this.originals.get(copies[i]) as Term);
    }
    const sent = space.replace(pack({ terms, constraints }), (each) => {
      let renamed = (space.isFixed(each) ? this.originals : renaming).get(each);
      if (renamed === undefined) renaming.set(each, (renamed = this.nameless(each)));
      return renamed;
    });
    return unpack({ terms, constraints }, sent);
  }

  private nameless({ sort }: Term): Term {
    for (;;) {
      const fresh = this.space.context.fresh(sort);
      if (!this.hashes.has(fresh.hash)) return fresh;
    }
  }

  private copy(original: Term, fixed: boolean): Term {
    const { space } = this;
    let copy = this.copies.get(original);
    if (copy !== undefined) return copy;
    copy = fixed ? space.equations.names.fixed.at(this.originals.size, original.sort) : space.fresh(original.sort);
    space.hasFixed ||= fixed;
    this.copies.set(original, copy);
    this.originals.set(copy, original);
    if (original.value === undefined) this.hashes.add(original.hash);
    if (fixed) this.fixed.set(original, true);
    else this.variables.push(original);
    return copy;
  }
}
