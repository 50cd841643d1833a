import { isSubsort, isVariable, variablesOf, type Term } from "@eunify/core";
import type { Source } from "@eunify/core/language";
import { isComputed } from "../notation/builtins.js";
import { COLLECTIONS } from "../notation/collections.js";
import type { Built } from "../build/elaborate.js";
import { clipped } from "../parse/lexer.js";
import type { Scope } from "../build/scope.js";
import type { Syntax } from "../parse/syntax.js";
import { keyOf } from "../declare/variables.js";

/** A case of a function, a variant equation, or a rule. */
type Kind = "eq" | "variant" | "rule";

/** Refuses an equation or a rule that could not be used from left to right. */
export function checkEquation(source: Source, kind: Kind, syntax: Syntax, built: Built, scope: Scope): void {
  const [left, right] = built.terms;
  const objection = objectionTo(left, kind, scope) ?? misfit(left, right);
  if (objection !== undefined) {
    let offset = Infinity;
    for (const node of syntax) offset = Math.min(offset, node.offset);
    throw source.error(offset, objection);
  }
  const bound = new Set(variablesOf([left]));
  for (const node of syntax) {
    if (node.kind !== "variable" || bound.has(built.variables.get(keyOf(node)) ?? left)) continue;
    throw source.error(node.offset, `${clipped(node.name)} does not occur on the left side`);
  }
}

/** `[a]` is a part of `[a, b]` too, so what takes its place has to fit there. */
function misfit({ op }: Term, right: Term): string | undefined {
  const collection = COLLECTIONS.find(({ empty, element, union }) => [empty, element, union].includes(op.name));
  if (collection === undefined || right.op.attributes.function) return undefined;
  const isCollection = right.op.profiles.some(({ range }) => range === op.profiles[0].range);
  if (isCollection || isSubsort(right.sort, op.profiles[0].range)) return undefined;
  return `the right side must be a ${collection.sort} too, as the left side also matches a part of a longer one`;
}

function objectionTo(left: Term, kind: Kind, scope: Scope): string | undefined {
  const { name, attributes } = left.op;
  const { builtin } = attributes;
  if (kind === "eq" && !attributes.function) {
    const named = left.op.kind === "symbol" && scope.knows(name);
    const advice = named ? `; declare it first, with op ${clipped(name)} [function]` : "";
    return `the left side of eq must be a call of a function${builtin ? `, not of ${builtin}` : advice}`;
  }
  const noun = kind === "variant" ? "a variant equation" : "a rule";
  if (isVariable(left)) return `the left side of ${noun} cannot be a variable`;
  if (builtin !== undefined && !attributes.function) return `the left side of ${noun} cannot be a call of ${builtin}`;
  if (kind === "variant" && attributes.function) {
    return `${clipped(name)} is a function, and cannot be the head of a variant equation: drop one of the two attributes`;
  }
  if (!isComputed(left)) return undefined;
  return `the builtin ${builtin} gives this call its value, so ${kind === "eq" ? "eq" : "the rule"} would never apply`;
}
