import { apply, equal, isSubsort, type Signature } from "@eunify/core";
import type { Primitives } from "@eunify/core/language";

/** The built-ins that the attribute `builtin` names, with literals as values. */
export function namedPrimitives(signature: Signature): Primitives {
  const { sorts } = signature;
  const integers = sorts.find("Int");
  return {
    mayEvaluate: ({ op }) => op.attributes.builtin !== undefined,
    evaluate({ op, args }, context) {
      const value = op.attributes.builtin === undefined ? undefined : context.build(op, args);
      return value === undefined || equal(value, apply(op, args)) ? undefined : value;
    },
    hookOf: ({ op }) => op.attributes.builtin,
    valueOf: ({ op, value }) => (op.kind === "literal" && typeof value !== "string" ? value : undefined),
    termOf(value) {
      const sort = typeof value === "bigint" ? integers : sorts.find("Bool");
      return sort && signature.literal(sort, value);
    },
    signsOf: (sort) => (integers !== undefined && isSubsort(sort, integers) ? [-1, 0, 1] : undefined),
  };
}
