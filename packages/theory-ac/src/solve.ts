import {
  isVariable,
  type Alternative,
  type Context,
  type Equation,
  type Operator,
  type Step,
  type Term,
} from "@eunify/core";
import { applyFlat, isElementary, narrowerPieceSort, needsUnit } from "@eunify/core/flat";
import { sorted } from "./cancel.js";
import { minimalSolutions, type Vector } from "./diophantine.js";
import { Subsets } from "./subsets.js";
import { OperandSystem } from "./system.js";

/** One alternative for each admissible subset of the basis of the equations' linear system. */
export function solve(op: Operator, equations: readonly Equation[], context: Context): Step {
  const system = new OperandSystem(op, equations, context);
  return {
    kind: "branch",
    alternatives: alternatives(op, system, context),
    remaining: system.remaining,
    // An instance maps each vector to sums of vectors. These are minimal, so it can only map a subset to itself.
    irredundant: isElementary(op, system.operands, context),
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
  const sums = new Sums(op, basis, pieces, spreads.length < system.operands.length, system.operands.length, context);
  const alternative = { left: system.operands, right: sums.values };
  for (let found = subsets.next(); found !== false; found = subsets.next()) {
    if (found) sums.update(subsets);
    yield found && alternative;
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

/** The value of each operand under a subset. Neighbouring subsets differ little, so most values are kept. */
class Sums {
  readonly values: Term[] = [];
  private readonly parts: Term[][] = [];
  private readonly stale: boolean[] = [];
  private readonly added: number[] = [];
  private readonly unit: Term | undefined;

  /** Without atoms the pieces are new variables, which are chosen in the order in which they were made. */
  constructor(
    private readonly op: Operator,
    private readonly basis: readonly Vector[],
    private readonly pieces: readonly Term[],
    private readonly hasAtoms: boolean,
    count: number,
    context: Context,
  ) {
    this.unit = context.unitOf(op);
    for (let unknown = 0; unknown < count; unknown++) {
      this.parts.push([]);
      this.stale.push(true);
    }
  }

  update({ chosen, unchanged }: Subsets): void {
    const { added, basis, parts, stale } = this;
    while (added.length > unchanged) {
      const { unknowns, values } = basis[added.pop() as number];
      for (let i = 0; i < unknowns.length; i++) {
        for (let copies = values[i]; copies > 0; copies--) parts[unknowns[i]].pop();
        stale[unknowns[i]] = true;
      }
    }
    while (added.length < chosen.length) {
      const index = chosen[added.length];
      added.push(index);
      const { unknowns, values } = basis[index];
      for (let i = 0; i < unknowns.length; i++) {
        for (let copies = values[i]; copies > 0; copies--) parts[unknowns[i]].push(this.pieces[index]);
        stale[unknowns[i]] = true;
      }
    }
    for (let unknown = 0; unknown < parts.length; unknown++) {
      if (!stale[unknown]) continue;
      stale[unknown] = false;
      const own = parts[unknown];
      this.values[unknown] =
        own.length === 1
          ? own[0]
          : applyFlat(this.op, this.hasAtoms ? sorted(this.op, own.slice()) : own.slice(), this.unit);
    }
  }
}
