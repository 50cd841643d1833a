import { decompose, fail, variablesOf, type Alternative, type Context, type Step } from "@eunify/core";
import { hasAttributes } from "@eunify/core/engine";
import type { Claims } from "../claims.js";
import { compile } from "./compile.js";

/**
 * A whole matching problem as one choice among its matches. Undefined if it cannot be compiled, or has only constructors:
 * the search solves those in less time than it takes to compile them.
 */
export function matchingStep(
  { left, right }: Alternative,
  context: Context & { readonly claims: Claims },
): Step | undefined {
  const hasTheory = left.some((pattern) => !pattern.ground && hasAttributes(pattern));
  // A condition may have put a pair among them whose right side is not fixed.
  const matcher = hasTheory && variablesOf(right).length === 0 ? compile(left, context) : undefined;
  if (matcher === undefined) return undefined;
  matcher.start(right, context);
  if (matcher.deterministic) {
    const { variables, values } = matcher;
    return matcher.next() ? decompose(variables, values.slice(0, variables.length)) : fail("clash");
  }
  const alternative = { left: matcher.variables, right: matcher.values };
  const next = (): IteratorResult<Alternative | undefined> => {
    const found = matcher.next();
    return found === false ? { done: true, value: undefined } : { value: found && alternative };
  };
  return { kind: "branch", alternatives: { [Symbol.iterator]: () => ({ next }) }, solved: true, irredundant: true };
}
