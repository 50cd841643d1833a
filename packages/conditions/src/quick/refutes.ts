import type { Constraint, Context } from "@eunify/core";
import { Inquiry } from "../facts.js";
import type { Meanings } from "../types.js";
import { ROOT } from "./branch.js";
import { leaves } from "./search.js";

const WORK = 4000;
const WORK_FOR_EACH = 40;

/**
 * Whether constraints over normal forms surely cannot hold, by Boolean cases, congruence and linear arithmetic alone. It
 * starts no search, so a theory can call it inside one.
 */
export function refutes(constraints: readonly Constraint[], context: Context, meanings: Meanings = {}): boolean {
  const inquiry = new Inquiry(context, meanings, true, WORK + WORK_FOR_EACH * constraints.length);
  return leaves({ branch: ROOT, facts: constraints, depth: 0 }, inquiry).next().done === true;
}
