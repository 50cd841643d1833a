import { equal } from "@eunify/core";
import type { Source } from "@eunify/core/language";
import { NONE, type Rule, type RuleEdge, type RuleGraph } from "../rule.js";

type Correspondence = Pick<Rule, "image" | "markSource">;

/**
 * Finds what becomes of each left item, given that of the nodes. An edge lives on in a right edge with its name and
 * ends, by preference one with its label. A right edge that is bidirectional or marked `any` has to get its direction
 * or mark from a left edge, and may do so under another name.
 */
export function correspond(
  source: Source,
  left: RuleGraph,
  right: RuleGraph,
  nodeImages: ReadonlyMap<number, number>,
): Correspondence {
  for (const graph of [left, right]) checkParallel(source, graph);
  const image = left.map((_, i) => nodeImages.get(i) ?? NONE);
  const origin = new Map([...nodeImages].map(([from, to]) => [to, from]));

  const pairBy = (key: (edge: RuleEdge) => string | undefined, sameLabel: boolean): void => {
    const waiting = new Map<string, number[]>();
    for (const [i, edge] of edgesOf(left).reverse()) {
      const moved = { ...edge, source: image[edge.source], target: image[edge.target] };
      const found = image[i] === NONE && moved.source !== NONE && moved.target !== NONE ? key(moved) : undefined;
      if (found === undefined) continue;
      if (!waiting.has(found)) waiting.set(found, []);
      waiting.get(found)?.push(i);
    }
    for (const [j, edge] of edgesOf(right)) {
      const i = origin.has(j) ? undefined : waiting.get(key(edge) ?? "")?.pop();
      if (i === undefined || (sameLabel && !equal(left[i].label, edge.label))) continue;
      image[i] = j;
      origin.set(j, i);
    }
  };
  pairBy((edge) => `${ends(edge)} ${edge.name} ${edge.mark} ${edge.label.hash}`, true);
  pairBy((edge) => `${ends(edge)} ${edge.name}`, false);
  pairBy((edge) => (edge.bidirectional || edge.mark === "any" ? ends(edge) : undefined), false);

  const wildcards = new Map(edgesOf(left).flatMap(([i, { mark, name }]) => (mark === "any" ? [[name, i]] : [])));
  const markSource = new Map<number, number>();
  right.forEach((item, j) => {
    const what = `${item.kind} ${item.name}`;
    if (item.kind === "edge" && item.bidirectional && !origin.has(j)) {
      throw source.error(item.offset, `${what} is bidirectional, but no such left edge joins the same interface nodes`);
    }
    if (item.mark !== "any") return;
    const i = origin.get(j) ?? (item.kind === "edge" ? wildcards.get(item.name) : undefined);
    if (i === undefined || left[i].mark !== "any") {
      throw source.error(item.offset, `${what} is marked any, so it must be kept from a left ${item.kind} marked any`);
    }
    markSource.set(j, i);
  });
  return { image, markSource };
}

export function edgesOf(graph: RuleGraph): [index: number, edge: RuleEdge][] {
  return graph.flatMap((item, i) => (item.kind === "edge" ? [[i, item]] : []));
}

function ends({ source, target, bidirectional }: RuleEdge): string {
  return bidirectional ? `${Math.min(source, target)}-${Math.max(source, target)}` : `${source}>${target}`;
}

function checkParallel(source: Source, graph: RuleGraph): void {
  const joined = new Set<string>();
  for (const [, edge] of edgesOf(graph).filter(([, { bidirectional }]) => bidirectional)) {
    if (joined.has(ends(edge))) throw source.error(edge.offset, "one bidirectional edge at most can join two nodes");
    joined.add(ends(edge));
  }
}
