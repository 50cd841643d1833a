import { equal, renameApart, Substitution, variablesOf, type Context, type Matcher, type Term } from "@eunify/core";
import { canonical } from "@eunify/rewrite";
import { mapCondition, type Condition } from "./conditions.js";

/** What conditions are judged by. */
export interface Judge {
  /** Undefined if the steps ran out. */
  normalForm(term: Term, context: Context): Term | undefined;
  /** A term that is normal modulo the axioms, with the sort that memberships give to its top. */
  withLeastSort(term: Term, context: Context): Term;
}

/** Patterns, and the variables that were bound before them. These come first, to be matched against their own values. */
interface Stage {
  readonly condition: Condition | undefined;
  readonly terms: readonly Term[];
  readonly spare: Matcher[];
}

/** Patterns with conditions, as in a membership or after `such that`. The variables of subjects count as constants. */
export class Goal {
  /** Those of the patterns, and then those that conditions bind. */
  readonly variables: readonly Term[];
  private readonly renamed: readonly Term[];
  private readonly stages: Stage[];

  constructor(patterns: readonly Term[], conditions: readonly Condition[], context: Context) {
    // Names make the order of the matches the same each time, which `continue` relies on. No text has one with a space.
    let named = 0;
    const renaming = renameApart([...patterns, ...conditions.map(({ left }) => left)], () => ` ${named++}`);
    const normal = (term: Term): Term => canonical(renaming.apply(term), context);
    this.variables = renaming.variables;
    this.renamed = renaming.values;
    this.stages = [{ condition: undefined, terms: patterns.map(normal), spare: [] }];
    let known = variablesOf(renaming.applyAll(patterns));
    for (const given of conditions) {
      const condition = mapCondition(given, (term) => renaming.apply(term));
      const terms = given.kind === "equal" ? [] : [...known, normal(given.left)];
      this.stages.push({ condition, terms, spare: [] });
      known = variablesOf([...known, condition.left]);
    }
  }

  /** The values of `variables` in each match that meets the conditions. It gives undefined where its reader may pause. */
  *solve(subjects: readonly Term[], judge: Judge, context: Context): Generator<readonly Term[] | undefined, void> {
    for (const found of this.from(0, subjects, new Substitution([], []), judge, context)) {
      yield found?.applyAll(this.renamed);
    }
  }

  private *from(
    index: number,
    subjects: readonly Term[],
    known: Substitution,
    judge: Judge,
    context: Context,
  ): Generator<Substitution | undefined, void> {
    if (index === this.stages.length) return void (yield known);
    const { condition, terms, spare } = this.stages[index];
    if (condition !== undefined) {
      const instance = known.apply(condition.right);
      const right =
        condition.kind === "part" ? judge.withLeastSort(instance, context) : judge.normalForm(instance, context);
      if (right === undefined) return;
      if (condition.kind === "equal") {
        const left = judge.normalForm(known.apply(condition.left), context);
        if (left !== undefined && equal(left, right)) yield* this.from(index + 1, subjects, known, judge, context);
        return;
      }
      subjects = [...known.applyAll(terms.slice(0, -1)), right];
    }
    const matcher = spare.pop() ?? context.written.compile(terms);
    try {
      matcher.start(subjects, context.written);
      for (let found = matcher.next(); found !== false; found = matcher.next()) {
        context.tick(found ? 1 : 512);
        const { variables, values } = matcher;
        if (found) {
          const bound = new Substitution(variables, values.slice(0, variables.length));
          yield* this.from(index + 1, subjects, bound, judge, context);
        }
        yield;
      }
    } finally {
      spare.push(matcher);
    }
  }
}
