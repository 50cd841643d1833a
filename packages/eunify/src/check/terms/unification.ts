import {
  apply,
  mapConstraint,
  Substitution,
  termsOf,
  transform,
  variablesOf,
  type Constraint,
  type Context,
  type Engine,
  type Operator,
  type Sort,
  type StopOptions,
  type Term,
} from "@eunify/core";
import { hasCall, indexedVariable } from "@eunify/core/engine";
import { canonical } from "@eunify/rewrite";

/** How many members of an infinite family of unifiers are looked at. */
const BOUND = 12;

export interface Unifiers {
  readonly all: readonly { readonly substitution: Substitution; readonly constraints: readonly Constraint[] }[];
  readonly isComplete: boolean;
}

/**
 * Unifies terms as they are written, modulo the axioms alone. A solver takes a call for its unknown value, so each function
 * is given a constructor as its twin, and the twins are unified.
 */
export class Unification {
  private readonly twins = new Map<Operator, Operator>();
  private readonly originals = new Map<Operator, Operator>();
  private count = 0;

  constructor(
    private readonly engine: Engine,
    private readonly context: Context,
    private readonly stop: StopOptions,
  ) {}

  /** Variables are numbered, so that the operands of a sum have the same order in every run. */
  fresh(sort: Sort): Term {
    return indexedVariable(sort, this.count++);
  }

  renaming(terms: readonly Term[]): Substitution {
    const variables = variablesOf(terms);
    return new Substitution(
      variables,
      variables.map(({ sort }) => this.fresh(sort)),
    );
  }

  /** At most `limit` unifiers. All variables in their values are new. */
  unifiers(left: Term, right: Term, limit: number): Unifiers {
    const [first, second] = [this.erase(left), this.erase(right)];
    const { context } = this;
    if (!context.mayUnify(first, second, true)) return { all: [], isComplete: true };
    const problem = { signature: context.signature, equations: [{ left: first, right: second }] };
    const solutions = this.engine.base.solve(problem, { ...this.stop, bound: BOUND, limit: limit + 1, tidy: false });
    const found = [...solutions];
    if (solutions.status === "timeout" || solutions.status === "aborted") context.tick(Infinity);
    const all = found.slice(0, limit).map(({ variables, values, constraints }) => {
      const renaming = this.renaming([...values, ...constraints.flatMap(termsOf)]);
      const restore = (term: Term): Term =>
        canonical(
          replace(renaming.apply(term), (op) => this.originals.get(op)),
          context,
        );
      return {
        substitution: new Substitution(variables, values.map(restore)),
        constraints: constraints.map((each) => mapConstraint(each, restore)),
      };
    });
    return { all, isComplete: solutions.status === "complete" && found.length <= limit };
  }

  /** False means that the two surely have no unifier. */
  mayUnify(left: Term, right: Term): boolean {
    return !this.unifiers(left, right, 0).isComplete;
  }

  private erase(term: Term): Term {
    return hasCall(term) ? replace(term, (op) => this.twinOf(op)) : term;
  }

  private twinOf(op: Operator): Operator | undefined {
    const { name, arity, profiles, attributes } = op;
    const { assoc, comm, unit, unitSide, custom, builtin } = attributes;
    if ((!attributes.function && builtin === undefined) || builtin?.startsWith("PATTERN.")) return undefined;
    let twin = this.twins.get(op);
    if (twin === undefined) {
      const axioms = { assoc, comm, unitSide, custom, unit: unit && (() => this.erase(unit())) };
      twin = this.context.signature.declare(name, { arity, profiles, ...axioms });
      this.twins.set(op, twin);
      this.originals.set(twin, op);
    }
    return twin;
  }
}

function replace(root: Term, other: (op: Operator) => Operator | undefined): Term {
  return transform([root], {
    enter: (term) => (term.op.kind === "symbol" ? undefined : term),
    leave(term, args) {
      const op = other(term.op) ?? term.op;
      return op === term.op && args === term.args ? term : apply(op, args);
    },
  })[0];
}
