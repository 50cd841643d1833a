import { equal, TermMap } from "./compare.js";
import type { Term } from "./structure.js";
import { variable } from "./term.js";
import { transform, variablesOf } from "./traverse.js";

/** A finite map from variables to terms. A variable may be its own value. */
export class Substitution {
  private index: TermMap<Term> | undefined = undefined;

  /** `values[i]` is the value of `variables[i]`. */
  constructor(
    readonly variables: readonly Term[],
    readonly values: readonly Term[],
  ) {}

  /** The value of a variable, given as a term or by name; undefined if it is not one of `variables`. */
  get(key: Term | string): Term | undefined {
    if (typeof key === "string") return this.values[this.variables.findIndex((each) => each.value === key)];
    if (this.index === undefined) {
      const index = (this.index = new TermMap());
      this.variables.forEach((each, i) => index.set(each, this.values[i]));
    }
    return this.index.get(key);
  }

  /** The variables that are not their own value, each with its value. */
  entries(): [variable: Term, value: Term][] {
    return this.variables.flatMap((each, i) => (equal(each, this.values[i]) ? [] : [[each, this.values[i]]]));
  }

  /** Replaces all variables at once. The result is not normalised. */
  apply(term: Term): Term {
    return this.applyAll([term])[0];
  }

  /** `apply` for several terms, which go on sharing what they share. */
  applyAll(terms: readonly Term[]): readonly Term[] {
    return transform(terms, {
      enter: (term) => (term.ground ? term : term.args.length === 0 ? (this.get(term) ?? term) : undefined),
    });
  }

  /** The substitution that applies this one and then `next`. */
  compose(next: Substitution): Substitution {
    const added = next.entries().filter(([each]) => this.get(each) === undefined);
    return new Substitution(
      [...this.variables, ...added.map(([each]) => each)],
      [...next.applyAll(this.values), ...added.map(([, value]) => value)],
    );
  }

  /** The part that speaks of `variables`. */
  restrict(variables: readonly Term[]): Substitution {
    const kept = variables.filter((each) => this.get(each) !== undefined);
    return new Substitution(kept, this.applyAll(kept));
  }
}

/** The renaming of every variable in `terms` to a new one, which is nameless unless `name` gives it a name. */
export function renameApart(terms: readonly Term[], name?: (variable: Term) => string | undefined): Substitution {
  const variables = variablesOf(terms);
  return new Substitution(
    variables,
    variables.map((each) => variable(name?.(each), each.sort)),
  );
}
