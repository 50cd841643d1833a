import { combine } from "@eunify/combinator";
import { apply, Signature, type Operator, type Solver, type Sort, type Term } from "@eunify/core";
import { ac } from "@eunify/theory-ac";
import { au } from "@eunify/theory-au";
import { free } from "@eunify/theory-free";

export type Kind = "array" | "object" | "Map" | "Set";

/**
 * `[1, ...X]` is `whole(union(element(1), X), tag)`. The free operator `whole` keeps the kinds of collection apart, so
 * no variable needs a sort; a variable that is spread and also stands alone is there `whole(X, tag)`.
 */
export interface Collection {
  readonly kind: Kind;
  readonly whole: Operator;
  readonly union: Operator;
  readonly element: Operator;
  readonly empty: Term;
}

/** The signature of all plain data. A problem adds nothing to it: its strings and numbers are literals. */
export class Vocabulary {
  readonly signature = new Signature({ sorts: ["string", "number", "bigint", "boolean", "other"] });
  readonly solver: Solver = combine([free(), ac(), au()]);
  readonly string: Sort = this.signature.sorts.get("string");
  readonly number: Sort = this.signature.sorts.get("number");
  readonly bigint: Sort = this.signature.sorts.get("bigint");
  readonly boolean: Sort = this.signature.sorts.get("boolean");
  /** Values that are equal only to themselves. Each problem numbers its own. */
  readonly other: Sort = this.signature.sorts.get("other");
  /** Equal to 0, and told from it only on the way out. */
  readonly negativeZero: Term = this.signature.literal(this.number, "0");
  /**
   * A constant, of which each collection gets an object of its own. A search rebuilds collections but passes constants
   * through, so the tag in an answer tells which of the user's objects it came from.
   */
  readonly tag: Operator = this.signature.declare("tag");
  /** By each of its operators. */
  readonly collectionOf = new Map<Operator, Collection>();
  readonly collections: Readonly<Record<Kind, Collection>> = {
    array: this.declare("array", 1),
    object: this.declare("object", 2),
    Map: this.declare("Map", 2),
    Set: this.declare("Set", 1),
  };

  private declare(kind: Kind, arity: number): Collection {
    const { signature } = this;
    const whole = signature.declare(kind, { arity: 2 });
    const empty = apply(signature.declare(`${kind}.empty`));
    const element = signature.declare(`${kind}.element`, { arity });
    const keyed = kind === "array" ? {} : { comm: true, entry: element };
    const union = signature.declare(`${kind}.union`, { assoc: true, unit: () => empty, ...keyed });
    const collection = { kind, whole, union, element, empty };
    for (const op of [whole, union, element, empty.op]) this.collectionOf.set(op, collection);
    return collection;
  }
}
