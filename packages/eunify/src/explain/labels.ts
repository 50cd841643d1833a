import { apply, termsOf, variable, type Constraint, type Equation, type Substitution, type Term } from "@eunify/core";
import type { Names, Notation } from "@eunify/core/language";

const MAX_SYMBOLS = 80;
const MAX_OPERANDS = 12;
const MAX_PARTS = 20;
const MAX_CHARACTERS = 600;

/** Writes the labels of one derivation. They stay short however large the terms are. */
export class Labels {
  constructor(
    private readonly notation: Notation,
    private readonly names: Names,
  ) {}

  pair({ left, right }: Equation): string {
    return `${this.term(left)} = ${this.term(right)}`;
  }

  system(equations: readonly Equation[], conditions: readonly Constraint[]): string {
    return [
      ...listed(equations, (equation) => this.pair(equation)),
      ...listed(conditions, (condition) => this.constraint(condition)),
    ].join(", ");
  }

  bindings(substitution: Substitution, constraints: readonly Constraint[] = []): string {
    const bindings = listed(substitution.entries(), ([left, right]) => this.pair({ left, right }));
    const text = bindings.join(", ") || "(no bindings)";
    return constraints.length === 0 ? text : `${text} where ${this.system([], constraints)}`;
  }

  private constraint(constraint: Constraint): string {
    const [left, right] = termsOf(constraint).map((term) => this.term(term));
    return constraint.kind === "defined"
      ? `defined(${left})`
      : `${left} ${constraint.kind === "equal" ? "=" : "!="} ${right}`;
  }

  term(term: Term): string {
    const text = this.notation.term(abridge(term, MAX_SYMBOLS), this.names);
    return text.length > MAX_CHARACTERS ? `${text.slice(0, MAX_CHARACTERS)}…` : text;
  }
}

function listed<T>(items: readonly T[], write: (item: T) => string): string[] {
  return [...items.slice(0, MAX_PARTS).map(write), ...(items.length > MAX_PARTS ? ["…"] : [])];
}

/** A term like `term` of about `budget` symbols, with `…` for the rest. The budget shrinks, so the recursion is shallow. */
function abridge(term: Term, budget: number): Term {
  const { op, args, value, sort } = term;
  // Notations know a variable that matching has fixed only as an ordinary one.
  if (op.kind === "fixed" && typeof value === "string") return variable(value, sort);
  if (args.length === 0 || (term.ground && term.size <= budget)) return term;
  if (budget < 2) return variable("…", sort);
  const cut = term.size > budget && op.attributes.assoc === true && args.length > MAX_OPERANDS;
  const kept = cut ? [...args.slice(0, MAX_OPERANDS - 2), variable("…", sort), args[args.length - 1]] : args;
  const share = term.size <= budget ? budget : Math.floor((budget - 4) / kept.length);
  return apply(
    op,
    kept.map((arg) => abridge(arg, share)),
  );
}
