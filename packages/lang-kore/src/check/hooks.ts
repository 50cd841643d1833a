import {
  apply,
  mapConstraint,
  transform,
  type Constraint,
  type Definition,
  type Operator,
  type Signature,
  type Term,
} from "@eunify/core";

/** Builds terms over K's hooks, whatever a definition calls their symbols. */
export class Hooks {
  private readonly operators = new Map<string, Operator>();
  private readonly conditional: Operator;

  constructor(private readonly signature: Signature) {
    for (const op of signature.operators.toReversed()) this.operators.set(op.attributes.builtin ?? "", op);
    this.conditional = signature.declare("#if", { arity: 3, function: true, builtin: "KEQUAL.ite" });
  }

  /** The condition `low < high` on integers, if the definition has a symbol for it. */
  less(low: Term, high: Term, holds = true): Constraint | undefined {
    const left = this.call("INT.lt", [low, high]);
    return left && { kind: "equal", left, right: this.signature.literal(left.sort, holds) };
  }

  /** What holds wherever a call has a value: a part of a string lies within it, and is as long as was asked. */
  factsOf(call: Term): Constraint[] {
    const family = /^(STRING|BYTES)\.substr$/.exec(call.op.attributes.builtin ?? "")?.[1];
    if (family === undefined || call.args.length !== 3) return [];
    const [whole, start, end] = call.args;
    const [length, own] = [whole, call].map((each) => this.call(`${family}.length`, [each]));
    const reach = own && this.call("INT.add", [start, own]);
    const facts: (Constraint | undefined)[] = [
      this.less(start, this.signature.literal(start.sort, 0n), false),
      length && this.less(length, end, false),
      reach && { kind: "equal", left: reach, right: end },
    ];
    return facts.filter((each) => each !== undefined);
  }

  ifThenElse(test: Term, yes: Term, no: Term): Term {
    return apply(this.conditional, [test, yes, no]);
  }

  /**
   * In `Y ==Int 0 orBool X /Int Y >Int 1`, a running program does not look at the second part if the first decides. For
   * proofs this says so with `andThenBool` and `orElseBool`.
   */
  lazy(term: Term): Term {
    return mapConnectives(term, (isOr, args, { op }) => {
      const builtin = isOr ? "BOOL.orElse" : "BOOL.andThen";
      if (!this.operators.has(builtin)) {
        const name = isOr ? "orElseBool" : "andThenBool";
        this.operators.set(builtin, this.signature.declare(name, { function: true, builtin, profiles: op.profiles }));
      }
      return this.call(builtin, args) ?? apply(op, args);
    });
  }

  /** The same for a run, which leaves out only a branch of a conditional. */
  branching(term: Term): Term {
    return mapConnectives(term, (isOr, [first, second], { sort }) => {
      const decided = this.signature.literal(sort, isOr);
      return isOr ? this.ifThenElse(first, decided, second) : this.ifThenElse(first, second, decided);
    });
  }

  private call(hook: string, args: readonly Term[]): Term | undefined {
    const op = this.operators.get(hook);
    const domain = op?.profiles.at(0)?.domain;
    return op && domain?.length === args.length && args.every(({ sort }, i) => sort === domain[i])
      ? apply(op, args)
      : undefined;
  }
}

/** An equation with `map` applied to what is evaluated of it. */
export function mapEvaluated(definition: Definition, map: (term: Term) => Term): Definition {
  const conditions = definition.conditions?.map((each) => mapConstraint(each, map));
  return { ...definition, right: map(definition.right), conditions };
}

function mapConnectives(root: Term, build: (isOr: boolean, args: readonly Term[], original: Term) => Term): Term {
  return transform([root], {
    enter: (term) => (term.concrete || term.args.length === 0 ? term : undefined),
    leave(term, args) {
      const kind = args.length === 2 ? /^BOOL\.(and|or)/.exec(term.op.attributes.builtin ?? "")?.[1] : undefined;
      return kind === undefined ? apply(term.op, args) : build(kind === "or", args, term);
    },
  })[0];
}
