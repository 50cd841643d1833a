import {
  isVariable,
  type Alternative,
  type Context,
  type Equation,
  type Operator,
  type Step,
  type Term,
} from "@eunify/core";
import { isElementary, narrowerPieceSort, needsUnit } from "@eunify/core/flat";
import { minimalSolutions, type Vector } from "./diophantine.js";
import { Subsets } from "./subsets.js";
import { Sums } from "./sums.js";
import { OperandSystem } from "./system.js";

/** One alternative for each admissible subset of the basis of the equations' linear system. */
export function solve(op: Operator, equations: readonly Equation[], context: Context): Step {
  const system = new OperandSystem(op, equations, context);
  const elementary = isElementary(op, system.operands, context);
  return {
    kind: "branch",
    alternatives: alternatives(op, system, context),
    remaining: system.remaining,
    solved: elementary,
    // An instance maps each vector to sums of vectors. These are minimal, so it can only map a subset to itself.
    irredundant: elementary,
    rule: "basis",
  };
}

function* alternatives(op: Operator, system: OperandSystem, context: Context): Generator<Alternative | undefined> {
  const basis = yield* minimalSolutions(system);
  const spreads = system.operands.filter((_, unknown) => !system.atomic[unknown]);
  // If a vector's variable may be the unit, leaving the vector out is a mere instance of taking it.
  const withUnit = needsUnit(op, spreads, context);
  const pieces = basis.map((vector) => pieceOf(op, vector, system, withUnit, context));
  const subsets = new Subsets(basis, system, withUnit);
  const sums = new Sums(op, context.unitOf(op), system.operands, basis, pieces);
  const alternative = { left: system.operands, right: sums.values };
  for (let found = subsets.next(); found !== false; found = subsets.next()) {
    if (found === undefined) {
      yield undefined;
      continue;
    }
    sums.update(subsets);
    sums.collect();
    yield alternative;
  }
}

/** What a vector stands for: one of its atomic operands, which the others then have to equal, or a new variable. */
function pieceOf(op: Operator, vector: Vector, system: OperandSystem, withUnit: boolean, context: Context): Term {
  let atom: Term | undefined;
  let { sort } = system.operands[vector.unknowns[0]];
  for (const unknown of vector.unknowns) {
    const operand = system.operands[unknown];
    if (!system.atomic[unknown]) sort = narrowerPieceSort(op, sort, operand.sort, withUnit, context);
    else if (atom === undefined || operand.ground || isVariable(atom)) atom = operand;
  }
  return atom ?? context.fresh(sort);
}
