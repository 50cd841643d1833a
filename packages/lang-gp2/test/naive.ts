// GP 2 on host graphs, by brute force. It shares no code with the package that it checks.
// A list is an array of numbers and strings. A graph is { nodes, edges }, each an array of items with an `id`.

const trees = new Map();

/** Parses a label or a condition into nested arrays. */
export function parse(text) {
  if (trees.has(text)) return trees.get(text);
  const tokens = text.match(/"[^"]*"|\w+|[!<>]=|\S/g);
  const accept = (...options) => options.includes(tokens[0]) && tokens.shift();
  const levels = [["or"], ["and"], "not", ["=", "!=", "<", "<=", ">", ">="], [":"], ["+", "-"], ["*"], "-", ["."]];
  function level(n) {
    if (n === levels.length) return primary();
    if (typeof levels[n] === "string") return accept(levels[n]) ? [`unary ${levels[n]}`, level(n)] : level(n + 1);
    let tree = level(n + 1);
    for (let op; (op = accept(...levels[n]));) tree = [op, tree, level(n + 1)];
    return tree;
  }
  function primary() {
    const token = tokens.shift();
    if (/^\d/.test(token)) return ["value", [Number(token)]];
    if (token[0] === '"') return ["value", [token.slice(1, -1)]];
    if (token === "empty") return ["value", []];
    if (token !== "(" && !accept("(")) return ["variable", token];
    const args = [level(0)];
    while (accept(",", "#")) args.push(level(0));
    tokens.shift();
    if (token === "edge" && args.length === 3) args.push(["variable", "none"]);
    return token === "(" ? args[0] : [token, ...args];
  }
  const tree = level(0);
  if (tokens.length > 0) throw new Error(`cannot parse ${text}`);
  trees.set(text, tree);
  return tree;
}

export const same = (a, b) => JSON.stringify(a) === JSON.stringify(b);
const markFits = (wanted, mark) => wanted === mark || (wanted === "any" && mark !== "none");

/** The tests name each variable with the first letter of its type. */
const TYPES = {
  i: (list) => list.length === 1 && typeof list[0] === "number",
  s: (list) => list.length === 1 && typeof list[0] === "string",
  c: (list) => TYPES.s(list) && list[0].length === 1,
  a: (list) => list.length === 1,
  l: () => true,
};

/** `world` has the `values` of variables, the host `graph`, and the host node for each name in `nodes`. */
export function evaluate([op, ...args], world) {
  const value = (i) => evaluate(args[i], world);
  const one = (i) => value(i)[0];
  const node = (i) => world.nodes[args[i][1]];
  const { edges } = world.graph;
  const passes = (edge) => args.length === 2 || (same(edge.label, value(2)) && markFits(args[3][1], edge.mark));
  const meanings = {
    value: () => args[0],
    variable: () => world.values[args[0]],
    ":": () => [...value(0), ...value(1)],
    ".": () => [one(0) + one(1)],
    "+": () => [one(0) + one(1)],
    "-": () => [one(0) - one(1)],
    "*": () => [one(0) * one(1)],
    "unary -": () => [0 - one(0)],
    length: () => [value(0).length === 1 ? (one(0).length ?? 1) : value(0).length],
    indeg: () => [edges.filter(({ target }) => target === node(0)).length],
    outdeg: () => [edges.filter(({ source }) => source === node(0)).length],
    edge: () => edges.some((edge) => edge.source === node(0) && edge.target === node(1) && passes(edge)),
    "=": () => same(value(0), value(1)),
    "!=": () => !same(value(0), value(1)),
    "<": () => one(0) < one(1),
    "<=": () => one(0) <= one(1),
    ">": () => one(0) > one(1),
    ">=": () => one(0) >= one(1),
    "unary not": () => !value(0),
    and: () => value(0) && value(1),
    or: () => value(0) || value(1),
  };
  return op in meanings ? meanings[op]() : TYPES[op[0]](value(0));
}

/** Every way to extend `values` so that the pattern is `list`. A variable in `untyped` takes any value. */
export function matchList([op, first, second], list, values, untyped = /^$/) {
  const both = (left, right) =>
    matchList(first, left, values, untyped).flatMap((more) => matchList(second, right, more, untyped));
  const cuts = (whole) => Array.from({ length: whole.length + 1 }, (_, n) => [whole.slice(0, n), whole.slice(n)]);
  if (op === "value") return same(first, list) ? [values] : [];
  if (op === "unary -") return TYPES.i(list) ? matchList(first, [0 - list[0]], values, untyped) : [];
  if (op === ":") return cuts(list).flatMap(([left, right]) => both(left, right));
  if (op === ".") return TYPES.s(list) ? cuts(list[0]).flatMap(([left, right]) => both([left], [right])) : [];
  if (first in values) return same(values[first], list) ? [values] : [];
  return untyped.test(first) || TYPES[first[0]](list) ? [{ ...values, [first]: list }] : [];
}

