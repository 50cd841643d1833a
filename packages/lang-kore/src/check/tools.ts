import { decider, type Decider, type DeciderOptions } from "@eunify/conditions";
import { ANY, Clock, type Context, type Engine, type Operator } from "@eunify/core";
import type { KoreDefinition } from "../read/definition.js";
import { Calls } from "./calls.js";
import { Examples } from "./examples.js";
import type { KFunction } from "./functions.js";
import { Hooks, mapEvaluated } from "./hooks.js";
import { Patterns } from "./patterns.js";
import { Runner, usableEquations, withEquations } from "./run.js";
import { Values } from "./values.js";
import { Work } from "./work.js";

/** What all pairs of one definition share. */
export interface Tools {
  /** It evaluates by the equations alone. A lemma may be false, so nothing is proved with one. */
  readonly context: Context;
  /** For conditions, which do not hold where a call in them is stuck. */
  readonly conditions: Decider;
  /** For results: a stuck call is not taken to equal anything. */
  readonly results: Decider;
  /** It knows no equation, and so is quick. */
  readonly opaque: Decider;
  readonly calls: Calls;
  readonly values: Values;
  readonly hooks: Hooks;
  readonly examples: Examples;
  readonly patterns: Patterns;
  readonly runner: Runner;
  readonly work: Work;
}

export function toolsFor(
  definition: KoreDefinition,
  functions: ReadonlyMap<string, KFunction>,
  engine: Engine,
  options: Pick<DeciderOptions, "smt" | "deadline" | "signal">,
): Tools {
  const { signature, vocabulary, impurity } = definition;
  const clock = new Clock(options);
  const work = new Work(options);
  const calls = new Calls(functions, vocabulary, (symbol) => impurity.has(symbol, clock));
  const values = new Values(vocabulary);
  const hooks = new Hooks(signature);
  const examples = new Examples(vocabulary, values, clock);
  const lemmaless = withEquations(signature, (op) => {
    const owner = calls.functionOf(op);
    const isLogical = /^(BOOL|KEQUAL)\./.test(op.attributes.builtin ?? "") || op.profiles.at(0)?.range === ANY;
    if (owner === undefined || !op.attributes.function || isLogical || calls.isImpure(op)) return [];
    return usableEquations(owner, op).map(({ definition }) => mapEvaluated(definition, (term) => hooks.lazy(term)));
  });
  const isExhaustive = (op: Operator): boolean => {
    const owner = calls.functionOf(op);
    if (owner === undefined || op.attributes.builtin !== undefined || values.mayBuild(op)) return false;
    return owner.gaps.length === 0 && lemmaless.definitionsOf(op).length === owner.equations.length;
  };
  const shared: DeciderOptions = {
    ...work.stop,
    smt: options.smt,
    examples: (sort) => examples.of(sort),
    facts: (call) => hooks.factsOf(call),
  };
  const context = engine.context(lemmaless, work.stop);
  const patterns = new Patterns(engine, context, values, hooks, work);
  return {
    context,
    conditions: decider(engine, lemmaless, { ...shared, isExhaustive }),
    results: decider(engine, lemmaless, shared),
    opaque: decider(
      engine,
      withEquations(signature, () => []),
      shared,
    ),
    calls,
    values,
    hooks,
    examples,
    patterns,
    runner: new Runner(engine, signature, calls, patterns, values, hooks, work),
    work,
  };
}
