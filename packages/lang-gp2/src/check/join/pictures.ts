import type { Term } from "@eunify/core";
import type { Analysis } from "../../overlaps/analysis.js";
import type { Graph } from "../../overlaps/critical-pair.js";
import { NONE } from "../../rule.js";
import { markKey, type Edge, type Node, type SymbolicGraph } from "../symbolic/graph.js";
import type { Labels } from "../symbolic/labels.js";
import type { Case } from "../symbolic/cases.js";
import type { Reached } from "./meeting.js";

/** One rule application, and the graph after it. What the step has changed or created is `contested`. */
export interface JoinStep {
  readonly rule: string;
  readonly graph: Graph;
}

/** Some of the host graphs around an overlay, and the steps that join the pair in all of them. */
export interface JoinCase {
  /** What sets the case apart, such as `m < n` or `node a is a root`. Empty if there is one case. */
  readonly assumptions: readonly string[];
  readonly overlay: Graph;
  /** Each starts with its step of the critical pair. The two last graphs are isomorphic. */
  readonly sides: readonly [readonly JoinStep[], readonly JoinStep[]];
}

/** Shows a case in GP 2's syntax. A degree is that of the host graph before all steps, as in a critical pair. */
export class Pictures {
  constructor(
    private readonly analysis: Analysis,
    private readonly labels: Labels,
    private readonly shown: Case,
  ) {}

  assumptions(): string[] {
    const { not, edge, labelledEdge } = this.labels.vocabulary;
    return this.shown.assumptions.map((each) => {
      if (typeof each === "string") return each;
      if (!("op" in each)) return `${this.print(each[0])} = ${this.print(each[1])}`;
      const { op } = each.op === not ? each.args[0] : each;
      return this.print(each) + (op === edge || op === labelledEdge ? " outside the overlay" : "");
    });
  }

  joinCase(ends: readonly [Reached, Reached]): JoinCase {
    const { graph } = this.shown;
    const [first, second] = ends.map((end) => {
      const steps: JoinStep[] = [];
      for (let at: Reached | undefined = end; at !== undefined; at = at.before) {
        steps.unshift({ rule: at.rule, graph: this.draw(at.graph, at.before?.graph ?? graph) });
      }
      return steps;
    });
    return { assumptions: this.assumptions(), overlay: this.draw(graph, graph), sides: [first, second] };
  }

  private draw({ nodes, edges }: SymbolicGraph, before: SymbolicGraph): Graph {
    const item = (each: Node | Edge, earlier: readonly (Node | Edge)[]) => {
      const old = earlier.find(({ id }) => id === each.id);
      const rerooted = old !== undefined && "root" in old && old.root !== (each as Node).root;
      return {
        id: each.id,
        label: this.print(each.label),
        mark: typeof each.mark === "string" ? each.mark : ("any" as const),
        contested: old?.label !== each.label || markKey(old) !== markKey(each) || rerooted,
      };
    };
    return {
      nodes: nodes.map((node) => ({ ...item(node, before.nodes), root: node.root === true })),
      edges: edges.map((edge) => ({
        ...item(edge, before.edges),
        source: nodes[edge.source].id,
        target: nodes[edge.target].id,
        bidirectional: edge.eitherWay,
      })),
    };
  }

  private print(term: Term): string {
    const { labels } = this;
    const { indeg, outdeg, subtract } = labels.vocabulary;
    const { nodes, edges } = this.shown.graph;
    const whole = labels.normal(term, (each, args) => {
      if (each.op !== indeg && each.op !== outdeg) return undefined;
      const node = nodes.find(({ id }) => id === args[0].value)?.origin ?? NONE;
      const inside = edges.filter(({ source, target }) => (each.op === indeg ? target : source) === node).length;
      return labels.build(subtract, [labels.build(each.op, args), labels.integer(inside)]);
    });
    return this.analysis.print(labels.readable(whole));
  }
}
