import {
  apply,
  equal,
  isVariable,
  Substitution,
  termsOf,
  transform,
  variablesOf,
  type Constraint,
  type Context,
  type Term,
} from "@eunify/core";
import { hasSubterm } from "../read/equation.js";
import type { Calls } from "./calls.js";
import { assuming, caseOf, neededCalls, type Goal } from "./goal.js";
import { all, substituted, type Form, type Meeting, type Patterns } from "./patterns.js";
import type { Values } from "./values.js";

/** Divides a goal into cases that cover it. */
export class Splitter {
  constructor(
    private readonly context: Context,
    private readonly calls: Calls,
    private readonly patterns: Patterns,
    private readonly values: Values,
    private readonly refutes: (constraints: readonly Constraint[]) => boolean,
  ) {}

  /** The cases in which the first form of a higher priority does not apply, as far as they can be told. */
  byPriority(goal: Goal): Goal[] {
    const [form, ...higher] = goal.higher;
    const rest = { ...goal, higher };
    const instances = this.patterns.match(form, goal.args) ?? [];
    if (instances.length > 0) {
      return instances.reduce<Goal[]>(
        (goals, { conditions }) => goals.flatMap((each) => this.failing(each, conditions) ?? each),
        [rest],
      );
    }
    const [meeting] = this.meetings(goal, form, goal.args) ?? [];
    return (meeting && this.byValue(goal, goal.args, meeting)) ?? [rest];
  }

  /** Cases that each bring a result a step further, or undefined if there is no such step. */
  byResult(goal: Goal): Goal[] | undefined {
    const calls = neededCalls(goal.results, this.context);
    const test = calls.find((call) => this.context.natureOf(call) === "conditional");
    if (test !== undefined) {
      return [true, false].map((truth) => {
        const right = this.context.signature.literal(test.args[0].sort, truth);
        return assuming(replace(goal, test, test.args[truth ? 1 : 2]), [{ kind: "equal", left: test.args[0], right }]);
      });
    }
    // A call that both sides have need not be known.
    const own = calls.filter((call) => !goal.results.every((side) => hasSubterm([side], (each) => equal(each, call))));
    for (const step of ["unfold", "narrow"] as const) {
      for (const call of own) {
        const forms = this.formsFor(call);
        const cases = forms && this[step](goal, call, forms);
        if (cases !== undefined) return cases;
      }
    }
    return undefined;
  }

  /** Applies an equation that matches the call as it stands, and keeps the cases in which its conditions fail. */
  private unfold(goal: Goal, call: Term, forms: readonly Form[]): Goal[] | undefined {
    for (const form of forms) {
      for (const { conditions, right } of this.patterns.match(form, call.args) ?? []) {
        if (conditions.length > 0 && this.refutes([...goal.given, ...conditions])) continue;
        const before = forms.filter(({ equation }) => equation.priority < form.equation.priority);
        if (before.some((each) => this.meetings(goal, each, call.args)?.length !== 0)) return undefined;
        const others = this.failing(goal, conditions);
        if (others !== undefined) return [assuming(replace(goal, call, right), conditions), ...others];
      }
    }
    return undefined;
  }

  /** Divides the values of a variable that keeps an equation from matching the call. */
  private narrow(goal: Goal, call: Term, forms: readonly Form[]): Goal[] | undefined {
    for (const form of forms) {
      const [meeting] = this.meetings(goal, form, call.args) ?? [];
      const cases = meeting && this.byValue(goal, call.args, meeting);
      if (cases !== undefined) return cases;
    }
    return undefined;
  }

  private formsFor({ op }: Term): readonly Form[] | undefined {
    const owner = this.calls.functionOf(op);
    if (owner === undefined || owner.gaps.length > 0) return undefined;
    return this.patterns.formsOf(owner)?.filter((form) => form.op === op && !form.equation.symbolic);
  }

  /** The ways in which a form may still apply to `args`. */
  private meetings(goal: Goal, form: Form, args: readonly Term[]): Meeting[] | undefined {
    if (!this.patterns.mayUnify(form.args, args)) return [];
    const own = this.patterns.rename(form);
    return all(this.patterns.unify(own.args, args))?.filter(({ bindings, constraints }) => {
      const joint = [...constraints, ...substituted([...goal.given, ...own.conditions], bindings)];
      return joint.length === 0 || !this.refutes(joint);
    });
  }

  /** Cases for the first variable of `args` that a unifier restricts. */
  private byValue(goal: Goal, args: readonly Term[], { bindings }: Meeting): Goal[] | undefined {
    const variables = variablesOf(args);
    const images = bindings.applyAll(variables);
    for (const [i, each] of variables.entries()) {
      const image = images[i];
      const twin = variables.find((_, j) => j < i && equal(images[j], image));
      if (twin === undefined && isVariable(image) && image.sort === each.sort) continue;
      const value = twin ?? (image.concrete && typeof image.value !== "boolean" ? image : undefined);
      const cases = twin ? undefined : this.values.casesOf(each.sort, (sort) => this.patterns.fresh(sort));
      if (cases !== undefined && (value === undefined || cases.length <= 4)) {
        return cases.map((term) => caseOf(goal, new Substitution([each], [term])));
      }
      if (value === undefined) continue;
      return (["equal", "distinct"] as const).map((kind) => assuming(goal, [{ kind, left: each, right: value }]));
    }
    return undefined;
  }

  /** The cases in which one of `conditions` is false. Undefined if one may also fail by having no value. */
  private failing(goal: Goal, conditions: readonly Constraint[]): Goal[] | undefined {
    const { context } = this;
    const known = neededCalls([...goal.args, ...goal.given.flatMap(termsOf)], context);
    const isDoubtful = (term: Term): boolean =>
      this.calls.isImpure(term.op) ||
      (term.op.kind === "symbol" && context.isDefined(term) !== true && !known.some((each) => equal(each, term)));
    const cases: Goal[] = [];
    for (const [i, condition] of conditions.entries()) {
      if (condition.kind === "defined" || hasSubterm(termsOf(condition), isDoubtful)) return undefined;
      const { kind, left, right } = condition;
      const denial: Constraint =
        typeof right.value === "boolean"
          ? { kind, left, right: context.signature.literal(right.sort, !right.value) }
          : { kind: kind === "equal" ? "distinct" : "equal", left, right };
      cases.push(assuming(goal, [...conditions.slice(0, i), denial]));
    }
    return cases;
  }
}

function replace(goal: Goal, call: Term, value: Term): Goal {
  const [first, second] = transform(goal.results, {
    enter: (term) => (equal(term, call) ? value : term.size <= call.size ? term : undefined),
    leave: ({ op }, args) => apply(op, args),
  });
  return { ...goal, results: [first, second] };
}
