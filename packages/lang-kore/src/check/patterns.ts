import {
  mapConstraint,
  renameApart,
  Substitution,
  termsOf,
  variable,
  variablesOf,
  type Constraint,
  type Context,
  type Engine,
  type Matcher,
  type Operator,
  type Sort,
  type Term,
} from "@eunify/core";
import { canonical } from "@eunify/rewrite";
import { hasSubterm } from "../read/equation.js";
import type { Equation, KFunction } from "./functions.js";
import { mapEvaluated, type Hooks } from "./hooks.js";
import type { Values } from "./values.js";
import type { Work } from "./work.js";

/** An equation with `#as` and `#Or` worked out of its left side. One with `#Or` has several forms. */
export interface Form {
  readonly equation: Equation;
  readonly op: Operator;
  readonly args: readonly Term[];
  readonly conditions: readonly Constraint[];
  readonly right: Term;
  readonly ensures: readonly Constraint[];
}

/** One most general way to meet some equations and conditions. */
export interface Meeting {
  readonly bindings: Substitution;
  readonly constraints: readonly Constraint[];
}

export interface Meetings {
  readonly meetings: readonly Meeting[];
  readonly isComplete: boolean;
}

/** With more unifiers or matches than this, a question is given up. */
const MOST_WAYS = 200;

/** Unifies and matches the arguments of calls. They are values, so a symbol with `anywhere` rules is a constructor there. */
export class Patterns {
  private readonly forms = new Map<KFunction, readonly Form[] | undefined>();
  private readonly matchers = new Map<Form, Matcher>();
  private variables = 0;

  constructor(
    private readonly engine: Engine,
    private readonly context: Context,
    private readonly values: Values,
    private readonly hooks: Hooks,
    private readonly work: Work,
  ) {}

  /** In the order of their priorities. Undefined if a left side has too many. */
  formsOf(owner: KFunction): readonly Form[] | undefined {
    if (!this.forms.has(owner)) {
      const lists = owner.equations.toSorted((a, b) => a.priority - b.priority).map((each) => this.expand(each));
      this.forms.set(owner, lists.every((list) => list !== undefined) ? lists.flat() : undefined);
    }
    return this.forms.get(owner);
  }

  /** Variables have names, since the order of nameless ones differs from run to run. */
  fresh(sort: Sort): Term {
    return variable(`VarV${++this.variables}`, sort);
  }

  /** A copy whose variables end in `#` and `mark`, or in a new number. */
  rename(form: Form, mark: number = 2 + ++this.variables): Form {
    const renaming = renameApart([...form.args, form.right], ({ value }) => `${String(value)}'Hash'${mark}`);
    return instantiate(form, renaming);
  }

  mayUnify(first: readonly Term[], second: readonly Term[]): boolean {
    return first.every((arg, i) => this.context.mayUnify(arg, second[i], true));
  }

  unify(first: readonly Term[], second: readonly Term[]): Meetings {
    const [left, right] = [first, second].map((terms) => this.values.frozen(terms));
    const thaw = (term: Term): Term => this.values.thawed(term);
    const { meetings, isComplete } = this.solve(left, right, []);
    const thawed = meetings.map(({ bindings, constraints }) => ({
      bindings: new Substitution(bindings.variables, bindings.values.map(thaw)),
      constraints: constraints.map((each) => mapConstraint(each, thaw)),
    }));
    return { meetings: thawed, isComplete };
  }

  /** All the solver's cases for some conditions: `X ==Int 0` becomes a binding, and what cannot hold has none. */
  simplify(conditions: readonly Constraint[]): readonly Meeting[] | undefined {
    return all(this.solve([], [], conditions));
  }

  /** A term with the equations applied that surely apply. */
  evaluate(term: Term): Term {
    return this.engine.normalize(this.context.signature, term, this.work.stop);
  }

  /** The instances of a form whose left side is `args`, which are normal. Undefined if there are too many. */
  match(form: Form, args: readonly Term[]): Form[] | undefined {
    const { written } = this.context;
    let matcher = this.matchers.get(form);
    if (matcher === undefined) this.matchers.set(form, (matcher = written.compile(form.args)));
    const found: Form[] = [];
    matcher.start(args, written);
    for (let next; (next = matcher.next()) !== false;) {
      this.work.spend();
      if (found.length === MOST_WAYS) return undefined;
      const { variables, values } = matcher;
      if (next) found.push(instantiate(form, new Substitution(variables, values.slice(0, variables.length))));
    }
    return found;
  }

  private solve(left: readonly Term[], right: readonly Term[], conditions: readonly Constraint[]): Meetings {
    this.work.spend();
    const equations = left.map((each, i) => ({ left: each, right: right[i] }));
    const problem = { signature: this.context.signature, equations, conditions };
    const solutions = this.engine.solve(problem, { ...this.work.stop, limit: MOST_WAYS, bound: 4 });
    const unifiers = [...solutions];
    this.work.spend();
    const meetings = unifiers.map(({ variables, values, constraints }): Meeting => {
      const nameless = variablesOf([...values, ...constraints.flatMap(termsOf)]).filter(
        ({ value }) => typeof value !== "string",
      );
      const naming = new Substitution(
        nameless,
        nameless.map(({ sort }) => this.fresh(sort)),
      );
      return {
        bindings: new Substitution(variables, naming.applyAll(values)),
        constraints: constraints.map((each) => mapConstraint(each, (term) => naming.apply(term))),
      };
    });
    return { meetings, isComplete: solutions.status === "complete" };
  }

  private expand(equation: Equation): Form[] | undefined {
    const { left, right, conditions = [] } = mapEvaluated(equation.definition, (term) => this.hooks.lazy(term));
    const form = { equation, op: left.op, args: left.args, conditions, right, ensures: equation.ensures };
    const normal = (each: Form): Form => ({ ...each, args: each.args.map((arg) => canonical(arg, this.context)) });
    if (!hasSubterm(left.args, ({ op }) => op.attributes.builtin?.startsWith("PATTERN.") === true))
      return [normal(form)];
    const args = left.args.map(({ sort }) => this.fresh(sort));
    return all(this.unify(args, left.args))?.map(({ bindings, constraints }) => {
      const instance = instantiate({ ...form, args }, bindings);
      // That a map in the pattern is defined follows from its matching a value.
      const kept = constraints.filter(({ kind }) => kind !== "defined");
      return normal({ ...instance, conditions: [...kept, ...instance.conditions] });
    });
  }
}

export function all({ meetings, isComplete }: Meetings): readonly Meeting[] | undefined {
  return isComplete ? meetings : undefined;
}

export function instantiate(form: Form, bindings: Substitution): Form {
  const [right, ...args] = bindings.applyAll([form.right, ...form.args]);
  const [conditions, ensures] = [form.conditions, form.ensures].map((each) => substituted(each, bindings));
  return { ...form, args, right, conditions, ensures };
}

export function substituted(constraints: readonly Constraint[], bindings: Substitution): Constraint[] {
  return constraints.map((each) => mapConstraint(each, (term) => bindings.apply(term)));
}

/** The conditions that stand for parts of the left side come first, and stay. */
export function withoutRequires(form: Form): Form {
  const kept = form.conditions.length - (form.equation.written.conditions?.length ?? 0);
  return { ...form, conditions: form.conditions.slice(0, kept) };
}

/** Whether a form may match one call in several ways, as `SetItem(X) Rest` does. */
export function isAmbiguous({ args }: Form): boolean {
  return hasSubterm(args, ({ op, ground }) => !ground && (op.attributes.assoc ?? op.attributes.function) === true);
}
