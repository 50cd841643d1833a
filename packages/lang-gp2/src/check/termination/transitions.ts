import type { Decider } from "@eunify/conditions";
import { NONE } from "../../rule.js";
import { Cases } from "../symbolic/cases.js";
import type { Edge, Node, SymbolicGraph } from "../symbolic/graph.js";
import { Knowledge } from "../symbolic/knowledge.js";
import type { Labels } from "../symbolic/labels.js";
import type { Schema } from "../symbolic/schema.js";

/** A node or an edge, in its graph. */
export type Place =
  | { readonly kind: "node"; readonly item: Node; readonly graph: SymbolicGraph }
  | { readonly kind: "edge"; readonly item: Edge; readonly graph: SymbolicGraph };

/** What a step does to one item. It is created if it has no `before`, and deleted if it has no `after`. */
export interface Change {
  readonly before: Place | undefined;
  readonly after: Place | undefined;
}

/** Some of the steps of one rule. */
export interface Transition {
  readonly before: SymbolicGraph;
  readonly after: SymbolicGraph;
  readonly changes: readonly Change[];
  readonly knowledge: Knowledge;
}

/** Something that cannot fall for ever. */
export interface Quantity {
  /** As in "every step lowers the number of nodes". */
  readonly name: string;
  /** The most that a step adds to it. Unless it is a count, only the sign tells. */
  growth(transition: Transition): number;
}

/** Any constant will do as a bound, so one far beyond the compiler's integers stands for all. */
export const FAR = 1n << 64n;

const MOST_CASES = 64;

/** All steps of a rule, or undefined if they are not known, or fall into too many cases. */
export function transitionsOf(
  labels: Labels,
  decider: Decider,
  schema: Schema,
  reflectRoots: boolean,
): Transition[] | undefined {
  if (schema.isLoose) return undefined;
  const { left, incident, effects } = schema.side;
  const cases = new Cases(labels, reflectRoots);
  const items = left.map((item, i) => ({ ...item, id: item.name, persistent: !effects[i].deletes }));
  const match = {
    items: left.map((_, i) => (i < incident.length ? i : i - incident.length)),
    values: schema.variables,
  };
  const nodes = items.filter((item) => item.kind === "node");
  const edges = items.filter((item) => item.kind === "edge");
  const pending = [cases.whole({ nodes, edges, matches: [match], constraints: [] }, [schema])];
  const transitions: Transition[] = [];
  for (const each of pending) {
    if (pending.length > MOST_CASES) return undefined;
    const taken = cases.take(each, [schema]);
    if ("question" in taken) {
      for (const part of cases.split(taken.from, taken.question)) pending.push(part);
      continue;
    }
    const [before, after] = [taken.from.graph, taken.results[0]];
    const knowledge = new Knowledge(labels, decider, taken.from.conditions);
    if (!knowledge.isContradictory()) transitions.push({ before, after, changes: changesOf(before, after), knowledge });
  }
  return transitions;
}

export function placesOf(graph: SymbolicGraph): Place[] {
  return [
    ...graph.nodes.map((item) => ({ kind: "node", item, graph }) as const),
    ...graph.edges.map((item) => ({ kind: "edge", item, graph }) as const),
  ];
}

function changesOf(before: SymbolicGraph, after: SymbolicGraph): Change[] {
  const later = placesOf(after);
  const keyOf = ({ kind, item }: Place): string => `${kind} ${item.origin}`;
  const kept = new Map(later.map((place) => [keyOf(place), place]));
  return [
    ...placesOf(before).map((place) => ({ before: place, after: kept.get(keyOf(place)) })),
    ...later.filter(({ item }) => item.origin === NONE).map((place) => ({ before: undefined, after: place })),
  ];
}
