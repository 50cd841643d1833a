import type { Theory } from "@eunify/core";
import { cancelling, type Power, type PureSolver } from "@eunify/core/cancelling";
import { findGroup, implied, isInverse, isProduct } from "./declaration.js";
import { Lattice, type Vector } from "./lattice.js";

/** Abelian groups. `op * [group]` declares one, with the inverse `inv` and the identity 1. */
export function group(): Theory {
  const owns: typeof isProduct = (op) => isProduct(op) || isInverse(op);
  return cancelling({ name: "group", implies: implied, owns, structure: findGroup, solve });
}

/** Each way for the unknowns to cancel each other is a parameter, and each constant has to be cancelled by them. */
const solve: PureSolver = (problem) => {
  const { rows, unknowns } = problem;
  const columns = new Map(unknowns.map((unknown) => [unknown, new Map() as Vector]));
  rows.forEach((powers, row) => {
    for (const [base, exponent] of powers)
      columns.set(base, (columns.get(base) ?? (new Map() as Vector)).set(row, exponent));
  });
  const values = unknowns.map((): Power[] => []);
  const lattice = new Lattice((work) => problem.tick(work));
  for (const [index, [base, column]] of [...columns].entries()) {
    const isUnknown = index < unknowns.length;
    const exponents = isUnknown ? lattice.add(index, column) : lattice.cancel(column);
    if (exponents === undefined && !isUnknown) return undefined;
    const factor = isUnknown ? problem.fresh() : base;
    for (const [unknown, exponent] of exponents ?? []) values[unknown].push([factor, exponent]);
  }
  return new Map(unknowns.map((unknown, index) => [unknown, values[index]]));
};
