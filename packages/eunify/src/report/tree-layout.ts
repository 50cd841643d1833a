// Not by dagre, whose recursion overflows a worker's stack on the longest derivations.
import type { Layout, Link, Size } from "./layout.js";

const MARGIN = 14;
const SIBLING_GAP = 12;
/** Above and below the label of a link. */
const LINK_GAP = 14;

/**
 * Gives each subtree a column of its own, with its root over the middle of its children. The nodes are in breadth-first
 * order, so link `i` leads to node `i + 1`.
 */
export function layOutTree(sizes: readonly Size[], links: readonly Link[]): Layout {
  const children = sizes.map((): number[] => []);
  const depths = [0];
  for (const { source, target } of links) {
    children[source].push(target);
    depths[target] = depths[source] + 1;
  }

  // From the leaves up: how far each subtree reaches from its root, and where that root is from its parent.
  const reach = sizes.map(({ width }, i) => {
    const half = Math.max(width, links[i - 1]?.width ?? 0) / 2;
    return { left: half, right: half };
  });
  const shifts = sizes.map(() => 0);
  for (let node = sizes.length - 1; node >= 0; node--) {
    const row = children[node];
    for (let i = 1; i < row.length; i++)
      shifts[row[i]] = shifts[row[i - 1]] + reach[row[i - 1]].right + SIBLING_GAP + reach[row[i]].left;
    const middle = shifts[row.at(-1) ?? 0] / 2;
    for (const child of row) {
      shifts[child] -= middle;
      reach[node].left = Math.max(reach[node].left, reach[child].left - shifts[child]);
      reach[node].right = Math.max(reach[node].right, reach[child].right + shifts[child]);
    }
  }

  const levels: { label: number; node: number; top: number }[] = [];
  for (const [i, { height }] of sizes.entries()) {
    const level = (levels[depths[i]] ??= { label: 0, node: 0, top: MARGIN });
    level.node = Math.max(level.node, height);
    level.label = Math.max(level.label, links[i - 1]?.height ?? 0);
  }
  const bottomOf = (depth: number): number => levels[depth].top + levels[depth].node;
  for (let depth = 1; depth < levels.length; depth++)
    levels[depth].top = bottomOf(depth - 1) + levels[depth].label + 2 * LINK_GAP;

  const xs = [MARGIN + reach[0].left];
  for (const { source, target } of links) xs[target] = xs[source] + shifts[target];
  const nodes = sizes.map((size, i) => ({ ...size, x: xs[i], y: levels[depths[i]].top + size.height / 2 }));
  const routes = links.map(({ source, target, width, height }) => {
    const [from, x] = [nodes[source], xs[target]];
    const [fork, end] = [bottomOf(depths[source]), levels[depths[target]].top];
    const label = { x, y: end - LINK_GAP / 2 - height / 2, width, height };
    const points = [
      { x: from.x, y: from.y + from.height / 2 },
      { x: from.x, y: fork },
      { x, y: fork + 1.5 * LINK_GAP },
      { x, y: end },
    ];
    return { label, points };
  });
  return { width: xs[0] + reach[0].right + MARGIN, height: bottomOf(levels.length - 1) + MARGIN, nodes, routes };
}
