import type { Term } from "@eunify/core";
import { NONE } from "../rule.js";
import type { Mark } from "../vocabulary.js";
import type { Remaining } from "./conditions.js";
import { conflictsOf, type Conflict, type ConflictKind } from "./conflicts.js";
import { Overlay } from "./overlay.js";
import type { Competition, RulePair } from "./rule-pair.js";
import { solutionsOf, type Assignment } from "./systems.js";
import { printGraph, type View, type ViewGraph } from "./views.js";

interface GraphItem {
  /** An item has the same id in the overlay and in both results. Nodes and edges have ids of their own. */
  readonly id: string;
  /** The list in GP 2's syntax, without the mark. */
  readonly label: string;
  readonly mark: Mark;
  /** Whether one of the pair's conflicts names it. */
  readonly contested: boolean;
}

export interface GraphNode extends GraphItem {
  /** A node that is not a root here may be one in the host graph. */
  readonly root: boolean;
}

export interface GraphEdge extends GraphItem {
  readonly source: string;
  readonly target: string;
  /** Whether the host edge may point either way. */
  readonly bidirectional: boolean;
}

export interface Graph {
  readonly nodes: readonly GraphNode[];
  readonly edges: readonly GraphEdge[];
}

/** The items that both steps match, each as its id in the overlay and the id that the second rule gives it. */
export interface SharedItems {
  readonly nodes: readonly (readonly [string, string])[];
  readonly edges: readonly (readonly [string, string])[];
}

interface Summary {
  readonly rules: readonly [string, string];
  readonly lines: readonly [number, number];
  /** The unifier. The second rule's variables end in `_2`. */
  readonly bindings: Readonly<Record<string, string>>;
  /** The conditions that remain, in GP 2's syntax. */
  readonly constraints: readonly string[];
  readonly competes: Competition;
  readonly shared: SharedItems;
}

/** A critical pair as a line of JSON, with its graphs in GP 2's syntax. */
export interface CriticalPairRecord extends Summary {
  readonly kinds: readonly ConflictKind[];
  readonly overlay: string;
  readonly results: readonly [string, string];
}

/** Two conflicting steps from one smallest graph. Its parts are built when they are asked for. */
export interface CriticalPair extends Summary {
  readonly conflicts: readonly Conflict[];
  readonly overlay: Graph;
  /** The overlay after the first rule, and after the second. */
  readonly results: readonly [Graph, Graph];
  toJSON(): CriticalPairRecord;
  /** The same text as `JSON.stringify(pair)`, in a third of the time. */
  stringify(): string;
  /** @internal */
  explain(): Explanation;
}

/** What a report shows of a pair, from one construction of its overlay. */
export interface Explanation {
  readonly conflicts: readonly Conflict[];
  readonly graphs: readonly [overlay: string, first: string, second: string];
  readonly bindings: readonly (readonly [string, string])[];
}

/** It keeps no more than identifies it, since a report holds all pairs until it has counted them. */
export class FoundPair implements CriticalPair {
  readonly #pair: RulePair;
  readonly #partners: readonly number[];
  readonly #assignment: Assignment;
  readonly #remaining: Remaining;
  readonly constraints: readonly string[];

  constructor({ pair, partners, assignment }: Overlay, remaining: Remaining) {
    this.constraints = remaining.texts;
    this.#remaining = remaining;
    this.#pair = pair;
    this.#partners = partners.slice(0, pair.leftStart[1]);
    this.#assignment = assignment;
  }

  get rules(): readonly [string, string] {
    const { sides } = this.#pair;
    return [sides[0].rule.name, sides[1].rule.name];
  }

  get lines(): readonly [number, number] {
    const { sides } = this.#pair;
    return [sides[0].rule.line, sides[1].rule.line];
  }

  get competes(): Competition {
    return this.#pair.competes;
  }