/** Every match of a rule: injective, with no dangling edge, and with a true condition. */
export function matches(rule, graph) {
  let worlds = [{ graph, values: {}, nodes: {}, edges: {} }];
  const extend = (kind, item, fits) => {
    worlds = worlds.flatMap((world) =>
      graph[kind]
        .filter(
          (host) =>
            !Object.values(world[kind]).includes(host.id) && markFits(item.mark, host.mark) && fits(host, world),
        )
        .flatMap((host) =>
          matchList(parse(item.label), host.label, world.values).map((values) => ({
            ...world,
            values,
            [kind]: { ...world[kind], [item.id]: host.id },
          })),
        ),
    );
  };
  for (const node of rule.left.nodes) extend("nodes", node, (host) => host.root || !node.root);
  for (const edge of rule.left.edges) {
    extend("edges", edge, ({ source, target }, { nodes }) => {
      const ends = [nodes[edge.source], nodes[edge.target]];
      return same(ends, [source, target]) || (edge.bidirectional && same(ends, [target, source]));
    });
  }
  const dangles = (world) => {
    const deleted = rule.left.nodes.filter(({ id }) => !rule.kept.includes(id)).map(({ id }) => world.nodes[id]);
    const others = graph.edges.filter(({ id }) => !Object.values(world.edges).includes(id));
    return others.some(({ source, target }) => deleted.includes(source) || deleted.includes(target));
  };
  return worlds.filter((world) => !dangles(world) && (!rule.condition || evaluate(parse(rule.condition), world)));
}

/** The host graph after a step. A created item has the id `new NAME`. */
export function rewrite(rule, world) {
  const { graph } = world;
  const untouched = (kind) => graph[kind].filter(({ id }) => !Object.values(world[kind]).includes(id));
  const hostOf = (kind, id) => graph[kind].find((host) => host.id === world[kind][id]);
  const labelled = (item, host) => ({
    label: evaluate(parse(item.label), world),
    mark: item.mark === "any" ? host.mark : item.mark,
  });
  const nodeId = (id) => (rule.kept.includes(id) ? world.nodes[id] : `new ${id}`);
  const nodes = rule.right.nodes.map((node) => {
    const before = rule.kept.includes(node.id) ? rule.left.nodes.find(({ id }) => id === node.id) : undefined;
    const host = hostOf("nodes", node.id);
    const root = before?.root === node.root ? host.root : node.root;
    return { id: nodeId(node.id), ...labelled(node, host), root };
  });
  const edges = rule.right.edges.map((edge) => {
    const host = hostOf("edges", edge.id);
    const kept =
      rule.left.edges.some(({ id, source, target }) =>
        same([id, source, target], [edge.id, edge.source, edge.target]),
      ) && [edge.source, edge.target].every((end) => rule.kept.includes(end));
    const { source, target } = kept ? host : { source: nodeId(edge.source), target: nodeId(edge.target) };
    return { id: kept ? host.id : `new ${edge.id}`, ...labelled(edge, host), source, target };
  });
  return { nodes: [...untouched("nodes"), ...nodes], edges: [...untouched("edges"), ...edges] };
}

/**
 * The rule with each right edge named after the left edge that the compiler takes it for: the last one with the same ends.
 * A rule whose compiled form would lose a mark stays as it is.
 */
export function pairedByEnds(rule) {
  const free = rule.left.edges.toReversed();
  const edges = rule.right.edges.map((edge, i) => {
    const find = (from, to) => free.findIndex(({ source, target }) => source === from && target === to);
    const forward = find(edge.source, edge.target);
    const at = forward < 0 && edge.bidirectional ? find(edge.target, edge.source) : forward;
    const [old] = at < 0 ? [] : free.splice(at, 1);
    const isLost = edge.mark === "any" && old.mark !== "any" && old.label === edge.label;
    return isLost ? undefined : { ...edge, id: `made${i}`, ...old, label: edge.label, mark: edge.mark };
  });
  return edges.includes(undefined) ? rule : { ...rule, right: { ...rule.right, edges } };
}

function readsOf(tree) {
  if (tree[0] === "value" || tree[0] === "variable") return [];
  return [...(["edge", "indeg", "outdeg"].includes(tree[0]) ? [tree] : []), ...tree.slice(1).flatMap(readsOf)];
}

/** The ways in which the graph `after` another step differs for the step of `rule` at `world`. */
export function disturbed(rule, world, after) {
  const kinds = new Set();
  for (const kind of ["nodes", "edges"]) {
    for (const id of Object.values(world[kind])) {
      const [before, later] = [world.graph, after].map((graph) => graph[kind].find((item) => item.id === id));
      if (later === undefined) kinds.add("delete");
      else if (!same(before.label, later.label)) kinds.add("relabel");
      if (later && before.mark !== later.mark) kinds.add("mark");
      if (later && before.root !== later.root) kinds.add("root");
    }
  }
  const texts = [...rule.right.nodes, ...rule.right.edges].map(({ label }) => label).concat(rule.condition ?? []);
  for (const tree of texts.map(parse).flatMap(readsOf)) {
    // A degree in the label of an edge test is a read of its own.
    const read = tree.length > 3 ? tree.with(3, ["value", evaluate(tree[3], world)]) : tree;
    if (!same(evaluate(read, world), evaluate(read, { ...world, graph: after }))) kinds.add(read[0]);
  }
  return [...kinds];
}
