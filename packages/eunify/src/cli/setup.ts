import { combine } from "@eunify/combinator";
import type { Smt } from "@eunify/conditions";
import type { Engine, Theory } from "@eunify/core";
import { requiredSmt } from "../smt.js";
import { chooseTheories } from "../theories.js";
import type { Request } from "./arguments.js";
import { readInput, type Input } from "./input.js";

/** What both commands start from. */
export interface Setup {
  readonly request: Request;
  readonly theories: readonly Theory[];
  readonly solver: Engine;
  /** With `--smt`. */
  readonly smt: Smt | undefined;
  readonly input: Input;
}

export async function setUp(request: Request): Promise<Setup> {
  const plugins: Theory[] = [];
  for (const specifier of new Set(request.plugins)) {
    const { loadPlugin } = await import("./plugins.js");
    for (const theory of await loadPlugin(specifier)) plugins.push(theory);
  }
  // The analyses ask the solver themselves, once for each overlap, and not at each step of its search.
  const theories = chooseTheories({ plugins, smt: request.smt && request.command === "solve" });
  const smt = request.smt ? requiredSmt() : undefined;
  return { request, smt, theories, solver: combine(theories), input: readInput(request.input) };
}
