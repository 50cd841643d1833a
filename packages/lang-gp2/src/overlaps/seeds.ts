import { NONE, type RuleEdge, type RuleItem } from "../rule.js";
import { changes, type Effect, type Side } from "./side.js";

/** Left items to be glued together: one of the first rule and one of the second, each by its index. */
export type Glue = readonly [first: number, second: number];

/** Gluing that may give a conflict. An overlay that holds no seed has none. */
export type Seed = readonly Glue[];

/** Whether a step changes `item` of the other rule, which is glued to the one that it acts on, under every unifier. */
export function surelyChanges({ deletes, mark, root }: Effect, item: RuleItem): boolean {
  return deletes || changesMark(mark, item) || changesRoot(root, item);
}

/** The other rule knows more of the mark than this one only if this one says `any`, and else agrees with it. */
export function changesMark(mark: Effect["mark"], item: RuleItem): boolean {
  return mark !== undefined && mark !== item.mark;
}

export function changesRoot(root: Effect["root"], item: RuleItem): boolean {
  return root === false || (root === true && item.kind === "node" && !item.root);
}

/** The seeds of two rules, some of which may be impossible. */
export function* seedsOf(first: Side, second: Side): Iterable<Seed> {
  yield* seedsAgainst(first, second);
  for (const seed of seedsAgainst(second, first)) yield seed.map(([j, i]) => [i, j]);
}

function* seedsAgainst(writer: Side, reader: Side): Iterable<Seed> {
  for (const [i, item] of writer.left.entries()) {
    const effect = writer.effects[i];
    if (!changes(effect)) continue;
    for (const [j, other] of reader.left.entries()) {
      if (item.kind !== other.kind || !(effect.relabels || surelyChanges(effect, other))) continue;
      if (item.kind === "node") yield [[i, j]];
      else for (const ends of alignments(item, other as RuleEdge)) yield [...ends, [i, j]];
    }
  }
  const edges = reader.reads.length > 0 ? writer.changedEdges() : [];
  for (const { kind, nodes } of reader.reads) {
    for (const edge of edges) {
      if (kind !== "edge") {
        for (const end of [edge.source, edge.target]) if (end !== NONE) yield [[end, nodes[0]]];
      } else if (edge.source !== NONE && edge.target !== NONE) {
        yield* alignments(edge, { source: nodes[0], target: nodes[1], bidirectional: false });
      }
    }
  }
}

type Ends = Pick<RuleEdge, "source" | "target" | "bidirectional">;

/** The ways to glue the ends of two edges. */
function alignments(a: Ends, b: Ends): Seed[] {
  if ((a.source === a.target) !== (b.source === b.target)) return [];
  const align = (source: number, target: number): Seed => [
    [a.source, source],
    [a.target, target],
  ];
  const forward = align(b.source, b.target);
  return a.bidirectional || b.bidirectional ? [forward, align(b.target, b.source)] : [forward];
}
