import {
  Clock,
  CONTRACT,
  equal,
  EunifyError,
  type Engine,
  type Signature,
  type SolveOptions,
  type Solver,
  type StopOptions,
  type Term,
  type Theory,
} from "@eunify/core";
import { Claims } from "./claims.js";
import { SearchContext, type Environment } from "./context.js";
import { Scope } from "./scope.js";
import { SolutionStream } from "./solutions.js";

export interface Combination extends Engine {
  /** Whether two terms are equal modulo the theories. */
  equal(signature: Signature, left: Term, right: Term, options?: StopOptions): boolean;
}

const DEFAULT_BOUND = 100;
const APART: SolveOptions = { tidy: false };

/** A solver for the union of `theories`, in any order. It keeps no state between problems, and can run many at once. */
export function combine(theories: readonly Theory[]): Combination {
  const own = [...theories];
  own.forEach(checkTheory);
  for (const [member, what] of [
    ["settle", "settle sorts"],
    ["extend", "take variant rules"],
  ] as const) {
    const names = own.filter((theory) => theory[member] !== undefined).map((theory) => theory.name);
    if (names.length > 1) throw new EunifyError("setup", `the theories ${names.join(" and ")} both ${what}`);
  }

  const bySignature = new WeakMap<Signature, Claims>();
  const claimsOf = (signature: Signature): Claims => {
    let claims = bySignature.get(signature);
    if (claims === undefined) bySignature.set(signature, (claims = new Claims(own, signature)));
    return claims;
  };
  const context = (signature: Signature, options: SolveOptions = {}): SearchContext => {
    const made = new SearchContext(claimsOf(signature), new Run(options));
    made.mayDrop = "possible";
    return made;
  };
  // V8 puts the getter of an object literal in old memory, where it would keep all this from the next quick collection.
  const base: Omit<Engine, "base"> & { base: Engine } = {
    base: undefined as unknown as Engine,
    context,
    solve: (problem, options = {}) =>
      new SolutionStream(claimsOf(problem.signature), new Run(options), problem, options, false),
    normalize(signature, term, options) {
      const scope = new Scope(context(signature, options), true);
      return scope.rename(scope.bringIn([term]))[0];
    },
  };
  base.base = base;
  let extended: Solver | undefined;
  const solverFor = (signature: Signature): Solver => {
    if (!signature.variantHeads?.size) return base;
    extended ??= own.find((theory) => theory.extend !== undefined)?.extend?.(base);
    if (extended === undefined) throw new EunifyError("setup", "no theory takes variant equations; add theory-variant");
    return extended;
  };
  const solver: Combination = {
    base,
    context,
    solve: (problem, options) => solverFor(problem.signature).solve(problem, options),
    normalize: (signature, term, options) => solverFor(signature).normalize(signature, term, options),
    equal(signature, left, right, options) {
      const sides = [left, right].map((side) =>
        solverFor(signature) === base ? side : solver.normalize(signature, side, options),
      );
      const [a, b] = new Scope(context(signature, options), true).bringIn(sides);
      return equal(a, b);
    },
  };
  return solver;
}

class Run implements Environment {
  readonly clock: Clock;
  readonly bound: number;

  constructor(options: SolveOptions) {
    this.clock = new Clock(options);
    this.bound = options.bound ?? DEFAULT_BOUND;
  }

  solveApart(...[claims, problem]: Parameters<Environment["solveApart"]>): SolutionStream {
    return new SolutionStream(claims, this, problem, APART, true);
  }
}

function checkTheory(theory: Partial<Theory> | undefined, index: number): void {
  const name = typeof theory?.name === "string" && theory.name !== "" ? theory.name : undefined;
  const refuse = (cause: string): never => {
    throw new EunifyError("setup", `the theory ${name ?? `at index ${index}`} ${cause}`);
  };
  if (typeof theory !== "object" || theory === null) return refuse("is not an object; is it a function to be called?");
  if (theory.contract !== CONTRACT) {
    refuse(`is written for contract ${String(theory.contract)}, and this solver has contract ${CONTRACT}`);
  }
  if (name === undefined) refuse("has no name");
  for (const member of ["claim", "step"] as const) if (typeof theory[member] !== "function") refuse(`has no ${member}`);
}
