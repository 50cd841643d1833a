import type { Term } from "@eunify/core";

/** The value of a literal truth value. */
export function truthOf(term: Term): boolean | undefined {
  return term.op.kind === "literal" && typeof term.value === "boolean" ? term.value : undefined;
}

export function integerOf(term: Term): bigint | undefined {
  return typeof term.value === "bigint" ? term.value : undefined;
}
