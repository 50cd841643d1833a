import { equal } from "@eunify/core";
import { marksAgree, type Mark } from "../vocabulary.js";
import type { Overlay } from "./overlay.js";
import type { Step } from "./rule-pair.js";
import type { Read } from "./side.js";
import type { View } from "./views.js";

export type Answer = "yes" | "maybe" | "no";

function counts(kind: Read["kind"], node: number, { source, target, flag }: View): Answer {
  if (flag && source !== target) return source === node || target === node ? "maybe" : "no";
  return (kind === "indeg" ? target : source) === node ? "yes" : "no";
}

/** How many edges surely count towards a degree, and how many bidirectional ones may. */
export function degree(kind: Read["kind"], node: number, edges: readonly View[]): { sure: number; open: number } {
  let sure = 0;
  let open = 0;
  for (const edge of edges) {
    const answer = counts(kind, node, edge);
    if (answer === "yes") sure++;
    else if (answer === "maybe") open++;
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

/** The edges whose loss, change or creation by a step may change the value of `read`, which is of the other step. */
export function disturbances(overlay: Overlay, reader: Step, read: Read): View[] {
  const before = overlay.graph.edges;
  const after = overlay.result(reader === 0 ? 1 : 0).edges;
  const { lost, gained } = difference(before, after, read.term.args.length > 2);
  if (read.kind === "edge") {
    const passes = edgeTest(overlay, reader, read);
    const holdsIn = (edges: readonly View[]): boolean => edges.some((edge) => passes(edge) === "yes");
    return [
      ...(read.required === false || holdsIn(after) ? [] : lost),
      ...(read.required === true || holdsIn(before) ? [] : gained),
    ].filter((edge) => passes(edge) !== "no");
  }
  const node = overlay.slot(reader, read.nodes[0]);
  const fewer = degree(read.kind, node, lost);
  if (fewer.open === 0 && fewer.sure === degree(read.kind, node, gained).sure) return [];
  return lost.concat(gained).filter((edge) => counts(read.kind, node, edge) !== "no");
}

/** `after` has the edges that remain of `before`, in their order, and then the new ones. */
function difference(
  before: readonly View[],
  after: readonly View[],
  byLabel: boolean,
): { lost: View[]; gained: View[] } {
  const lost: View[] = [];
  const gained: View[] = [];
  let next = 0;
  for (const edge of before) {
    const later = next < after.length && after[next].slot === edge.slot ? after[next++] : undefined;
    if (later !== undefined && (!byLabel || later.text === edge.text)) continue;
    lost.push(edge);
    if (later !== undefined) gained.push(later);
  }
  while (next < after.length) gained.push(after[next++]);
  return { lost, gained };
}
