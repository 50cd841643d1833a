import { NONE } from "../rule.js";
import { sameList, sizeOf, type Host, type HostEdge, type HostNode } from "./host.js";
import type { Meter } from "./runnable.js";

/** A host graph with a colour for each node that every isomorphism keeps, and a hash that isomorphic graphs share. */
export interface Coloured {
  readonly host: Host;
  readonly colours: readonly number[];
  readonly hash: number;
}

const ROUNDS = 3;

function mix(hash: number, value: number): number {
  const product = Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) + Math.imul(value ^ (value >>> 13), 0x297a2d39);
  return ((product ^ (product >>> 16)) + 0x3779b9) | 0;
}

function hashOfLabel({ list, mark }: HostNode | HostEdge): number {
  let hash = mix(mark.length, mark.charCodeAt(0) * 128 + mark.charCodeAt(2));
  for (const atom of list) {
    hash = mix(hash, typeof atom === "number" ? atom : 0x5bd1e995);
    if (typeof atom === "string") for (let i = 0; i < atom.length; i++) hash = mix(hash, atom.charCodeAt(i));
  }
  return hash;
}

/** Starts from the labels, and then lets each node take in the colours of its neighbours a few times. */
export function colour(host: Host): Coloured {
  const { nodes, edges } = host;
  const labels = edges.map(hashOfLabel);
  let colours = nodes.map((node) => mix(hashOfLabel(node), Number(node.root)));
  for (let round = 0; round < ROUNDS && edges.length > 0; round++) {
    const next = colours.map((each) => mix(each, round));
    for (let i = 0; i < edges.length; i++) {
      const { source, target } = edges[i];
      const label = source === target ? ~labels[i] : labels[i];
      next[source] = (next[source] + mix(label, colours[target])) | 0;
      next[target] = (next[target] + mix(mix(label, 1), colours[source])) | 0;
    }
    colours = next;
  }
  return { host, colours, hash: colours.reduce((sum, each) => (sum + mix(each, 2)) | 0, edges.length) };
}

/** Undefined if the meter ran out first. */
export function areIsomorphic(a: Coloured, b: Coloured, meter: Meter): boolean | undefined {
  const [from, to] = [a.host, b.host];
  if (a.hash !== b.hash || from.nodes.length !== to.nodes.length || sizeOf(from) !== sizeOf(to)) return false;
  const sameLabel = (x: HostNode | HostEdge, y: HostNode | HostEdge): boolean =>
    x.mark === y.mark && sameList(x.list, y.list);
  const [edgesAt, targetEdgesAt] = [incidence(from), incidence(to)];
  const order = new Set<number>();
  for (const first of from.nodes.keys()) {
    const reached = new Set(order.has(first) ? [] : [first]);
    for (const node of reached) for (const { source, target } of edgesAt[node]) reached.add(source).add(target);
    for (const node of reached) order.add(node);
  }
  const plan = [...order];
  const image = from.nodes.map(() => NONE);
  const taken = to.nodes.map(() => false);

  // Both graphs have as many edges, so it is enough that those of one find different partners in the other.
  const edgesCarryOver = (node: number): boolean => {
    const free = targetEdgesAt[image[node]].slice();
    return edgesAt[node].every((edge) => {
      const [source, target] = [image[edge.source], image[edge.target]];
      if (source === NONE || target === NONE) return true;
      const at = free.findIndex((each) => each.source === source && each.target === target && sameLabel(edge, each));
      return at >= 0 && free.splice(at, 1).length > 0;
    });
  };
  const extend = (level: number): boolean | undefined => {
    if (level === plan.length) return true;
    if (!meter.spend(1)) return undefined;
    const node = plan[level];
    for (let at = 0; at < taken.length; at++) {
      if (taken[at] || a.colours[node] !== b.colours[at]) continue;
      if (from.nodes[node].root !== to.nodes[at].root || !sameLabel(from.nodes[node], to.nodes[at])) continue;
      image[node] = at;
      taken[at] = true;
      const found = edgesCarryOver(node) && extend(level + 1);
      if (found !== false) return found;
      taken[at] = false;
    }
    image[node] = NONE;
    return false;
  };
  return extend(0);
}

function incidence({ nodes, edges }: Host): HostEdge[][] {
  const edgesAt = nodes.map((): HostEdge[] => []);
  for (const edge of edges) {
    edgesAt[edge.source].push(edge);
    if (edge.target !== edge.source) edgesAt[edge.target].push(edge);
  }
  return edgesAt;
}
