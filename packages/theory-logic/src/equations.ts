import {
  apply,
  mapConstraint,
  renameApart,
  termsOf,
  transform,
  variablesOf,
  type Constraint,
  type Context,
  type Definition,
  type Operator,
  type Term,
} from "@eunify/core";
import { Builtins } from "./builtins.js";

const DEFAULT_PRIORITY = 50;

/** A definition made ready for use: its variables are nameless, and its parameters are normal forms. */
export interface Rule {
  readonly parameters: readonly Term[];
  readonly right: Term;
  readonly conditions: readonly Constraint[];
  readonly priority: number;
  readonly lemma: boolean;
  /** Whether the right side has no variable that the left side lacks. */
  readonly determinate: boolean;
}

/** All that gives functions their values. */
export class Equations {
  readonly builtins = new Builtins();
  private readonly prepared = new WeakMap<Operator, readonly Rule[]>();

  /** In order of priority, the lemmas last. */
  rulesOf(op: Operator, context: Context): readonly Rule[] {
    const definitions = context.signature.definitionsOf(op);
    let rules = this.prepared.get(op);
    if (rules?.length !== definitions.length) {
      rules = definitions
        .map((definition) => prepare(definition, context))
        .sort((a, b) => Number(a.lemma) - Number(b.lemma) || a.priority - b.priority);
      this.prepared.set(op, rules);
    }
    return rules;
  }
}

function prepare(definition: Definition, context: Context): Rule {
  const { left, right, conditions = [], priority = DEFAULT_PRIORITY, lemma = false } = definition;
  const renaming = renameApart([left, right, ...conditions.flatMap(termsOf)]);
  const parameters = transform(renaming.applyAll(left.args), {
    enter: (term) => (term.op.kind === "symbol" ? undefined : term),
    leave(term, args) {
      const isCall = ["function", "conditional"].includes(context.natureOf(term));
      return isCall ? apply(term.op, args) : context.build(term.op, args);
    },
  });
  return {
    parameters,
    right: renaming.apply(right),
    conditions: conditions.map((condition) => mapConstraint(condition, (term) => renaming.apply(term))),
    priority,
    lemma,
    determinate: variablesOf([left, right]).length === variablesOf([left]).length,
  };
}
