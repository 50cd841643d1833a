// Runs loops by brute force, with the steps of naive.ts. It shares no code with the package that it checks.
import { evaluate, matches, pairedByEnds, parse, rewrite, same } from "../naive.js";

/** Reads a host graph, and throws at anything that the GP 2 compiler would not take. */
export function readHost(text) {
  const list = String.raw`(empty|(?:-?\d+|"[^"]*")(?::(?:-?\d+|"[^"]*"))*)(?: # (red|green|blue|grey|dashed))?`;
  const node = new RegExp(String.raw` \((\d+)(\(R\))?, ${list}\)`, "g");
  const edge = new RegExp(String.raw` \((\d+), (\d+), (\d+), ${list}\)`, "g");
  const [, nodes, edges] = /^\[(.*) \|(.*) \]$/.exec(text);
  if (nodes.replace(node, "") + edges.replace(edge, "") !== "") throw new Error(`not a host graph: ${text}`);
  const labelled = (label, mark = "none") => ({ label: evaluate(parse(label), { graph: {} }), mark });
  return {
    nodes: [...nodes.matchAll(node)].map(([, id, root, ...rest]) => ({ id, root: !!root, ...labelled(...rest) })),
    edges: [...edges.matchAll(edge)].map(([, id, source, target, ...rest]) => ({
      id,
      source,
      target,
      ...labelled(...rest),
    })),
  };
}

/** The graphs that one rule makes of a graph in one step. */
export function steps(rule, graph, reflectRoots) {
  const reflects = (world) =>
    rule.left.nodes.every(({ id, root }) => graph.nodes.find((host) => host.id === world.nodes[id]).root === root);
  return matches(rule, graph)
    .filter((world) => !reflectRoots || reflects(world))
    .map((world) => {
      const { nodes, edges } = rewrite(pairedByEnds(rule), world);
      const at = (id) => nodes.findIndex((node) => node.id === id);
      return {
        nodes: nodes.map((node, id) => ({ ...node, id })),
        edges: edges.map((edge, id) => ({ ...edge, id, source: at(edge.source), target: at(edge.target) })),
      };
    });
}

const look = ({ label, mark, root }) => JSON.stringify([label, mark, root]);

function signatures({ nodes, edges }) {
  const around = (id, end) => edges.flatMap((edge) => (edge[end] === id ? [look(edge)] : [])).sort();
  return nodes.map((node) => [look(node), around(node.id, "source"), "|", around(node.id, "target")].join());
}

export function isomorphic(a, b) {
  const [ours, theirs] = [a, b].map(signatures);
  if (!same(ours.toSorted(), theirs.toSorted())) return false;
  const between = ({ nodes, edges }, i, j) =>
    edges
      .filter(({ source, target }) => source === nodes[i].id && target === nodes[j].id)
      .map(look)
      .sort();
  const extend = (image) => {
    const i = image.length - 1;
    const fits = (to, from) =>
      same(between(a, i, from), between(b, image[i], to)) && same(between(a, from, i), between(b, to, image[i]));
    if (!image.every(fits)) return false;
    if (image.length === ours.length) return true;
    return theirs.some((each, j) => each === ours[i + 1] && !image.includes(j) && extend([...image, j]));
  };
  return extend([]);
}

/** Graphs up to isomorphism, numbered as they come. */
export class Graphs {
  all = [];
  #bySignature = new Map();

  numberOf(graph) {
    const key = signatures(graph).sort().join(";");
    const alike = this.#bySignature.get(key) ?? [];
    const known = alike.find((number) => isomorphic(this.all[number], graph));
    if (known === undefined) this.#bySignature.set(key, [...alike, this.all.length]);
    return known ?? this.all.push(graph) - 1;
  }
}

/** Whether applying these rules in turn can take `start` to `end`. */
export function derives(rules, start, end, reflectRoots) {
  const seen = rules.map(() => new Graphs());
  const pending = [[start, 0]];
  while (pending.length > 0) {
    const [graph, done] = pending.pop();
    if (done === rules.length && isomorphic(graph, end)) return true;
    for (const next of done < rules.length ? steps(rules[done], graph, reflectRoots) : []) {
      if (seen[done].all.length === seen[done].numberOf(next)) pending.push([next, done + 1]);
    }
  }
  return false;
}

/**
 * What the first `most` graphs that a loop reaches from `start` show: `peak` is two steps that never meet again, and `fork` two
 * derivations that never do. `choices` counts the graphs that have two different next steps.
 */
export function explore(rules, start, reflectRoots, most) {
  const graphs = new Graphs();
  graphs.numberOf(start);
  const next = [];
  while (next.length < Math.min(graphs.all.length, most) && graphs.all.length < 4 * most) {
    const graph = graphs.all[next.length];
    if (graph.nodes.length + graph.edges.length > start.nodes.length + start.edges.length + 6) break;
    const after = rules.flatMap((rule) => steps(rule, graph, reflectRoots));
    next.push([...new Set(after.map((each) => graphs.numberOf(each)))]);
  }
  // Undefined where some graph that is reached has not been looked at.
  const futures = next.map((_, from) => {
    const reached = new Set([from]);
    for (const each of reached) for (const later of next[each] ?? []) reached.add(later);
    return [...reached].every((each) => each < next.length) ? reached : undefined;
  });
  const apart = (i, j) => futures[i] && futures[j] && ![...futures[i]].some((each) => futures[j].has(each));
  const anyApart = (numbers) => numbers.some((i) => numbers.some((j) => i < j && apart(i, j)));
  return {
    peak: next.some(anyApart),
    fork: anyApart([...next.keys()]),
    cycle: next.some((after, i) => after.some((later) => futures[later]?.has(i))),
    choices: next.filter((after) => after.length > 1).length,
  };
}
