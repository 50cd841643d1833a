import type { Alternative, Context, Equation, Operator, Step } from "@eunify/core";
import { isElementary, members } from "@eunify/core/flat";
import { minimalSolutions } from "./diophantine.js";
import { Nesting } from "./nesting.js";
import { Sums } from "./sums.js";
import { OperandSystem } from "./system.js";

/** One alternative for each admissible subset of the basis of the equations' linear system. */
export function solve(op: Operator, equations: readonly Equation[], context: Context): Step {
  const system = new OperandSystem(op, equations, context);
  const elementary = isElementary(op, system.operands, context);
  return {
    kind: "branch",
    alternatives: alternatives(op, system, elementary, context),
    remaining: system.remaining,
    solved: elementary,
    // An instance maps each vector to sums of vectors. These are minimal, so it can only map a subset to itself.
    irredundant: elementary,
    rule: "basis",
  };
}

function* alternatives(
  op: Operator,
  system: OperandSystem,
  elementary: boolean,
  context: Context,
): Generator<Alternative | undefined> {
  const basis = yield* minimalSolutions(system);
  yield* members(new Sums(op, system, basis, elementary ? undefined : new Nesting(op, system, context), context));
}
