// Layered layout, by dagre. An edge's label is laid out as a node between its ends, so that dagre sees a simple acyclic
// graph: loops and parallel edges need nothing from it. Edges bend only between the layers, and so cross no label.
import { Graph, layout } from "./dagre.js";

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** The point is the centre. */
export type Box = Size & Point;

/** An edge between two nodes, by index, with the size of its label. */
export interface Link extends Size {
  readonly source: number;
  readonly target: number;
}

export interface Route {
  readonly label: Box;
  /** From source to target. The edge is vertical at each. */
  readonly points: readonly Point[];
}

export interface Layout extends Size {
  readonly nodes: readonly Box[];
  readonly routes: readonly Route[];
}

const MARGIN = 14;
const PORT_SPACING = 14;
const CORNER = 12;
const LOOP_WIDTH = 16;

/** Lays out from top to bottom. */
export function layOut(sizes: readonly Size[], links: readonly Link[]): Layout {
  const order = forwardOrder(sizes.length, links);
  const ends = links.map(({ source, target }) =>
    order[source] <= order[target] ? [source, target] : [target, source],
  );
  const degrees = sizes.map(() => ({ above: 0, below: 0 }));
  for (const [upper, lower] of ends) {
    degrees[upper].below++;
    degrees[lower][upper === lower ? "below" : "above"]++;
  }

  const graph = new Graph();
  graph.setGraph({ nodesep: 20, edgesep: 12, ranksep: 28, marginx: MARGIN, marginy: MARGIN });
  sizes.forEach(({ width, height }, i) => {
    const ports = Math.max(degrees[i].above, degrees[i].below);
    graph.setNode(`n${i}`, { width: Math.max(width, ports * PORT_SPACING + 2 * CORNER), height });
  });
  ends.forEach(([upper, lower], i) => {
    graph.setNode(`e${i}`, { width: Math.max(links[i].width, 2 * LOOP_WIDTH), height: links[i].height });
    graph.setEdge(`n${upper}`, `e${i}`, {});
    if (upper !== lower) graph.setEdge(`e${i}`, `n${lower}`, {});
  });
  // Left on, `useDynamic` would make a layout depend on the one before it.
  layout(graph, { useDynamic: false });

  const boxOf = (name: string): Box => {
    const { x, y, width, height } = graph.node(name);
    return { x, y, width, height };
  };
  const nodes = sizes.map((_, i) => boxOf(`n${i}`));
  const labels = links.map((_, i) => boxOf(`e${i}`));
  const layers = new Map<number, number>();
  for (const { y, height } of [...nodes, ...labels]) layers.set(y, Math.max(layers.get(y) ?? 0, height / 2));
  const reach = (y: number): number => layers.get(y) ?? 0;
  const through = ({ x, y }: Point): Point[] => [
    { x, y: y - reach(y) },
    { x, y: y + reach(y) },
  ];
  const bends = (from: string, to: string): Point[] =>
    graph
      .edge(from, to)
      .points.slice(1, -1)
      .filter(({ y }) => layers.has(y));

  const ports = new Ports(nodes, reach);
  const paths = ends.map(([upper, lower], i): (() => Point[]) => {
    const label = labels[i];
    const down = [...bends(`n${upper}`, `e${i}`), label];
    if (upper === lower) {
      const [out, back] = [-LOOP_WIDTH / 2, LOOP_WIDTH / 2].map((shift) => {
        const port = ports.reserve(upper, 1, down[0].x + shift);
        return () => [...port(), ...down.flatMap(({ x, y }) => through({ x: x + shift, y })).slice(0, -1)];
      });
      return () => [...out(), { x: label.x, y: label.y }, ...back().reverse()];
    }
    const way = [...down, ...bends(`e${i}`, `n${lower}`)];
    const [start, end] = [ports.reserve(upper, 1, way[0].x), ports.reserve(lower, -1, way[way.length - 1].x)];
    return () => [...start(), ...way.flatMap(through), ...end().reverse()];
  });
  const routes = paths.map((path, i) => ({
    label: labels[i],
    points: ends[i][0] === links[i].source ? path() : path().reverse(),
  }));
  return framed(nodes, routes);
}

