import type { Term } from "@eunify/core";
import type { Mark } from "./vocabulary.js";

interface Labelled {
  readonly name: string;
  readonly label: Term;
  readonly mark: Mark;
  /** Where it stands in the text. */
  readonly offset: number;
}

export interface RuleNode extends Labelled {
  readonly kind: "node";
  readonly root: boolean;
}

export interface RuleEdge extends Labelled {
  readonly kind: "edge";
  readonly source: number;
  readonly target: number;
  readonly bidirectional: boolean;
}

export type RuleItem = RuleNode | RuleEdge;

/** The nodes and then the edges. An item is known by its index. */
export type RuleGraph = readonly RuleItem[];

/** The index of no item. */
export const NONE = -1;

export interface Rule {
  readonly name: string;
  readonly line: number;
  readonly variables: readonly Term[];
  readonly left: RuleGraph;
  readonly right: RuleGraph;
  /** For each left item, the right item that it becomes, or `NONE` if it is deleted. */
  readonly image: readonly number[];
  /** For each right item marked `any`, the left item whose mark it takes. */
  readonly markSource: ReadonlyMap<number, number>;
  /** The left node that each name means in `edge`, `indeg` and `outdeg`. */
  readonly nodeByName: ReadonlyMap<string, number>;
  readonly condition: Term | undefined;
}

export function edgesOf(graph: RuleGraph): [index: number, edge: RuleEdge][] {
  return graph.flatMap((item, i) => (item.kind === "edge" ? [[i, item]] : []));
}
