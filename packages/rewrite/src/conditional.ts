import type { Context, Term } from "@eunify/core";
import type { Semantics } from "./types.js";

export function isConditional(term: Term, { conditional }: Semantics, context: Context): boolean {
  return conditional ? conditional.is(term.op) : !term.op.plain && context.natureOf(term) === "conditional";
}

export function truthOf(term: Term, { conditional }: Semantics): boolean | undefined {
  return conditional ? conditional.truthOf(term) : typeof term.value === "boolean" ? term.value : undefined;
}
