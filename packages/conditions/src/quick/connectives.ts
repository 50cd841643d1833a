import type { Term } from "@eunify/core";
import { either, same, type Fact, type Inquiry } from "../facts.js";
import { equalityTested, hookOf, isMembership } from "../hooks.js";
import { membership } from "./collections.js";

/** What it means for a Boolean term to have the value `truth`, one level down. Undefined for an atom. */
export function takeApart(term: Term, truth: boolean, value: Term, inquiry: Inquiry): readonly Fact[] | undefined {
  const [first, second] = term.args;
  const is = (operand: Term, holds: boolean): Fact =>
    holds === truth ? same(operand, value) : inquiry.says(operand, holds, value.sort);
  /** The connective has the value `decided` if the first operand is `a`, or else the second is `b`. */
  const connective = (a: boolean, b: boolean, decided: boolean): Fact[] =>
    truth === decided ? [either([[is(first, a)], [is(first, !a), is(second, b)]])] : [is(first, !a), is(second, !b)];

  if (hookOf(term, 1) === "BOOL.not") return [is(first, !truth)];
  const tested = equalityTested(term);
  switch (hookOf(term, 2) ?? "") {
    case "BOOL.and":
    case "BOOL.andThen":
      return connective(false, false, false);
    case "BOOL.or":
    case "BOOL.orElse":
      return connective(true, true, true);
    case "BOOL.implies":
      return connective(false, true, true);
    case "BOOL.xor":
    case "BOOL.eq":
    case "BOOL.ne": {
      const alike = (tested ?? false) === truth;
      return [either([true, false].map((holds) => [is(first, holds), is(second, holds === alike)]))];
    }
  }
  if (tested !== undefined) return [same(first, second, tested === truth)];
  return isMembership(term) ? [membership(first, second, truth)] : undefined;
}
