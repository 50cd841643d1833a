import { NONE } from "../rule.js";
import type { Overlay } from "./overlay.js";
import { disturbances } from "./reads.js";
import type { RulePair, Step } from "./rule-pair.js";
import { changesMark, changesRoot, surelyChanges } from "./seeds.js";

/**
 * A step deletes, relabels, re-marks or re-roots an item that the other matches, or changes what the other's `edge`,
 * `indeg` or `outdeg` reads.
 */
export type ConflictKind = "delete" | "relabel" | "mark" | "root" | "edge" | "indeg" | "outdeg";

export interface Conflict {
  readonly kind: ConflictKind;
  /** The step that makes the change: 0 for the first rule's, 1 for the second's. */
  readonly step: Step;
  /** By id: the node that is changed, or the nodes that are read. */
  readonly nodes: readonly string[];
  /** By id: the edge that is changed, or the edges whose deletion, change or creation the read sees. */
  readonly edges: readonly string[];
}

const STEPS = [0, 1] as const;
const NO_IDS: readonly string[] = [];

/** A quick test that needs neither labels nor graphs. */
export function surelyConflicts({ sides, items, leftStart }: RulePair, partners: readonly number[]): boolean {
  const split = leftStart[1];
  for (let i = 0; i < split; i++) {
    const slot = partners[i];
    if (slot === NONE) continue;
    if (surelyChanges(sides[0].effects[i], items[slot]) || surelyChanges(sides[1].effects[slot - split], items[i]))
      return true;
  }
  return false;
}

export function conflictsOf(overlay: Overlay): Conflict[] {
  const conflicts: Conflict[] = [];
  for (const step of STEPS) {
    addChanges(overlay, step, conflicts);
    addReads(overlay, step, conflicts);
  }
  return conflicts;
}

function addChanges(overlay: Overlay, step: Step, conflicts: Conflict[]): void {
  const { sides, items, leftStart, rightStart } = overlay.pair;
  const { effects, rule } = sides[step];
  for (let i = 0; i < effects.length; i++) {
    const partner = overlay.partners[leftStart[step] + i];
    if (partner === NONE) continue;
    const { deletes, relabels, mark, root } = effects[i];
    const slot = overlay.slot(step, i);
    const add = (kind: ConflictKind): void => {
      const ids = [items[slot].name];
      const isNode = items[slot].kind === "node";
      conflicts.push({ kind, step, nodes: isNode ? ids : NO_IDS, edges: isNode ? NO_IDS : ids });
    };
    if (deletes) add("delete");
    if (relabels && overlay.label(slot).text !== overlay.label(rightStart[step] + rule.image[i]).text) add("relabel");
    if (changesMark(mark, items[partner])) add("mark");
    if (changesRoot(root, items[partner])) add("root");
  }
}

function addReads(overlay: Overlay, step: Step, conflicts: Conflict[]): void {
  const { sides, items, leftStart } = overlay.pair;
  const reader = step === 0 ? 1 : 0;
  const shared = sides[reader].reads.filter(({ nodes }) =>
    nodes.every((node) => overlay.partners[leftStart[reader] + node] !== NONE),
  );
  if (shared.length === 0) return;
  const result = overlay.result(step);
  const found = new Map<string, Conflict>();
  for (const read of shared) {
    const edges = [...new Set(disturbances(overlay, reader, read, result).map(({ id }) => id))];
    const nodes = read.nodes.map((node) => items[overlay.slot(reader, node)].name);
    if (edges.length > 0)
      found.set(`${read.kind} ${nodes.join()} ${edges.join()}`, { kind: read.kind, step, nodes, edges });
  }
  for (const conflict of found.values()) conflicts.push(conflict);
}
