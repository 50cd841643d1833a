import { equal } from "../compare.js";
import type { StateView } from "../direct.js";
import { isSubsort } from "../sort.js";
import { decompose, discharge, fail, type Step } from "../step.js";
import type { Operator, Term } from "../structure.js";
import { apply, isVariable } from "../term.js";
import type { Structure } from "./structure.js";

/** Longer products are left to the search, which does not compare every factor with every other. */
const MOST_FACTORS = 64;

/**
 * The usual equations between units of measure, in a state: the factors are constants and variables, and at most one
 * variable is left after cancelling, or the exponent of one divides all the others.
 */
export function solveDirectly(left: Term, right: Term, structure: Structure, view: StateView): Step | undefined {
  const { product, inverse, identity, sort, modulus } = structure;
  if (inverse === undefined || modulus !== undefined) return undefined;
  const bases: Term[] = [];
  const exponents: number[] = [];
  let room = MOST_FACTORS;
  const collect = (given: Term, sign: number): boolean => {
    const term = view.deref(given);
    const { op, args } = term;
    if (--room < 0) return false;
    if (op === product || op === inverse) return args.every((arg) => collect(arg, op === product ? sign : -sign));
    if (args.length > 0 || !op.plain || !(isVariable(term) ? term.sort === sort : isSubsort(term.sort, sort)))
      return false;
    if (equal(term, identity)) return true;
    const index = bases.findIndex((base) => equal(base, term));
    if (index < 0) exponents[bases.push(term) - 1] = sign;
    else exponents[index] += sign;
    return true;
  };
  if (identity.args.length > 0 || !identity.op.plain || !collect(left, 1) || !collect(right, -1)) return undefined;
  if (!exponents.some(Boolean)) return discharge();
  const isUnknown = (base: Term, i: number): boolean => exponents[i] !== 0 && isVariable(base);
  const chosen = bases.findIndex(
    (base, i) => isUnknown(base, i) && exponents.every((each) => each % exponents[i] === 0),
  );
  if (chosen < 0) return bases.filter(isUnknown).length > 1 ? undefined : fail("clash");
  const factors: Term[] = [];
  bases.forEach((base, i) => {
    const exponent = i === chosen ? 0 : -exponents[i] / exponents[chosen];
    for (let n = Math.abs(exponent); n > 0; n--) factors.push(exponent < 0 ? apply(inverse, [base]) : base);
  });
  return decompose([bases[chosen]], [multiply(product, factors) ?? identity]);
}

function multiply(product: Operator, factors: readonly Term[]): Term | undefined {
  return factors.length === 0 ? undefined : factors.reduce((a, b) => apply(product, [a, b]));
}
