import { isSubsort, isVariable, type Alternative, type Context, type Operator, type Term } from "@eunify/core";
import { isElementary } from "@eunify/core/flat";
import type { OperandSystem } from "./system.js";

/** `Context.mayUnify` looks at the whole of a pattern of this size, so it tells exactly which concrete terms match. */
const LARGEST_PATTERN = 32;

/**
 * The common case of taking entries out of a known collection: one side's elements are concrete, and the other's are
 * made of constructors and of variables that occur nowhere else. Pairing two then cannot fail or affect another pair, so
 * the values of those variables can be read off, and the search has nothing left to unify.
 */
export class Patterns implements Alternative {
  readonly left: Term[];
  readonly right: Term[];
  /** The unknowns that are patterns, where their variables start in `left`, and what each was last paired with. */
  private readonly starts: number[] = [];
  private readonly partners: Term[];

  private constructor(
    private readonly operands: readonly Term[],
    private readonly spreads: readonly number[],
    private readonly patterns: readonly number[],
  ) {
    this.left = spreads.map((unknown) => operands[unknown]);
    this.partners = patterns.map((unknown) => operands[unknown]);
    for (const pattern of this.partners) {
      this.starts.push(this.left.length);
      readOff(pattern, pattern, this.left, this.left.length);
    }
    this.right = this.left.slice();
  }

  /** Undefined if the system is not of this kind. */
  static of(op: Operator, system: OperandSystem, context: Context): Patterns | undefined {
    const { operands, atomic, optional, rows } = system;
    const unknowns = [...operands.keys()];
    const patterns = unknowns.filter((unknown) => atomic[unknown] && !operands[unknown].concrete);
    const spreads = unknowns.filter((unknown) => !atomic[unknown]);
    const isPattern = (unknown: number): boolean =>
      !optional[unknown] &&
      rows[0][unknown] * rows[0][patterns[0]] === 1 &&
      operands[unknown].size <= LARGEST_PATTERN &&
      isFree(operands[unknown], context);
    if (rows.length > 1 || !patterns.every(isPattern)) return undefined;
    const variables = spreads.map((unknown) => operands[unknown]);
    if (variables.length > 0 && !(variables.every(isVariable) && isElementary(op, variables, context)))
      return undefined;
    if (variables.length > 0 && !operands.every(({ sort }) => isSubsort(sort, variables[0].sort))) return undefined;
    const found = new Patterns(operands, spreads, patterns);
    return new Set(found.left).size === found.left.length ? found : undefined;
  }

  /** Takes in the value of each unknown. A pattern's is itself or a concrete term. */
  read(values: readonly Term[]): this {
    const { spreads, patterns, partners, right } = this;
    for (let i = 0; i < spreads.length; i++) right[i] = values[spreads[i]];
    for (let i = 0; i < patterns.length; i++) {
      const partner = values[patterns[i]];
      if (partner !== partners[i]) readOff(this.operands[patterns[i]], (partners[i] = partner), right, this.starts[i]);
    }
    return this;
  }
}

function isFree(term: Term, context: Context): boolean {
  if (term.concrete || isVariable(term)) return true;
  return (
    term.op.kind === "symbol" && context.natureOf(term) === "free" && term.args.every((arg) => isFree(arg, context))
  );
}

/** Writes the subterms of `instance` that stand where `pattern` has variables, from `start` on, and gives the end. */
function readOff(pattern: Term, instance: Term, into: Term[], start: number): number {
  if (pattern.ground) return start;
  if (isVariable(pattern)) into[start++] = instance;
  for (let i = 0; i < pattern.args.length; i++) start = readOff(pattern.args[i], instance.args[i], into, start);
  return start;
}
