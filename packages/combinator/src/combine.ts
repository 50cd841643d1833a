import {
  Clock,
  CONTRACT,
  EunifyError,
  type Signature,
  type SolveOptions,
  type Solver,
  type Theory,
} from "@eunify/core";
import { Claims } from "./claims.js";
import { SearchContext, type Environment } from "./context.js";
import { Scope } from "./scope.js";
import { SolutionStream } from "./solutions.js";

const DEFAULT_BOUND = 100;
const APART: SolveOptions = { tidy: false };

/** A solver for the union of `theories`, in any order. It keeps no state between problems, and can run many at once. */
export function combine(theories: readonly Theory[]): Solver {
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
  return {
    solve(problem, options = {}) {
      return new SolutionStream(claimsOf(problem.signature), new Run(options), problem, options, false);
    },
    normalize(signature, term, options = {}) {
      const scope = new Scope(new SearchContext(claimsOf(signature), new Run(options)), true);
      return scope.rename(scope.bringIn([term]))[0];
    },
  };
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
