import { combine } from "@eunify/combinator";
import type { Engine, Theory } from "@eunify/core";
import { chooseTheories } from "../theories.js";
import type { Request } from "./arguments.js";
import { readInput, type Input } from "./input.js";

/** What both commands start from. */
export interface Setup {
  readonly request: Request;
  readonly theories: readonly Theory[];
  readonly solver: Engine;
  readonly input: Input;
}

export async function setUp(request: Request): Promise<Setup> {
  const plugins: Theory[] = [];
  for (const specifier of new Set(request.plugins)) {
    const { loadPlugin } = await import("./plugins.js");
    plugins.push(...(await loadPlugin(specifier)));
  }
  const theories = chooseTheories({ plugins, smt: request.smt });
  return { request, theories, solver: combine(theories), input: readInput(request.input) };
}
