import {
  Clock,
  CONTRACT,
  equal,
  EunifyError,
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
import { BindingState } from "./state/state.js";
import type { Preparation, State, StateOptions } from "./state/types.js";

export interface Combination extends Solver {
  /** Whether two terms are equal modulo the theories. */
  equal(signature: Signature, left: Term, right: Term, options?: StopOptions): boolean;
  /** A new state without bindings. */
  state(signature: Signature, options?: StateOptions, prepare?: Preparation): State;
}

const DEFAULT_BOUND = 100;
const APART: SolveOptions = { tidy: false };

/** A solver for the union of `theories`, in any order. It keeps no state between problems, and can run many at once. */
export function combine(theories: readonly Theory[]): Combination {
  const own = [...theories];
  own.forEach(checkTheory);
  const settlers = own.filter((theory) => theory.settle !== undefined).map((theory) => theory.name);
  if (settlers.length > 1) throw new EunifyError("setup", `the theories ${settlers.join(" and ")} both settle sorts`);

  const bySignature = new WeakMap<Signature, Claims>();
  const claimsOf = (signature: Signature): Claims => {
    let claims = bySignature.get(signature);
    if (claims === undefined) bySignature.set(signature, (claims = new Claims(own, signature)));
    return claims;
  };
  const scopeOf = (signature: Signature, options: StopOptions): Scope => {
    const context = new SearchContext(claimsOf(signature), new Run(options));
    context.mayDrop = "possible";
    return new Scope(context, true);
  };
  const solver: Combination = {
    solve(problem, options = {}) {
      return new SolutionStream(claimsOf(problem.signature), new Run(options), problem, options, false);
    },
    normalize(signature, term, options = {}) {
      const scope = scopeOf(signature, options);
      return scope.rename(scope.bringIn([term]))[0];
    },
    equal(signature, left, right, options = {}) {
      const [a, b] = scopeOf(signature, options).bringIn([left, right]);
      return equal(a, b);
    },
    state: (signature, options = {}, prepare) => new BindingState(solver, claimsOf(signature), options, prepare),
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
