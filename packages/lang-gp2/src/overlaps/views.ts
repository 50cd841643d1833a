import type { Term } from "@eunify/core";
import type { Mark } from "../vocabulary.js";

/** A node or an edge as it stands in an overlay or a result. Nodes are given by slot. */
export class View {
  /** In GP 2's syntax. */
  readonly text: string;

  constructor(
    readonly slot: number,
    readonly id: string,
    readonly label: Label,
    readonly mark: Mark,
    /** Whether the node is a root, or the edge is bidirectional. */
    readonly flag: boolean,
    /** `NONE` for a node. */
    readonly source: number,
    readonly target: number,
    ends: readonly string[],
  ) {
    const head = flag ? `${id}(${ends.length === 0 ? "R" : "B"})` : id;
    this.text = [`(${head}`, ...ends, mark === "none" ? `${label.text})` : `${label.text} # ${mark})`].join(", ");
  }
}

/** A list under a unifier, with the views that carry it. A great many graphs are made of a few views. */
export class Label {
  readonly views = new Map<number, View[]>();

  constructor(
    readonly term: Term,
    readonly text: string,
  ) {}
}

export interface ViewGraph {
  readonly nodes: readonly View[];
  readonly edges: readonly View[];
}

export function printGraph({ nodes, edges }: ViewGraph): string {
  const pieces = ["["];
  for (const { text } of nodes) pieces.push(text);
  pieces.push("|");
  for (const { text } of edges) pieces.push(text);
  pieces.push("]");
  return pieces.join(" ");
}
