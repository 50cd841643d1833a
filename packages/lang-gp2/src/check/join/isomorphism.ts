import type { Term } from "@eunify/core";
import { NONE } from "../../rule.js";
import { markKey, type Edge, type Node, type SymbolicGraph } from "../symbolic/graph.js";
import type { Knowledge } from "../symbolic/knowledge.js";
import { isolated } from "../symbolic/schema.js";
import type { Setting } from "../symbolic/steps.js";

/** Compares graphs that come from one overlay, by isomorphisms that extend to every host graph around it. */
export class Isomorphisms {
  /** For each node of the overlay, whether it has to be mapped to itself, since the context may have an edge at it. */
  private readonly fixed: readonly boolean[];
  /** Whether labels are equal only if they have one normal form. */
  private readonly isPlain: boolean;

  /** With `weak`, no node is fixed. That proves nothing, but tells a user why a join does not count. */
  constructor(
    private readonly setting: Setting,
    private readonly knowledge: Knowledge,
    overlay: SymbolicGraph,
    private readonly weak = false,
  ) {
    this.isPlain = knowledge.conditions.length === 0 && !setting.writesOpaque;
    const alone = (node: Node): boolean => setting.readsDegrees && knowledge.proves(isolated(setting.labels, node));
    this.fixed = overlay.nodes.map((node) => !weak && node.open && !alone(node));
  }

  /** Graphs with one key are isomorphic. Isomorphic graphs mostly have one key. */
  keyOf({ nodes, edges }: SymbolicGraph): string {
    const { labels } = this.setting;
    const kinds = nodes.map((node) => `${this.kindOf(node)} ${labels.idOf(node.label)}`);
    const order = [...nodes.keys()].sort((a, b) => (kinds[a] < kinds[b] ? -1 : kinds[a] > kinds[b] ? 1 : 0));
    const ranks: number[] = [];
    order.forEach((node, rank) => (ranks[node] = rank));
    const links = edges.map(
      (edge) => `${ranks[edge.source]} ${ranks[edge.target]} ${edgeKind(edge)} ${labels.idOf(edge.label)}`,
    );
    return `${order.map((node) => kinds[node]).join()}|${links.sort().join()}`;
  }

  /** Isomorphic graphs have one shape. It has the labels only if no two of them can be proved equal. */
  shapeOf({ nodes, edges }: SymbolicGraph): string {
    const { labels } = this.setting;
    const label = (item: Node | Edge): number => (this.isPlain ? labels.idOf(item.label) : 0);
    const kinds = nodes.map((node) => `${this.kindOf(node)} ${label(node)}`);
    const links = edges.map((edge) => `${kinds[edge.source]} ${kinds[edge.target]} ${edgeKind(edge)} ${label(edge)}`);
    return `${kinds.sort().join()}|${links.sort().join()}`;
  }

  /** For two graphs of one shape. False if the fuel runs out. */
  exists(from: SymbolicGraph, to: SymbolicGraph): boolean {
    const image = from.nodes.map(() => NONE);
    // Equality of labels is an equivalence, so the first partner that fits an edge is as good as any.
    const edgesCarryOver = (node: number): boolean => {
      const free = [...to.edges];
      return from.edges.every((edge) => {
        if (Math.max(edge.source, edge.target) !== node) return true;
        const at = free.findIndex(
          (other) =>
            other.source === image[edge.source] &&
            other.target === image[edge.target] &&
            edgeKind(other) === edgeKind(edge) &&
            this.same(edge.label, other.label),
        );
        return free.splice(at, at < 0 ? 0 : 1).length > 0;
      });
    };
    const extend = (i: number): boolean =>
      i === image.length ||
      to.nodes.some((other, at) => {
        const node = from.nodes[i];
        if (image.includes(at) || this.kindOf(node) !== this.kindOf(other) || this.setting.fuel-- <= 0) return false;
        image[i] = at;
        if (this.same(node.label, other.label) && edgesCarryOver(i) && extend(i + 1)) return true;
        image[i] = NONE;
        return false;
      });
    return extend(0);
  }

  private kindOf(node: Node): string {
    const { origin, root } = node;
    const rooted = root ?? (this.weak ? false : `as ${origin}`);
    return `${this.fixed[origin] ? origin : ""} ${markKey(node)} ${rooted}`;
  }

  private same(a: Term, b: Term): boolean {
    const { labels } = this.setting;
    if (a === b || this.isPlain) return a === b;
    return this.knowledge.proves(labels.build(labels.vocabulary.equals, [a, b]));
  }
}

function edgeKind(edge: Edge): string {
  return edge.eitherWay ? `${markKey(edge)} as ${edge.origin}` : markKey(edge);
}
