import { equal } from "@eunify/core";
import { marksAgree, type Mark } from "../vocabulary.js";
import type { Overlay } from "./overlay.js";
import type { Step } from "./rule-pair.js";
import type { Read } from "./side.js";
import type { View, ViewGraph } from "./views.js";

export type Answer = "yes" | "maybe" | "no";

/** How many edges surely count towards a degree, and how many bidirectional ones may. */
export function degree(kind: Read["kind"], node: number, edges: readonly View[]): { sure: number; open: number } {
  let sure = 0;
  let open = 0;
  for (const { source, target, flag } of edges) {
    if (flag && source !== target) open += source === node || target === node ? 1 : 0;
    else if ((kind === "indeg" ? target : source) === node) sure++;
  }
  return { sure, open };
}

/** For an edge test of one step: whether a given edge passes it. */
export function edgeTest(overlay: Overlay, step: Step, { nodes, term }: Read): (edge: View) => Answer {
  const { analysis } = overlay.pair;
  const [from, to] = nodes.map((node) => overlay.slot(step, node));
  return ({ source, target, flag, label, mark }) => {
    if (!(source === from && target === to) && !(flag && source === to && target === from)) return "no";
    const directed = !flag || source === target;
    if (term.args.length === 2) return directed ? "yes" : "maybe";
    const wanted = analysis.normalize(overlay.instance(term.args[2]));
    const wantedMark = term.args[3].value as Mark;
    if (!marksAgree(mark, wantedMark) || !analysis.mayEqual(wanted, label.term)) return "no";
    return directed && (wantedMark === "any" || wantedMark === mark) && equal(wanted, label.term) ? "yes" : "maybe";
  };
}

/** The edges whose loss, change or creation may change the value of `read`, which is of the other step. */
export function disturbances(overlay: Overlay, reader: Step, read: Read, result: ViewGraph): View[] {
  const before = overlay.graph.edges;
  const labelled = read.term.args.length > 2;
  const missing = (edges: readonly View[], from: readonly View[]): View[] => {
    const bySlot = new Map(from.map((edge) => [edge.slot, edge]));
    return edges.filter(({ slot, mark, label }) => {
      const same = bySlot.get(slot);
      return same === undefined || (labelled && (same.mark !== mark || same.label.text !== label.text));
    });
  };
  const [lost, gained] = [missing(before, result.edges), missing(result.edges, before)];
  if (read.kind === "edge") {
    const passes = edgeTest(overlay, reader, read);
    const holdsIn = (edges: readonly View[]): boolean => edges.some((edge) => passes(edge) === "yes");
    return [
      ...(read.required === false || holdsIn(result.edges) ? [] : lost),
      ...(read.required === true || holdsIn(before) ? [] : gained),
    ].filter((edge) => passes(edge) !== "no");
  }
  const node = overlay.slot(reader, read.nodes[0]);
  const count = (edges: readonly View[]): ReturnType<typeof degree> => degree(read.kind, node, edges);
  if (count(lost).open === 0 && count(lost).sure === count(gained).sure) return [];
  return [...lost, ...gained].filter((edge) => count([edge]).sure + count([edge]).open > 0);
}
