import type { Term } from "@eunify/core";
import type { Mark } from "../vocabulary.js";

/** A node or an edge as it stands in an overlay or a result. Nodes are given by slot. */
export class View {
  /** In GP 2's syntax, with a space before it. */
  readonly text: string;
  /** The same, as it stands inside a JSON string. */
  readonly json: string;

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
    this.text = [` (${head}`, ...ends, mark === "none" ? `${label.text})` : `${label.text} # ${mark})`].join(", ");
    this.json = /["\\]/.test(this.text) ? JSON.stringify(this.text).slice(1, -1) : this.text;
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

export function printGraph({ nodes, edges }: ViewGraph, form: "text" | "json" = "text"): string {
  const escaped = form === "json";
  let text = "[";
  for (const node of nodes) text += escaped ? node.json : node.text;
  text += " |";
  for (const edge of edges) text += escaped ? edge.json : edge.text;
  return `${text} ]`;
}
