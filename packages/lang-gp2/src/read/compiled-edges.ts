import { equal } from "@eunify/core";
import { edgesOf, NONE, type Rule, type RuleEdge, type RuleGraph } from "../rule.js";
import type { Mark } from "../vocabulary.js";

export type Correspondence = Pick<Rule, "right" | "image" | "markSource">;

/**
 * What the compiled program does with edges. It disregards their names: each right edge in turn is the last left edge that
 * is written with the same ends, and keeps that edge's direction and, for `any`, its mark. A new edge marked `any` gets the
 * mark of the edge that the step handled last. Undefined where the program would get no mark at all.
 */
export function asCompiled(left: RuleGraph, named: Correspondence): Correspondence | undefined {
  const image = named.image.map((j, i) => (left[i].kind === "node" ? j : NONE));
  const origin = pairByEnds(left, named, image);
  const right = [...named.right];
  const markSource = new Map([...named.markSource].filter(([j]) => right[j].kind === "node"));
  const take = (j: number, mark: Mark | number): void => {
    if (typeof mark === "number") markSource.set(j, mark);
    else right[j] = { ...right[j], mark };
  };
  let latest: Mark | number | undefined;
  for (const [i, edge] of edgesOf(left)) {
    const own = edge.mark === "any" ? i : edge.mark;
    const after = image[i] === NONE ? undefined : right[image[i]];
    const relabelled = after === undefined || !equal(after.label, edge.label);
    if (after?.mark === "any") {
      if (!relabelled && edge.mark !== "any") return undefined;
      take(image[i], own);
    }
    if (relabelled || after.mark !== edge.mark) latest = after === undefined || after.mark === "any" ? own : after.mark;
  }
  for (const [j, { mark }] of edgesOf(named.right)) {
    if (origin.has(j)) continue;
    if (mark !== "any") latest = mark;
    else if (latest === undefined) return undefined;
    else take(j, latest);
  }
  return { right, image, markSource };
}

/** Fills in `image` for the edges, and gives its inverse. Left edges that are alike may change places, so their names decide. */
function pairByEnds(left: RuleGraph, named: Correspondence, image: number[]): Map<number, number> {
  const waiting = new Map<string, number[]>();
  for (const [i, { source, target }] of edgesOf(left)) {
    const key = `${image[source]} ${image[target]}`;
    if (waiting.get(key)?.push(i) === undefined) waiting.set(key, [i]);
  }
  const namesakes = new Map(named.image.map((j, i) => [j, i]));
  const origin = new Map<number, number>();
  for (const [j, { source, target, bidirectional }] of edgesOf(named.right)) {
    const keys = [`${source} ${target}`, ...(bidirectional ? [`${target} ${source}`] : [])];
    const edges = keys.map((key) => waiting.get(key) ?? []).find(({ length }) => length > 0);
    if (edges === undefined) continue;
    const last = edges.length - 1;
    const namesake = namesakes.get(j) ?? NONE;
    const at = namesake !== NONE && areAlike(left[namesake], left[edges[last]]) ? edges.lastIndexOf(namesake) : NONE;
    if (at !== NONE) [edges[at], edges[last]] = [edges[last], edges[at]];
    const i = edges.pop() as number;
    image[i] = j;
    origin.set(j, i);
  }
  return origin;
}

function areAlike(a: RuleGraph[number], b: RuleGraph[number]): boolean {
  return (
    a.mark === b.mark && equal(a.label, b.label) && (a as RuleEdge).bidirectional === (b as RuleEdge).bidirectional
  );
}

/** For each right edge, where its direction and its mark come from. Rules that agree in this give the same graphs. */
export function outcomes(left: RuleGraph, { right, image, markSource }: Correspondence): Map<number, string> {
  const origin = new Map(image.map((j, i) => [j, i]));
  return new Map(
    edgesOf(right).map(([j, edge]) => {
      const i = origin.get(j);
      const old = i === undefined ? undefined : (left[i] as RuleEdge);
      const source = old === undefined ? edge.source : image[old.source];
      const direction = old?.bidirectional && old.source !== old.target ? `as ${i}` : `from ${source}`;
      return [j, `${direction} ${markSource.get(j) ?? edge.mark}`];
    }),
  );
}
