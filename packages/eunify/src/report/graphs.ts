import type { Graph, GraphEdge, GraphNode } from "@eunify/lang-gp2";
import { drawBox, drawLines, drawPicture, sizeOf, wrap, type Line } from "./caption.js";
import { curveThrough, layOut, type Box, type Point, type Route, type Size } from "./layout.js";
import { html, type Markup } from "./markup.js";

type Item = GraphNode | GraphEdge;

const LABEL_COLUMNS = 22;
const NODE_PADDING = { width: 12, height: 6 };
const EDGE_PADDING = { width: 6, height: 2 };
const ARROW_LENGTH = 8;
/** Layout takes more than linear time, and a larger picture tells nothing. */
const MAX_ITEMS = 120;

/** One picture for each graph, with every item in the same place in all. Undefined if they are too large to draw. */
export function drawGraphs(
  graphs: readonly Graph[],
  descriptions: readonly string[],
): { readonly width: number; readonly pictures: readonly Markup[] } | undefined {
  const edgeKey = ({ id, source, target }: GraphEdge): string => `${id} ${source} ${target}`;
  const nodes = new Places(
    graphs.flatMap((graph) => graph.nodes),
    ({ id }) => id,
    NODE_PADDING,
  );
  const edges = new Places(
    graphs.flatMap((graph) => graph.edges),
    edgeKey,
    EDGE_PADDING,
  );
  if (nodes.all.length + edges.all.length > MAX_ITEMS) return undefined;
  const links = edges.all.map(({ item, size }) => ({
    ...size,
    source: nodes.indexOf(item.source),
    target: nodes.indexOf(item.target),
  }));
  const layout = layOut(
    nodes.all.map(({ size }) => size),
    links,
  );
  const pictures = graphs.map((graph, i) => {
    if (graph.nodes.length === 0) return html`<p class="aside">the empty graph</p>`;
    const routed = graph.edges.map((edge) => [edge, layout.routes[edges.indexOf(edgeKey(edge))]] as const);
    return drawPicture(layout, descriptions[i], [
      ...graph.nodes.map((node) => drawItem("node", node, layout.nodes[nodes.indexOf(node.id)])),
      ...routed.map(([edge, route]) => drawEdge(edge, route)),
      ...routed.map(([edge, { label }]) => drawItem("tag", edge, { ...label, ...sizeOf(linesOf(edge), EDGE_PADDING) })),
    ]);
  });
  return { width: layout.width, pictures };
}

/** The distinct items of several graphs, each with room for the largest of its labels. */
class Places<T extends Item> {
  readonly all: { readonly item: T; size: Size }[] = [];
  private readonly indices = new Map<string, number>();

  constructor(items: readonly T[], keyOf: (item: T) => string, padding: Size) {
    for (const item of items) {
      const size = sizeOf(linesOf(item), padding);
      if (!this.indices.has(keyOf(item))) this.indices.set(keyOf(item), this.all.push({ item, size }) - 1);
      const place = this.all[this.indexOf(keyOf(item))];
      place.size = { width: Math.max(place.size.width, size.width), height: Math.max(place.size.height, size.height) };
    }
  }

  indexOf(key: string): number {
    return this.indices.get(key) as number;
  }
}

/** The name and the mark, then the label. */
function linesOf({ id, mark, label }: Item): Line[] {
  const heading = mark === "none" ? id : `${id} #${mark}`;
  return [...wrap(heading, "note", LABEL_COLUMNS), ...wrap(label, "term", LABEL_COLUMNS)];
}

function drawItem(kind: "node" | "tag", item: Item, box: Box): Markup {
  const radius = kind === "node" ? 11 : 4;
  const parts = [
    item.contested && drawBox("halo", box, radius + 3, 3),
    drawBox("outline", box, radius),
    "root" in item && item.root && drawBox("root", box, radius - 3, -3),
    drawLines(linesOf(item), box),
    item.contested && drawFlag({ x: box.x + box.width / 2 + 2, y: box.y - box.height / 2 }),
  ];
  return html`<g class="${kind} mark-${item.mark}" data-id="${item.id}">${parts}</g>`;
}

/** An exclamation mark in a disc, so that colour is not all that shows a contested item. */
function drawFlag({ x, y }: Point): Markup {
  return html`<g class="flag"><circle cx="${x}" cy="${y}" r="7" /><path d="M${x} ${y - 3.5}v3.5m0 3.3v.2" /></g>`;
}

function drawEdge({ id, mark, contested, bidirectional }: GraphEdge, { points }: Route): Markup {
  const heads: Markup[] = [];
  const withHead = (way: readonly Point[]): Point[] => {
    const { x, y } = way[way.length - 1];
    const from = way.findLast((point) => point.y !== y) as Point;
    const back = Math.sign(from.y - y) * ARROW_LENGTH;
    heads.push(html`<path class="head" d="M${x} ${y}l4 ${back}h-8z" />`);
    const clear = way.findLastIndex((point) => Math.abs(point.y - y) > ARROW_LENGTH);
    return [...way.slice(0, clear + 1), { x, y: y + back }];
  };
  const path = curveThrough(bidirectional ? withHead(withHead(points).reverse()) : withHead(points));
  const halo = contested && html`<path class="halo" d="${path}" />`;
  return html`<g class="edge mark-${mark}" data-id="${id}">${halo}<path class="line" d="${path}" />${heads}</g>`;
}
