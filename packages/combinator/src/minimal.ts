import { equal, mapConstraint, type Constraint, type Term, type Unifier } from "@eunify/core";
import type { Claims } from "./claims.js";
import { sameConstraint } from "./constraints.js";
import { SearchContext, type Environment } from "./context.js";
import { mayGeneralize, outline, type Outline } from "./outline.js";
import { Scope } from "./scope.js";
import { Search } from "./search.js";

interface Candidate extends Outline {
  readonly unifier: Unifier;
}

const COMPARISONS_PER_PAUSE = 4096;

/** Keeps those of the unifiers it is given that are no instance of another. Its generators yield where it can pause. */
export class MinimalSet {
  private candidates: Candidate[] = [];
  private readonly claims: Claims;
  private comparisons = 0;

  /** `definedAlike`: all unifiers owe their `defined` constraints to the same terms, so those follow from each other. */
  constructor(
    claims: Claims,
    private readonly environment: Environment,
    private readonly definedAlike: boolean,
  ) {
    this.claims = claims.with("written");
  }

  get unifiers(): Unifier[] {
    return this.candidates.map((candidate) => candidate.unifier);
  }

  *add(unifier: Unifier): Generator<undefined, void> {
    const { claims } = this;
    const added = { ...outline(unifier.values, claims), unifier };
    for (const kept of this.candidates) {
      if (mayGeneralize(kept, added, claims) && (yield* this.subsumes(kept.unifier, unifier))) return;
      if (++this.comparisons % COMPARISONS_PER_PAUSE === 0) yield;
    }
    const survivors: Candidate[] = [];
    for (const kept of this.candidates) {
      if (!mayGeneralize(added, kept, claims) || !(yield* this.subsumes(unifier, kept.unifier))) survivors.push(kept);
    }
    survivors.push(added);
    this.candidates = survivors;
  }

  private *subsumes(general: Unifier, special: Unifier): Generator<undefined, boolean> {
    const equations = general.values.map((left, i) => ({ left, right: special.values[i] }));
    const search = new Search(new SearchContext(this.claims, this.environment), { equations, mode: "instance" }, true);
    const owed = general.constraints.filter(({ kind }) => kind !== "defined" || !this.definedAlike);
    for (let state = search.advance(); state !== "end"; state = search.advance()) {
      if (state === "answer") {
        const matcher = search.snapshot();
        if (matcher.constraints.length === 0 && this.follow(owed, search, matcher, special.constraints)) return true;
      }
      yield;
    }
    yield;
    return false;
  }

  /** Whether each of `owed`, under the matcher, is one of `given` or is plainly true. */
  private follow(owed: readonly Constraint[], search: Search, matcher: Unifier, given: readonly Constraint[]): boolean {
    if (owed.length === 0) return true;
    const substitution = search.scope.sendOut(matcher, false);
    const scope = new Scope(new SearchContext(this.claims.with("evaluated"), this.environment), true);
    const normal = (term: Term): Term => scope.bringIn([term])[0];
    const premises = given.map((constraint) => mapConstraint(constraint, normal));
    return owed.every((constraint) => {
      const instance = mapConstraint(constraint, (term) => normal(substitution.apply(term)));
      if (instance.kind === "equal" && equal(instance.left, instance.right)) return true;
      return premises.some((premise) => sameConstraint(premise, instance));
    });
  }
}
