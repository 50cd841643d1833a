import {
  ANY,
  apply,
  type Operator,
  type OperatorDeclaration,
  type Signature,
  type Sort,
  type Term,
} from "@eunify/core";

export const PREFIX = "kit_";

/** Whether the kit declared this operator, perhaps in an earlier check of the same signature. */
export function isForeign(op: Operator): boolean {
  return op.name.startsWith(PREFIX);
}

/** The operators that the kit adds to a signature. */
export interface ForeignOperators {
  readonly constants: readonly Operator[];
  /** One set for each of the standard theories, to mix with the operators under test. */
  readonly mixes: readonly (readonly Operator[])[];
  /** Commutative: it makes the search branch. */
  readonly either: Operator;
  /** Free, of arity 2. */
  readonly pair: Operator;
}

/** Those that are mixed in work on `sort`, so that they nest in the operators under test, and those in them. */
export function declareForeign(signature: Signature, sort: Sort): ForeignOperators {
  const declare = (name: string, arity: number, attributes: OperatorDeclaration = {}, on = sort): Operator => {
    const profiles = on === ANY ? [] : [{ domain: Array<Sort>(arity).fill(on), range: on }];
    const known = signature.operators.find((op) => op.name === PREFIX + name);
    return known ?? signature.declare(PREFIX + name, { ...attributes, arity, profiles });
  };
  const constants = [declare("a", 0), declare("b", 0)];
  const empty = declare("e", 0);
  const unit = (): Term => apply(empty);
  const wrap = declare("f", 1);
  return {
    constants,
    mixes: [
      [wrap, declare("g", 2)],
      [wrap, declare("c", 2, { comm: true })],
      [wrap, empty, declare("u", 2, { unit })],
      [wrap, declare("ac", 2, { assoc: true, comm: true })],
      [wrap, empty, declare("acu", 2, { assoc: true, comm: true, unit })],
      [wrap, empty, declare("au", 2, { assoc: true, unit })],
    ],
    either: declare("either", 2, { comm: true }, ANY),
    pair: declare("pair", 2, {}, ANY),
  };
}
