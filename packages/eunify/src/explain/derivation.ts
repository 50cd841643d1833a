/** A derivation as it is shown: a tree of steps, whose root is the problem. */
export interface Derivation {
  /** The pair of this step; under the GP 2 rules, what is left after it. At a solved leaf, the unifier. */
  readonly label: string;
  /** The name of the step. The root has none. */
  readonly rule?: string;
  /** How a path ends. `omitted` stands for steps that are left out, as the tree is bounded in size and time. */
  readonly outcome?: "solved" | "failed" | "omitted";
  /** For a failure, why and where; under the GP 2 rules, also the bindings so far. */
  readonly detail?: string;
  /** Several children are alternatives. */
  readonly children: readonly Derivation[];
}

export const MAX_STEPS = 500;

export function omitted(label: string, children: readonly Derivation[] = []): Derivation {
  return { label, outcome: "omitted", children };
}

/** One line a step. A run of steps keeps its indentation, and alternatives branch off. */
export function formatDerivation(root: Derivation): string {
  let text = "";
  const stack = [{ node: root, lead: "", indent: "" }];
  for (let next = stack.pop(); next !== undefined; next = stack.pop()) {
    const { node, lead, indent } = next;
    const { label, rule, outcome, detail, children } = node;
    const note = [outcome, detail].filter((part) => part !== undefined).join(": ");
    text += `${lead}${rule === undefined ? "" : `${rule}: `}${label}${note && `  (${note})`}\n`;
    children.toReversed().forEach((child, fromLast) => {
      const [fork, rail] = children.length === 1 ? ["", ""] : fromLast === 0 ? ["└─ ", "   "] : ["├─ ", "│  "];
      stack.push({ node: child, lead: indent + fork, indent: indent + rail });
    });
  }
  return text;
}

const DOT_STYLES = {
  solved: ", color=darkgreen, peripheries=2",
  failed: ", color=red3",
  omitted: ", style=dashed",
};

/** A Graphviz graph, with the rule names on its edges. */
export function derivationToDot(root: Derivation): string {
  const quote = (text: string): string =>
    `"${text.replace(/["\\]/g, "\\$&").replaceAll("&", "&amp;").replaceAll("\n", "\\n")}"`;
  const lines = ["digraph derivation {", '  node [shape=box, fontname="monospace"];'];
  const nodes = [root];
  for (const [index, { label, outcome, detail, children }] of nodes.entries()) {
    const text = detail === undefined ? label : `${label}\n${detail}`;
    lines.push(`  n${index} [label=${quote(text)}${outcome === undefined ? "" : DOT_STYLES[outcome]}];`);
    for (const child of children)
      lines.push(`  n${index} -> n${nodes.push(child) - 1} [label=${quote(child.rule ?? "")}];`);
  }
  return `${lines.join("\n")}\n}\n`;
}
