import { equal } from "@eunify/core";
import type { Source } from "@eunify/core/language";
import { edgesOf, NONE, type RuleEdge, type RuleGraph } from "../rule.js";
import { asCompiled, outcomes, type Correspondence } from "./compiled-edges.js";
import type { Warning } from "./parameters.js";

/** Finds what becomes of each left item, given that of the nodes: by names, unless the compiler gives another graph. */
export function correspond(
  source: Source,
  left: RuleGraph,
  right: RuleGraph,
  nodeImages: ReadonlyMap<number, number>,
  warnings: Warning[],
): Correspondence {
  const named = byNames(source, left, right, nodeImages);
  const compiled = asCompiled(left, named);
  const warn = (j: number, message: string): void => {
    warnings.push({ message: `edge ${right[j].name} ${message}`, place: source.place(right[j].offset) });
  };
  if (compiled === undefined) {
    const [[j]] = edgesOf(right).filter(([, { mark }]) => mark === "any");
    warn(j, "is marked any, but the compiler pairs edges by their ends, and loses a mark in this rule");
    return named;
  }
  const [meant, actual] = [outcomes(left, named), outcomes(left, compiled)];
  const differing = [...meant.keys()].filter((j) => meant.get(j) !== actual.get(j));
  const surprise = differing.find((j) => left[compiled.image.indexOf(j)]?.name !== right[j].name);
  if (surprise !== undefined) {
    warn(surprise, "gets another direction or mark than its name suggests, as the compiler pairs edges by their ends");
  }
  return differing.length > 0 ? compiled : named;
}

/**
 * An edge lives on in a right edge with its name and
 * ends, by preference one with its label. A right edge that is bidirectional or marked `any` has to get its direction
 * or mark from a left edge, and may do so under another name.
 */
function byNames(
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
    if (item.kind === "edge" && !(origin.has(item.source) && origin.has(item.target))) {
      throw source.error(item.offset, `${what} is marked any, so both its ends must be in the interface`);
    }
    const i = origin.get(j) ?? (item.kind === "edge" ? wildcards.get(item.name) : undefined);
    if (i === undefined || left[i].mark !== "any") {
      throw source.error(item.offset, `${what} is marked any, so it must be kept from a left ${item.kind} marked any`);
    }
    markSource.set(j, i);
  });
  return { right, image, markSource };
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
