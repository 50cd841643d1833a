import type { Operator } from "@eunify/core";
import type { Vocabulary } from "./vocabulary.js";

/** How tightly each operator binds. The infix ones associate to the left. */
export class Precedence {
  /** The infix operators, by the way they are written. */
  readonly infix: ReadonlyMap<string, Operator>;
  private readonly levels = new Map<Operator, number>();

  constructor(v: Vocabulary) {
    const loosestFirst = [
      [v.or],
      [v.and],
      [v.not],
      [v.equals, v.differs, v.less, v.atMost, v.greater, v.atLeast],
      [v.cons],
      [v.add, v.subtract],
      [v.multiply, v.divide],
      [v.negate],
      [v.concat],
    ];
    loosestFirst.forEach((ops, level) => ops.forEach((op) => this.levels.set(op, level)));
    this.infix = new Map(loosestFirst.flat().flatMap((op) => (op.arity === 2 ? [[op.name, op]] : [])));
  }

  /** Infinite for whatever needs no parentheses. */
  of(op: Operator): number {
    return this.levels.get(op) ?? Infinity;
  }
}