  get bindings(): Record<string, string> {
    return Object.fromEntries(this.#bindings());
  }

  get shared(): SharedItems {
    const { items } = this.#pair;
    const nodes: [string, string][] = [];
    const edges: [string, string][] = [];
    this.#partners.forEach((slot, i) => {
      if (slot !== NONE) (items[i].kind === "node" ? nodes : edges).push([items[i].name, items[slot].name]);
    });
    return { nodes, edges };
  }

  get conflicts(): Conflict[] {
    return conflictsOf(this.#rebuild());
  }

  get overlay(): Graph {
    return this.#plain(this.#rebuild().graph);
  }

  get results(): readonly [Graph, Graph] {
    const overlay = this.#rebuild();
    return [this.#plain(overlay.result(0)), this.#plain(overlay.result(1))];
  }

  toJSON(): CriticalPairRecord {
    const { rules, lines, bindings, constraints, competes, shared } = this;
    const { conflicts, graphs } = this.explain();
    const [overlay, ...results] = graphs;
    return { rules, lines, competes, bindings, constraints, kinds: kindsOf(conflicts), shared, overlay, results };
  }

  // Names and kinds need no escapes.
  stringify(): string {
    const overlay = this.#rebuild();
    const { constraints } = this;
    const { nodes, edges } = this.shared;
    let text = this.#pair.heading;
    let comma = "";
    for (const { json } of solutionsOf(this.#assignment)) {
      if (json === "") continue;
      text += comma + json;
      comma = ",";
    }
    text += `},"constraints":${constraints.length === 0 ? "[]" : JSON.stringify(constraints)}`;
    text += `,"kinds":["${kindsOf(conflictsOf(overlay)).join('","')}"]`;
    text += `,"shared":{"nodes":[${namePairs(nodes)}],"edges":[${namePairs(edges)}]}`;
    text += `,"overlay":"${printGraph(overlay.graph, "json")}"`;
    return `${text},"results":["${printGraph(overlay.result(0), "json")}","${printGraph(overlay.result(1), "json")}"]}`;
  }

  /** @internal */
  explain(): Explanation {
    const overlay = this.#rebuild();
    const graphs = [printGraph(overlay.graph), printGraph(overlay.result(0)), printGraph(overlay.result(1))] as const;
    return { conflicts: conflictsOf(overlay), graphs, bindings: this.#bindings() };
  }

  /** The pair as terms. */
  terms(): { readonly overlay: Overlay; readonly conditions: readonly Term[] } {
    return { overlay: this.#rebuild(), conditions: this.#remaining.conditions };
  }

  #bindings(): (readonly [string, string])[] {
    const entries: (readonly [string, string])[] = [];
    for (const { bindings } of solutionsOf(this.#assignment)) for (const binding of bindings) entries.push(binding);
    return entries;
  }

  #rebuild(): Overlay {
    const partners = new Array<number>(this.#pair.leftStart[2]).fill(NONE);
    this.#partners.forEach((slot, i) => {
      if (slot !== NONE) partners[(partners[i] = slot)] = i;
    });
    return new Overlay(this.#pair, partners, this.#assignment);
  }

  #plain(graph: ViewGraph): Graph {
    const { items } = this.#pair;
    const { conflicts } = this;
    const item = ({ id, label, mark }: View, kind: "nodes" | "edges"): GraphItem => ({
      id,
      label: label.text,
      mark,
      contested: conflicts.some((conflict) => conflict[kind].includes(id)),
    });
    return {
      nodes: graph.nodes.map((view) => ({ ...item(view, "nodes"), root: view.flag })),
      edges: graph.edges.map((view) => ({
        ...item(view, "edges"),
        source: items[view.source].name,
        target: items[view.target].name,
        bidirectional: view.flag,
      })),
    };
  }
}

function kindsOf(conflicts: readonly Conflict[]): ConflictKind[] {
  const kinds: ConflictKind[] = [];
  for (const { kind } of conflicts) if (!kinds.includes(kind)) kinds.push(kind);
  return kinds;
}

function namePairs(pairs: SharedItems["nodes"]): string {
  let text = "";
  for (const names of pairs) text += `${text === "" ? '["' : ',["'}${names[0]}","${names[1]}"]`;
  return text;
}
