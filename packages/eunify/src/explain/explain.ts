import type { Term } from "@eunify/core";
import { derive } from "@eunify/theory-au/rules";
import type { SearchOptions } from "../options.js";
import type { Task } from "../task.js";
import type { Derivation } from "./derivation.js";
import { fromRewriting } from "./from-rewriting.js";
import { fromRules } from "./from-rules.js";
import { TraceTree } from "./from-trace.js";
import { Labels } from "./labels.js";

/** The derivation of a problem: by the GP 2 rules where they apply, and otherwise from a traced search. */
export function explainTask(task: Task, options: SearchOptions): Derivation {
  const { problem, query, notation } = task.entry;
  const { signature, equations, conditions = [], mode = "unify" } = problem;
  const newLabels = (): Labels => new Labels(notation, notation.names(task.allVariables()));
  const labels = newLabels();
  if (query?.kind === "reduce") return fromRewriting(task, query.term, options, labels);
  const root = query === undefined ? labels.system(equations, conditions) : `variants ${labels.term(query.term)}`;
  const tree = new TraceTree(root, labels, equations.length > 1);
  // This comes first, as it refuses a problem that the chosen theories cannot solve.
  const solutions = task.search({ ...options, trace: (event) => tree.record(event) });

  const isPlain = query === undefined && !signature.variantHeads?.size;
  const single = isPlain && mode === "unify" && equations.length === 1 && conditions.length === 0;
  const byRules = single && solutions.status === "running" ? derive(signature, equations[0]) : undefined;
  if (byRules !== undefined) return fromRules(byRules, labels);

  let hasAnswer = false;
  for (const unifier of solutions) {
    hasAnswer = true;
    if (tree.dropped > 0) break;
    const own = newLabels();
    const parts = "term" in unifier ? [own.term(unifier.term as Term)] : [];
    if (parts.length === 0 || unifier.entries().length > 0) parts.push(own.bindings(unifier, unifier.constraints));
    tree.solved(parts.join(" with "));
    // Each variant branches off the root.
    if (query !== undefined) tree.record({ action: "alternative", depth: 0, theory: "variant", rule: "variant" });
  }
  return tree.finish(solutions.status, hasAnswer);
}
