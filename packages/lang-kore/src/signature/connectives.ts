import type { Operator, Profile, Signature, Sort } from "@eunify/core";
import { suggestion } from "@eunify/core/language";
import { invalid } from "../text/located.js";

/** For each connective: its number of sort parameters, and of arguments, unless that is free. */
const SHAPES = new Map<string, readonly [sorts: number, arity?: number]>([
  ["\\top", [1, 0]],
  ["\\bottom", [1, 0]],
  ["\\and", [1]],
  ["\\or", [1]],
  ["\\not", [1, 1]],
  ["\\next", [1, 1]],
  ["\\implies", [1, 2]],
  ["\\iff", [1, 2]],
  ["\\rewrites", [1, 2]],
  ["\\exists", [1, 2]],
  ["\\forall", [1, 2]],
  ["\\mu", [0, 2]],
  ["\\nu", [0, 2]],
  ["\\ceil", [2, 1]],
  ["\\floor", [2, 1]],
  ["\\equals", [2, 2]],
  ["\\in", [2, 2]],
]);

export const BINDERS: ReadonlySet<string> = new Set(["\\exists", "\\forall", "\\mu", "\\nu"]);
/** The name that `Connectives.nameOf` gives to a variable under its binder. */
export const BOUND = "bound";

/**
 * The operators of matching logic. As read, each is a function with no equations, which the solver can only carry
 * along. `active` gives the twin that it acts on.
 */
export class Connectives {
  private readonly operators = new Map<string, Operator>();
  private readonly names = new Map<Operator, string>();

  constructor(private readonly signature: Signature) {}

  /** `bound` is the sort of a binder's variable. */
  inert(name: string, sorts: readonly Sort[], count: number, bound?: Sort): Operator {
    const shape = SHAPES.get(name);
    if (shape === undefined) {
      const known = [...SHAPES.keys(), "\\dv", "\\left-assoc", "\\right-assoc"];
      throw invalid(`unknown connective ${name}${suggestion(name, known)}`);
    }
    const [parameters, arity = count] = shape;
    checkCount(name, "sort parameter", parameters, sorts.length);
    checkCount(name, "argument", arity, count);
    const domain = new Array<Sort>(arity).fill(sorts[0] ?? bound);
    if (bound !== undefined) domain[0] = bound;
    const spelling = `${name}{${sorts.map((sort) => sort.name).join(", ")}}`;
    return this.declare(name, spelling, { domain, range: sorts.at(-1) ?? domain[0] });
  }

  active(name: "\\top" | "\\bottom" | "\\and" | "\\or", sort: Sort, arity: number): Operator {
    const profile = { domain: new Array<Sort>(arity).fill(sort), range: sort };
    return this.declare(name, `${name}{${sort.name}}`, profile, `PATTERN.${name.slice(1)}`);
  }

  /** A bound variable is a constant of unknown value, so that no substitution touches it. */
  bound(name: string, sort: Sort): Operator {
    return this.declare(BOUND, `${name}:${sort.name}`, { domain: [], range: sort });
  }

  /** Such as `\and`; undefined for a symbol. */
  nameOf(op: Operator): string | undefined {
    return this.names.get(op);
  }

  private declare(name: string, spelling: string, profile: Profile, builtin?: string): Operator {
    const key = `${spelling} ${profile.domain.length} ${profile.domain.at(0)?.id} ${builtin}`;
    let op = this.operators.get(key);
    if (op === undefined) {
      op = this.signature.declare(spelling, { profiles: [profile], ...(builtin ? { builtin } : { function: true }) });
      this.operators.set(key, op);
      this.names.set(op, name);
    }
    return op;
  }
}

export function checkCount(name: string, noun: string, wanted: number, given: number): void {
  if (wanted !== given) throw invalid(`${name} takes ${wanted} ${noun}${wanted === 1 ? "" : "s"}, not ${given}`);
}
