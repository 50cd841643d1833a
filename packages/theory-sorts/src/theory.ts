import { decompose, type Theory } from "@eunify/core";
import { settle } from "./settle.js";

/**
 * Subsorts and overloading, with one unifier for each maximal assignment of sorts.
 *
 * Explicit sorts reduce to implicit ones in the normal form: an injection is its argument, and each overload is its
 * family's one operator. Two injections then meet in each maximal common subsort, and an injected variable narrows to
 * each overload that fits, by the same rules as any variable.
 */
export function sorts(): Theory {
  return {
    name: "sorts",
    contract: 1,
    claim: ({ attributes }) => (attributes.injection || attributes.overloadOf ? "free" : undefined),
    normalize(op, args, context) {
      const family = op.attributes.overloadOf;
      return family === undefined ? args[0] : context.build(family, args);
    },
    step: (left, right) => decompose(left.args, right.args),
    settle,
  };
}
