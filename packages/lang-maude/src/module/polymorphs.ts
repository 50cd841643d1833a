import type { Profile, Sort } from "@eunify/core";
import type { OperatorText } from "./declarations.js";
import type { Sorts } from "./sorts.js";

/**
 * The profiles of a `poly` operator: one for each kind. `if_then_else_fi` also has one for each sort, which makes its
 * sort the least one above both branches.
 */
export function instancesOf(text: OperatorText, sorts: Sorts): Profile[] {
  const { poly = [], special } = text.attributes;
  const at = (sort: Sort): Profile => ({
    domain: text.domain.map((type, i) => (poly.includes(i + 1) ? sort : sorts.resolve(type))),
    range: poly.includes(0) ? sort : sorts.resolve(text.range),
  });
  const isKind = (sort: Sort): boolean => sorts.kindOf(sort) === sort;
  const declared = sorts.signature.sorts.all.filter((sort) => sorts.kindOf(sort).id !== 0);
  return declared.filter((sort) => isKind(sort) !== (special?.hook === "BranchSymbol")).map(at);
}
