import { isSubsort, type Operator, type Signature, type Term } from "@eunify/core";
import { declareIterated } from "@eunify/core/iterated";
import { standsForLiterals, type Family } from "./families.js";

const IDEMPOTENT: ReadonlyMap<string, readonly string[]> = new Map([["idem", []]]);

/** Adds the operator of a family to a signature. A refused operator is in no problem, and so needs no axioms. */
export function declare(signature: Signature, family: Family, unit: () => Term): Operator {
  const { name, kinds, attributes } = family;
  if (standsForLiterals(attributes.special?.hook)) {
    // Each literal has one of its sorts. A constant with them all would put a term in both `Constant` and `Variable`.
    const least = family.profiles.reduce((low, each) => (isSubsort(each.range, low.range) ? each : low));
    return signature.declare(name, { profiles: [least] });
  }
  const atKinds = ({ domain, range }: Family["kinds"]): boolean =>
    range === kinds.range && domain.every((sort, i) => sort === kinds.domain[i]);
  const complete = kinds.domain.length === 0 || family.profiles.some(atKinds);
  const profiles = complete ? family.profiles : [...family.profiles, kinds];
  if (family.refusal !== undefined) return signature.declare(name, { profiles });
  const { assoc, comm, identity, idem, iter } = attributes;
  if (iter) return declareIterated(signature, name, profiles);
  const unitSide = comm ? undefined : identity?.side;
  const axioms = { profiles, assoc, comm, unit: identity && unit, unitSide };
  return signature.declare(name, idem ? { ...axioms, custom: IDEMPOTENT } : axioms);
}
