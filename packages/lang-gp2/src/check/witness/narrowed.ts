import { apply, transform, type Constraint, type Term } from "@eunify/core";
import type { Peak } from "../../overlaps/peak.js";
import { readsIn } from "../../overlaps/side.js";
import type { Mark, Vocabulary } from "../../vocabulary.js";
import type { Case } from "../symbolic/cases.js";
import type { Edge, Node } from "../symbolic/graph.js";

/**
 * The part of a critical pair for which no join was found, as a guide to the values that a witness needs. A case counts the
 * edges outside the overlay and a peak counts all, so a test that an edge of the overlay may pass is left out.
 */
export function narrowed(vocabulary: Vocabulary, peak: Peak, { graph, matches, conditions }: Case): Peak {
  const { int, indeg, subtract, atLeast } = vocabulary;
  const at = (node: Term): number => graph.nodes.findIndex(({ id }) => id === node.value);
  const isDegree = (read: Term): boolean => read.sort === int;
  const isUsable = (read: Term): boolean =>
    isDegree(read) ||
    !graph.edges.some(({ source, target }) => source === at(read.args[0]) && target === at(read.args[1]));
  const usable = conditions.filter((condition) => readsIn(vocabulary, [condition]).every(isUsable));
  const degrees = readsIn(vocabulary, usable).filter(isDegree);
  const enter = (term: Term): Term | undefined => {
    if (!degrees.includes(term)) return undefined;
    const inside = graph.edges.filter((edge) => (term.op === indeg ? edge.target : edge.source) === at(term.args[0]));
    return apply(subtract, [term, vocabulary.integer(BigInt(inside.length))]);
  };
  const bounds = [...new Set(degrees)].map((degree) => apply(atLeast, [degree, vocabulary.integer(0n)]));
  const labelled = ({ label, mark }: Node | Edge): { label: Term; mark: Mark } => ({
    label,
    mark: typeof mark === "string" ? mark : mark.candidates.length < 4 ? mark.candidates[0] : "any",
  });
  return {
    pair: peak.pair,
    nodes: peak.nodes.map((node, i) => ({ ...node, ...labelled(graph.nodes[i]) })),
    edges: graph.edges.map((edge) => {
      const { id, source, target, eitherWay } = edge;
      return { id, source, target, bidirectional: eitherWay, ...labelled(edge) };
    }),
    matches: matches.map(({ items, values }) => ({ items, values: [...values.values()] })),
    constraints: transform([...usable, ...bounds], { enter }).map((left): Constraint => ({
      kind: "equal",
      left,
      right: vocabulary.true,
    })),
  };
}
