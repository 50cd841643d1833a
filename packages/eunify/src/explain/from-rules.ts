import type { Derivation as RuleTree } from "@eunify/theory-au/rules";
import { MAX_STEPS, omitted, type Derivation } from "./derivation.js";
import type { Labels } from "./labels.js";

/** Shows a derivation by the GP 2 rules. The bound on steps also bounds the recursion. */
export function fromRules(root: RuleTree, labels: Labels): Derivation {
  let steps = 0;
  const show = (node: RuleTree, before: string): Derivation => {
    const { rule, equation, substitution, state } = node;
    const bindings = labels.bindings(substitution);
    const label = equation === undefined ? before : labels.pair(equation);
    steps++;
    if (state === "solved") return { label: bindings, rule, outcome: "solved", children: [] };
    if (state !== "open") {
      const reason = rule === "Occur" ? "a variable would occur inside its own value" : "these cannot be made equal";
      return { label, rule, outcome: "failed", detail: state === "stuck" ? "no rule applies" : reason, children: [] };
    }
    const children: Derivation[] = [];
    for (const child of node.children) {
      children.push(steps < MAX_STEPS ? show(child, label) : omitted(`steps after the first ${MAX_STEPS}`));
      if (children.at(-1)?.outcome === "omitted") break;
    }
    return { label, rule, detail: substitution.variables.length === 0 ? undefined : `with ${bindings}`, children };
  };
  return show(root, "");
}
