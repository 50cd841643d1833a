import { quote } from "../strings.js";
import type { Mark } from "../vocabulary.js";

export type Atom = number | string;
export type List = readonly Atom[];
export type HostMark = Exclude<Mark, "any">;

interface HostItem {
  /** An item keeps its id from step to step. */
  readonly id: number;
  readonly list: List;
  readonly mark: HostMark;
}

export interface HostNode extends HostItem {
  readonly root: boolean;
}

export interface HostEdge extends HostItem {
  /** Positions in `nodes`. */
  readonly source: number;
  readonly target: number;
}

export interface Host {
  readonly nodes: readonly HostNode[];
  readonly edges: readonly HostEdge[];
}

/** The compiler's integers have 32 bits. Its reader of host graphs cannot take the least of them. */
export const LARGEST_INTEGER = 2 ** 31 - 1;
const LONGEST_READ_LIST = 64;
const READ_STRING = /^[ !#-~]{0,63}$/;

export function sameList(a: List, b: List): boolean {
  if (a === b) return true;
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

export function sizeOf({ nodes, edges }: Host): number {
  return nodes.length + edges.length;
}

/** Whether the GP 2 compiler's reader of host graphs takes all its labels. */
export function isReadable({ nodes, edges }: Host): boolean {
  const fits = (atom: Atom): boolean => typeof atom === "number" || READ_STRING.test(atom);
  return [...nodes, ...edges].every(({ list }) => list.length <= LONGEST_READ_LIST && list.every(fits));
}

/** The same graph with its items numbered from 0. */
export function renumbered({ nodes, edges }: Host): Host {
  return { nodes: nodes.map((node, id) => ({ ...node, id })), edges: edges.map((edge, id) => ({ ...edge, id })) };
}

export function printList(list: List): string {
  return list.map((atom) => (typeof atom === "number" ? atom : quote([...atom]))).join(":") || "empty";
}

/** As a host graph file has it. */
export function printHost({ nodes, edges }: Host): string {
  const label = ({ list, mark }: HostItem): string => printList(list) + (mark === "none" ? "" : ` # ${mark}`);
  const node = (each: HostNode): string => ` (${each.id}${each.root ? "(R)" : ""}, ${label(each)})`;
  const edge = (each: HostEdge): string =>
    ` (${each.id}, ${nodes[each.source].id}, ${nodes[each.target].id}, ${label(each)})`;
  return `[${nodes.map(node).join("")} |${edges.map(edge).join("")} ]`;
}
