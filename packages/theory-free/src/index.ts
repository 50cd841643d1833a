import { decompose, discharge, equal, fail, type Theory } from "@eunify/core";

/** Constructors, constants and literals: every operator without attributes. Equal terms are written the same. */
export function free(): Theory {
  return {
    name: "free",
    contract: 1,
    claim: (op) => (op.plain ? "free" : undefined),
    step(left, right) {
      if (left.args.length > 0) return decompose(left.args, right.args);
      return equal(left, right) ? discharge() : fail("clash");
    },
  };
}