/** Spreads the edges at a node along its top (-1) or bottom (1), in the order of where they head. */
class Ports {
  private readonly headings = new Map<number, { readonly x: number }[]>();

  constructor(
    private readonly nodes: readonly Box[],
    private readonly reach: (y: number) => number,
  ) {}

  /** Once all ports are reserved, the result gives the way from the node out of its layer. */
  reserve(node: number, side: 1 | -1, towards: number): () => Point[] {
    const key = side * (node + 1);
    const headings = this.headings.get(key) ?? [];
    const own = { x: towards };
    this.headings.set(key, headings);
    headings.push(own);
    return () => {
      const { x, y, width, height } = this.nodes[node];
      const sorted = headings.toSorted((a, b) => a.x - b.x);
      const room = width - 2 * CORNER;
      // Each port is as near to its heading as the node allows, unless two would then crowd each other.
      const nearest = sorted.map((heading) => Math.max(-room / 2, Math.min(room / 2, heading.x - x)));
      const crowded = nearest.some((offset, i) => i > 0 && offset - nearest[i - 1] < PORT_SPACING);
      const index = sorted.indexOf(own);
      const offset = crowded ? ((index + 0.5) / sorted.length - 0.5) * room : nearest[index];
      return [height / 2, this.reach(y)].map((distance) => ({ x: x + offset, y: y + side * distance }));
    };
  }
}

/** Each node's place in an order that only the edges that close a cycle go against. */
function forwardOrder(count: number, links: readonly Link[]): number[] {
  const pending = Array.from({ length: count }, (): number[] => []);
  for (const { source, target } of links.toReversed()) pending[source].push(target);
  const order = new Array<number>(count).fill(NaN);
  const seen = new Set<number>();
  let next = count;
  for (let root = 0; root < count; root++) {
    for (const stack = seen.has(root) ? [] : [root]; stack.length > 0;) {
      const node = stack[stack.length - 1];
      seen.add(node);
      const successor = pending[node].pop();
      if (successor === undefined) {
        order[node] = --next;
        stack.pop();
      } else if (!seen.has(successor)) stack.push(successor);
    }
  }
  return order;
}

/** The frame that dagre gives holds the boxes, but not always an edge that goes round them. */
function framed(nodes: readonly Box[], routes: readonly Route[]): Layout {
  let [left, right, bottom] = [MARGIN, MARGIN, MARGIN];
  const points = routes.flatMap((route) => route.points.map((point) => ({ ...point, width: 0, height: 0 })));
  for (const { x, y, width, height } of [...nodes, ...routes.map(({ label }) => label), ...points]) {
    left = Math.min(left, x - width / 2);
    right = Math.max(right, x + width / 2);
    bottom = Math.max(bottom, y + height / 2);
  }
  const moved = <P extends Point>(point: P): P => ({ ...point, x: point.x + MARGIN - left });
  return {
    width: right - left + 2 * MARGIN,
    height: bottom + MARGIN,
    nodes: nodes.map(moved),
    routes: routes.map(({ label, points }) => ({ label: moved(label), points: points.map(moved) })),
  };
}

/** SVG path data that is vertical at each point. */
export function curveThrough(points: readonly Point[]): string {
  const at = (x: number, y: number): string => `${+x.toFixed(1)} ${+y.toFixed(1)}`;
  const pieces = points.map(({ x, y }, i) => {
    if (i === 0) return `M${at(x, y)}`;
    const from = points[i - 1];
    if (from.x === x) return from.y === y ? "" : `L${at(x, y)}`;
    const middle = (from.y + y) / 2;
    return `C${at(from.x, middle)} ${at(x, middle)} ${at(x, y)}`;
  });
  return pieces.join("");
}
