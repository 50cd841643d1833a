import type { Term } from "@eunify/core";
import { NONE } from "../../rule.js";
import { hasMark, markKey, type Edge, type SymbolicGraph } from "../symbolic/graph.js";
import type { Labels } from "../symbolic/labels.js";
import { furtherEdges } from "../symbolic/schema.js";
import { FAR, placesOf, type Quantity, type Transition } from "./transitions.js";

/** Measures for rules that add edges between the nodes that there are, until their conditions find no more room. */
export function missingEdges(labels: Labels): Quantity[] {
  const { edge, labelledEdge, indeg, outdeg, less } = labels.vocabulary;
  const ends = ({ nodes }: SymbolicGraph, { source, target }: Edge): Term[] =>
    [source, target].map((end) => labels.normal(labels.vocabulary.nodeNamed(nodes[end].id)));

  const unjoined = (transition: Transition, made: Edge): boolean =>
    parallels(transition, made).length === 0 &&
    transition.knowledge.excludes(labels.build(edge, ends(transition.after, made)));

  const isNew = (transition: Transition, made: Edge): boolean => {
    const { knowledge, after } = transition;
    const differs = (other: Edge): boolean =>
      (typeof made.mark === "string" && hasMark(other, made.mark) === false) ||
      knowledge.excludes(labels.build(labels.vocabulary.equals, [other.label, made.label]));
    const mark = labels.normal(labels.vocabulary.markNamed(typeof made.mark === "string" ? made.mark : "any"));
    const test = labels.build(labelledEdge, [...ends(after, made), made.label, mark]);
    return parallels(transition, made).every(differs) && knowledge.excludes(test);
  };

  const fills =
    (op: Term["op"]) =>
    ({ after, knowledge }: Transition, made: Edge): boolean => {
      const degree = furtherEdges(labels, after.nodes[op === indeg ? made.target : made.source], op);
      return knowledge.proves(labels.build(less, [degree, labels.integer(FAR)]));
    };

  const quantity = (name: string, isProgress: typeof unjoined, byLabel = false): Quantity => ({
    name,
    growth(transition) {
      if (!onlyAddsEdges(transition, byLabel) || (byLabel && !copiesLabels(transition))) return Infinity;
      return transition.after.edges.some((made) => made.origin === NONE && isProgress(transition, made)) ? -1 : 0;
    },
  });
  return [
    quantity("the number of ordered pairs of nodes without an edge", unjoined),
    quantity("the number of edges that could still be added with the labels at hand", isNew, true),
    quantity("the distance of the outdegrees from an upper bound", fills(outdeg)),
    quantity("the distance of the indegrees from an upper bound", fills(indeg)),
  ];
}

/** The edges that may have joined the ends of a new one before. The step keeps all nodes, so their indices stay. */
function parallels({ before }: Transition, made: Edge): Edge[] {
  return before.edges.filter(
    ({ source, target, eitherWay }) =>
      (source === made.source && target === made.target) ||
      (eitherWay && source === made.target && target === made.source),
  );
}

function onlyAddsEdges({ changes }: Transition, keepsTheirLabels: boolean): boolean {
  return changes.every(({ before, after }) => {
    if (before === undefined || after === undefined) return after?.kind === "edge";
    const same = before.item.label === after.item.label && markKey(before.item) === markKey(after.item);
    return same || !keepsTheirLabels || before.kind === "node";
  });
}

/** Whether each label that it writes is a constant, or one that was there. */
function copiesLabels({ before, after }: Transition): boolean {
  const old = new Set(placesOf(before).map(({ item }) => item.label));
  return placesOf(after).every(({ item }) => item.label.concrete || old.has(item.label));
}
