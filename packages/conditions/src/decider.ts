import { equal, termsOf, type Constraint, type Context, type Engine, type Signature } from "@eunify/core";
import type { Decider, DeciderOptions, Meanings } from "./types.js";

/** Whether the constraints surely cannot hold, by the quick part of the decider alone. It is for use inside a search. */
export function refutes(constraints: readonly Constraint[], context: Context, meanings?: Meanings): boolean;
export function refutes(constraints: readonly Constraint[], context: Context): boolean {
  return constraints.some((each) =>
    each.kind === "equal"
      ? !context.mayUnify(each.left, each.right, true)
      : each.kind === "distinct" && equal(each.left, each.right),
  );
}

export function decider(engine: Engine, signature: Signature, options: DeciderOptions = {}): Decider {
  const { deadline, signal } = options;
  const alike = (a: Constraint, b: Constraint): boolean =>
    a.kind === b.kind && termsOf(a).every((term, i) => equal(term, termsOf(b)[i]));
  return {
    refutes(conditions) {
      const solutions = engine.solve({ signature, equations: [], conditions }, { deadline, signal });
      return { proved: solutions.take() === undefined && solutions.status === "complete", needsSmt: false };
    },
    implies: (given, wanted) => ({
      proved: wanted.every((each) => given.some((other) => alike(each, other))),
      needsSmt: false,
    }),
    models: () => [],
  };
}
