import { isSubsort, isVariable, type Context, type Operator, type Term } from "@eunify/core";
import { isElementary } from "@eunify/core/flat";
import type { Vector } from "./diophantine.js";
import type { OperandSystem } from "./system.js";

/** How many variables fit in a mask, and how many subterms of one operand are looked at. */
const MOST_VARIABLES = 30;
const FUEL = 256;

/** What a cover means for all subsets that start with it: none has a solution, or each is one, or it depends. */
export type Verdict = "cyclic" | "solved" | "open";

/**
 * Which of the variables that take sums stand inside which atomic operands, as `X` does in `X + Y = g(X) + Z`. Free
 * vectors add only new variables, so the cover alone decides whether a variable comes to contain itself.
 */
export class Nesting {
  /** For each unknown: its bit if it is such a variable, and the bits of those that it has below constructors. */
  private readonly bits: number[] = [];
  private readonly inside: number[] = [];
  /** Whether `inside` misses nothing, and every sum has the sort of its variable. */
  private exact: boolean;
  private fuel = 0;
  /** For each bit, the variables inside that variable's value. */
  private readonly edges: number[] = [];
  private readonly variables: Term[] = [];

  constructor(
    op: Operator,
    private readonly system: OperandSystem,
    private readonly context: Context,
  ) {
    const { operands, atomic, optional } = system;
    const { variables } = this;
    let spreads = 0;
    for (let unknown = 0; unknown < operands.length; unknown++) {
      const tracked = !atomic[unknown] && isVariable(operands[unknown]) && variables.length < MOST_VARIABLES;
      this.bits.push(tracked ? 1 << variables.length : 0);
      if (!atomic[unknown]) spreads++;
      if (!tracked) continue;
      variables.push(operands[unknown]);
      this.edges.push(0);
    }
    this.exact = spreads === variables.length && isElementary(op, variables, context);
    for (let unknown = 0; unknown < operands.length; unknown++) {
      // What may be the unit may vanish with all that is inside it.
      const stays = atomic[unknown] && !optional[unknown];
      this.fuel = FUEL;
      this.inside.push(stays ? this.below(operands[unknown]) : 0);
      if (atomic[unknown]) this.exact &&= stays && isSubsort(operands[unknown].sort, variables[0].sort);
    }
  }

  /** The cover is the first `size` of `vectors`. */
  judge(vectors: readonly Vector[], size: number): Verdict {
    const { bits, inside, edges } = this;
    const { atomic } = this.system;
    let solved = this.exact;
    for (let bit = 0; bit < edges.length; bit++) edges[bit] = 0;
    for (let k = 0; k < size; k++) {
      const { unknowns } = vectors[k];
      let atoms = 0;
      let holders = 0;
      let held = 0;
      for (let i = 0; i < unknowns.length; i++) {
        if (atomic[unknowns[i]]) atoms++;
        holders |= bits[unknowns[i]];
        held |= inside[unknowns[i]];
      }
      if (atoms > 1) solved = false;
      for (let bit = 0; held !== 0 && bit < edges.length; bit++) if (holders & (1 << bit)) edges[bit] |= held;
    }
    return hasCycle(edges) ? "cyclic" : solved ? "solved" : "open";
  }

  private below(given: Term): number {
    const term = this.context.deref(given);
    if (term.concrete) return 0;
    if (isVariable(term)) return this.variables.includes(term) ? 1 << this.variables.indexOf(term) : 0;
    const nature = this.context.natureOf(term);
    if ((this.fuel -= term.args.length) < 0 || (nature !== "free" && nature !== "rigid")) {
      this.exact = false;
      return 0;
    }
    let mask = 0;
    for (let i = 0; i < term.args.length; i++) mask |= this.below(term.args[i]);
    return mask;
  }
}

/** Takes away the nodes with no edge to those that are left, for as long as there are any. */
function hasCycle(edges: readonly number[]): boolean {
  for (let left = (1 << edges.length) - 1; left !== 0;) {
    const before = left;
    for (let bit = 0; bit < edges.length; bit++) if ((edges[bit] & left) === 0) left &= ~(1 << bit);
    if (left === before) return true;
  }
  return false;
}
