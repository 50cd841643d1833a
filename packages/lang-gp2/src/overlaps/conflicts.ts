import { NONE, type RuleItem } from "../rule.js";
import type { Overlay } from "./overlay.js";
import { disturbances } from "./reads.js";
import { STEPS, type RulePair, type Step } from "./rule-pair.js";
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
    const item = items[slot];
    const relabelled = relabels && overlay.label(slot).text !== overlay.label(rightStart[step] + rule.image[i]).text;
    if (deletes) conflicts.push(change("delete", step, item));
    if (relabelled) conflicts.push(change("relabel", step, item));
    if (changesMark(mark, items[partner])) conflicts.push(change("mark", step, item));
    if (changesRoot(root, items[partner])) conflicts.push(change("root", step, item));
  }
}

function change(kind: ConflictKind, step: Step, item: RuleItem): Conflict {
  const isNode = item.kind === "node";
  return { kind, step, nodes: isNode ? [item.name] : NO_IDS, edges: isNode ? NO_IDS : [item.name] };
}

function addReads(overlay: Overlay, step: Step, conflicts: Conflict[]): void {
  const { sides, items, leftStart } = overlay.pair;
  const reader = step === 0 ? 1 : 0;
  for (const read of sides[reader].reads) {
    if (read.nodes.some((node) => overlay.partners[leftStart[reader] + node] === NONE)) continue;
    const edges = disturbances(overlay, reader, read).map(({ id }) => id);
    if (edges.length === 0) continue;
    const nodes = read.nodes.map((node) => items[overlay.slot(reader, node)].name);
    // A rule may read one thing several times, or test for edges between two nodes with several labels.
    const same = conflicts.findIndex(
      (each) => each.kind === read.kind && each.step === step && each.nodes.join() === nodes.join(),
    );
    const all = same < 0 ? edges : conflicts.splice(same, 1)[0].edges.concat(edges);
    conflicts.push({ kind: read.kind, step, nodes, edges: all.filter((id, i) => all.indexOf(id) === i) });
  }
}
