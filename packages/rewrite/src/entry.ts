import {
  isVariable,
  mapConstraint,
  Substitution,
  TermMap,
  termsOf,
  variablesOf,
  type Context,
  type Operator,
  type Rule,
  type Sort,
  type Term,
} from "@eunify/core";
import { indexedVariable } from "@eunify/core/engine";
import { Code, emit, Instruction, markLastUses, repeatedIn, type Slots } from "./code.js";
import { isConditional } from "./conditional.js";
import { canonical, collectorSort, extend } from "./extension.js";
import { Pattern } from "./pattern.js";
import type { Semantics } from "./types.js";

const DEFAULT_PRIORITY = 50;

/** One form of a rule, made ready for use. Its variables are nameless, and its left side is normal. */
export class Entry {
  readonly priority: number;
  readonly lemma: boolean;
  readonly conditional: boolean;
  /** Whether the left side matches by its arguments alone, and whether it may match a term with another head. */
  readonly byArguments: boolean;
  readonly collapses: boolean;
  readonly pattern: Pattern;
  /** Those of the left side, then those that conditions bind, and then the rest. */
  readonly variables: Term[];
  /** How many of those have a value when the right side is built. */
  readonly determined: number;
  readonly code: Instruction[] = [];

  /** `renaming` takes the variables of `source` to those of `form`. In a term of the sort `needless`, another entry does its work. */
  constructor(
    readonly source: Rule,
    readonly renaming: Substitution,
    readonly form: Rule,
    readonly needless: Sort | undefined,
    semantics: Semantics,
    context: Context,
  ) {
    const { left, right, conditions = [] } = form;
    const nature = left.op.attributes.alias ? "free" : context.written.natureOf(left);
    this.priority = source.priority ?? DEFAULT_PRIORITY;
    this.lemma = source.lemma === true;
    this.conditional = conditions.length > 0;
    this.byArguments = nature === "free" && left.op.kind === "symbol";
    this.collapses = nature !== "free" && nature !== "rigid";
    const variables = (this.variables = variablesOf([left]));
    this.pattern = new Pattern(this.byArguments ? left.args : [left], [...variables.keys()]);

    const indices = new TermMap<number>();
    variables.forEach((each, index) => indices.set(each, index));
    const indexOf = (variable: Term): number => {
      if (indices.get(variable) === undefined) indices.set(variable, variables.push(variable) - 1);
      return indices.get(variable) as number;
    };
    const slots: Slots = {
      indexOf,
      looseness: (variable) => this.looseness(variable, context),
      isConditional: (term) => isConditional(term, semantics, context),
      repeated: semantics.closed ? repeatedIn([right, ...conditions.flatMap(termsOf)], context) : undefined,
    };
    const isNew = (term: Term): boolean => variablesOf([term]).some((each) => indices.get(each) === undefined);
    let determined = variables.length;
    for (const condition of conditions) {
      if (
        condition.kind === "equal" &&
        determined === variables.length &&
        isNew(condition.left) &&
        !isNew(condition.right)
      ) {
        const known = variablesOf([condition.left]).filter((each) => indices.get(each) !== undefined);
        const terms = [...known, canonical(condition.left, context)];
        for (const term of [...known, condition.right]) emit(term, slots, context, this.code);
        const pattern = new Pattern(terms, variablesOf(terms).map(indexOf));
        this.code.push(new Instruction(Code.Match, terms.length, undefined, undefined, pattern));
        determined = variables.length;
      } else {
        for (const term of termsOf(condition)) emit(term, slots, context, this.code);
        this.code.push(
          new Instruction({ equal: Code.Equal, distinct: Code.Distinct, defined: Code.Defined }[condition.kind]),
        );
      }
    }
    if (this.conditional) this.code.push(new Instruction(Code.Commit));
    const start = this.code.length;
    emit(right, slots, context, this.code);
    this.code.push(new Instruction(Code.Return));
    markLastUses(this.code, start);
    this.determined = determined;
  }

  /** The arguments of a redex are normal, but a part of it that a variable takes may be reducible as the whole is. */
  private looseness(variable: Term, { written }: Context): Operator | boolean {
    const { op, args } = this.form.left;
    if (this.collapses) return true;
    if (op.attributes.iterated) return op;
    if (this.byArguments || !op.attributes.assoc) return false;
    const mayBePart = (arg: Term): boolean =>
      isVariable(arg) ? arg === variable : written.maySpread(op, arg) && variablesOf([arg]).includes(variable);
    return args.some(mayBePart) && op;
  }
}

/** The entries for one rule: itself, and its extensions. */
export function entriesOf(source: Rule, semantics: Semantics, context: Context): Entry[] {
  const { conditions = [] } = source;
  // Numbering them as they are written makes the order of a sum's operands, and so the first match, the same in every run.
  const written = variablesOf([source.left, source.right, ...conditions.flatMap(termsOf)]);
  const renaming = new Substitution(
    written,
    written.map(({ sort }, index) => indexedVariable(sort, index)),
  );
  const left = renaming.apply(source.left);
  const rule = {
    variant: source.variant,
    left: left.op.attributes.alias ? left : canonical(left, context),
    right: renaming.apply(source.right),
    conditions: conditions.map((condition) => mapConstraint(condition, (term) => renaming.apply(term))),
  };
  const needless = collectorSort(rule, context);
  const forms = extend(rule, context);
  // With a unit the extension is the only form. The rule itself takes more at once, if it has a collector.
  if (needless !== undefined && forms[0] !== rule) forms.unshift(rule);
  return forms.map(
    (form) => new Entry(source, renaming, form, form === rule ? undefined : needless, semantics, context),
  );
}
