import { EunifyError, isSubsort, type Context, type Operator } from "@eunify/core";

const ALLOWED = ["custom", "assoc", "comm", "unit"];

export function isIdempotent(op: Operator): boolean {
  return op.attributes.custom?.has("idem") === true;
}

/** Throws unless the theory obeys all that is declared of `op`. */
export function checkDeclaration(op: Operator, context: Context): void {
  const { name, arity, attributes, profiles } = op;
  const refuse = (cause: string): never => {
    throw new EunifyError("input", `${name} ${cause}`);
  };
  const words = attributes.custom?.get("idem") ?? [];
  if (words.length > 0) refuse(`has ${words.join(" ")} after idem, which takes no words`);
  if (attributes.unitSide) refuse(`cannot have both idem and a ${attributes.unitSide} unit`);
  const other =
    Object.entries(attributes).find(([key, value]) => value && !ALLOWED.includes(key))?.[0] ??
    [...(attributes.custom?.keys() ?? [])].find((key) => key !== "idem");
  if (other !== undefined) refuse(`cannot have both idem and ${other}`);
  if (attributes.assoc && !attributes.comm) refuse("cannot have both idem and assoc without comm");
  if (arity !== 2) refuse("must take 2 arguments to be idem");
  if (attributes.unit?.().op === op) refuse("cannot be idem and be the head of its own unit");
  for (const { domain, range } of profiles) {
    const stray = context.signature.sorts.commonSubsorts(domain[0], domain[1]).find((sort) => !isSubsort(sort, range));
    if (stray) refuse(`cannot be idem unless ${stray.name}, the sort of its arguments, is a subsort of ${range.name}`);
  }
}
