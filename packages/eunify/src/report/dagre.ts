// The part of dagre that we use. Its own declarations do not resolve under Node's rules for modules.
import * as dagre from "@dagrejs/dagre";

interface Graph {
  setGraph(spacing: Readonly<Record<"nodesep" | "edgesep" | "ranksep" | "marginx" | "marginy", number>>): void;
  setNode(name: string, size: { width: number; height: number }): void;
  setEdge(from: string, to: string, attributes: object): void;
  /** After `layout`, with its centre. */
  node(name: string): Readonly<Record<"x" | "y" | "width" | "height", number>>;
  /** After `layout`: a point on each end, and one between them for each half layer. */
  edge(from: string, to: string): { readonly points: readonly Readonly<Record<"x" | "y", number>>[] };
}

interface Dagre {
  readonly Graph: new () => Graph;
  readonly layout: (graph: Graph, options: { useDynamic: boolean }) => void;
}

export const { Graph, layout } = dagre as unknown as Dagre;
