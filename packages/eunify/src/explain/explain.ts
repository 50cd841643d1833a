import { derive } from "@eunify/theory-au/rules";
import type { SearchOptions } from "../options.js";
import type { Task } from "../task.js";
import type { Derivation } from "./derivation.js";
import { fromRules } from "./from-rules.js";
import { TraceTree } from "./from-trace.js";
import { Labels } from "./labels.js";

/** The derivation of a problem: by the GP 2 rules where they apply, and otherwise from a traced search. */
export function explainTask(task: Task, options: SearchOptions): Derivation {
  const { problem, notation } = task.entry;
  const { signature, equations, conditions = [], mode = "unify" } = problem;
  const newLabels = (): Labels => new Labels(notation, notation.names(task.allVariables()));
  const labels = newLabels();
  const tree = new TraceTree(labels.system(equations, conditions), labels, equations.length > 1);
  // This comes first, as it refuses a problem that the chosen theories cannot solve.
  const solutions = task.search({ ...options, trace: (event) => tree.record(event) });

  const single = mode === "unify" && equations.length === 1 && conditions.length === 0;
  const byRules = single && solutions.status === "running" ? derive(signature, equations[0]) : undefined;
  if (byRules !== undefined) return fromRules(byRules, labels);

  let hasAnswer = false;
  for (const unifier of solutions) {
    hasAnswer = true;
    if (tree.dropped > 0) break;
    tree.solved(newLabels().bindings(unifier, unifier.constraints));
  }
  return tree.finish(solutions.status, hasAnswer);
}
