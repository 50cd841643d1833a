import { termsOf, type Constraint, type Context } from "@eunify/core";
import { Inquiry } from "../facts.js";
import type { Meanings } from "../types.js";
import { LARGEST_TERM, ROOT } from "./branch.js";
import { leaves } from "./search.js";

const WORK = 4000;
const WORK_FOR_A_NODE = 8;

/**
 * Whether constraints over normal forms surely cannot hold, by Boolean cases, congruence and linear arithmetic alone. It
 * starts no search, so a theory can call it inside one.
 */
export function refutes(constraints: readonly Constraint[], context: Context, meanings: Meanings = {}): boolean {
  const size = constraints.flatMap(termsOf).reduce((sum, term) => sum + Math.min(term.size, LARGEST_TERM), 0);
  const inquiry = new Inquiry(context, meanings, true, WORK + WORK_FOR_A_NODE * size);
  return leaves({ branch: ROOT, facts: constraints, depth: 0 }, inquiry).next().done === true;
}
