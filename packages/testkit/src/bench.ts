import type { Equation, Signature, Solver, Theory } from "@eunify/core";
import type { ForeignOperators } from "./foreign.js";
import type { Printer } from "./print.js";

export type Property =
  | "soundness"
  | "completeness"
  | "termination"
  | "backtracking"
  | "normal form"
  | "order of theories"
  | "minimality"
  | "exactness";

/** A property that does not hold. */
export class Violation extends Error {
  constructor(
    readonly property: Property,
    message: string,
    /** What was solved, if not the sample itself. */
    readonly equations?: readonly Equation[],
  ) {
    super(message);
  }
}

/** What all trials of one check share. */
export interface Bench {
  readonly tested: readonly Theory[];
  readonly signature: Signature;
  readonly solver: Solver;
  /** The same theories in other orders. */
  readonly reordered: readonly { readonly solver: Solver; readonly order: string }[];
  readonly foreign: ForeignOperators;
  readonly printer: Printer;
  readonly timeout: number;
  readonly exact: boolean;
}

export function nameOf(theories: readonly Theory[]): string {
  return theories.length === 1
    ? `theory ${theories[0].name}`
    : `the set [${theories.map(({ name }) => name).join(", ")}]`;
}
