// Random loops of one to three rules, and host graphs on which they have work to do, in the form that naive.ts takes.
import { evaluate, parse } from "../naive.js";

/** The left-hand lists of each kind of program, and the values of its variables in host graphs. */
const KINDS = [
  { lists: ["empty"], values: [[]] },
  { lists: ["l#"], values: [[], [], [1], [2]] },
  { lists: ["empty", "0", "1", "l#"], values: [[], [0], [1], [7]] },
  { lists: ["i#", "i#", "i#", "0", "l#"], values: [[0], [1], [2], [3], [-1], [5]] },
  { lists: ["a#:l#", "l#:i#", "0:l#", "l#:0", "l#", "a#"], values: [[], [0], [1], [0, 1], [1, 0, 2], ["b"]] },
  { lists: ["s#", "c#.s#", 's#."b"', "l#", "a#"], values: [[""], ["b"], ["ab"], ["bab"], [1]] },
];
const FITS = {
  l: () => true,
  a: (list) => list.length === 1,
  i: (list) => list.length === 1 && typeof list[0] === "number",
  s: (list) => list.length === 1 && typeof list[0] === "string",
  c: (list) => FITS.s(list) && list[0].length === 1,
};
const variablesIn = (label) => label.match(/\b[lsaic]\d+/g) ?? [];

export function loops(below) {
  const pick = (options) => options[below(options.length)];
  const chance = (percent) => below(100) < percent;
  const some = (least, most, make) => Array.from({ length: least + below(most - least + 1) }, (_, i) => make(i));
  let kind, marked, rooted, count;

  const leftList = () =>
    pick(kind.lists).replace(/([lsaic])#/g, (_, type) => type + (type === "i" && chance(10) ? 0 : count++));
  const leftMark = () => (marked ? pick(["none", "none", "none", "red", "red", "blue", "any"]) : "none");
  const someMark = () => (marked ? pick(["none", "red", "blue"]) : "none");

  function leftGraph() {
    const node = (i) => ({ id: `n${i}`, label: leftList(), mark: leftMark(), root: rooted && chance(30) });
    const nodes = some(1, chance(30) ? 3 : 2, node);
    const edges = some(nodes.length > 1 && chance(85) ? 1 : 0, nodes.length > 1 ? 2 : 1, (i) => {
      const source = below(nodes.length);
      const target = chance(12) ? source : (source + 1) % nodes.length;
      const ends = { source: `n${source}`, target: `n${target}`, bidirectional: i === 0 && chance(25) };
      return { id: `e${i}`, ...ends, label: leftList(), mark: chance(50) ? leftMark() : "none" };
    });
    return { nodes, edges };
  }

  /** A left graph that matches what another rule leaves, so that it may join that rule's conflicts. */
  function sequel({ right }) {
    const again = (item) => ({ ...item, label: /^\d$|^empty$/.test(item.label) ? item.label : leftList() });
    const nodes = right.nodes.filter(({ id }, i) => id !== "made" && (i === 0 || chance(60))).map(again);
    const has = (id) => nodes.some((node) => node.id === id);
    const edges = right.edges.filter(({ source, target }) => has(source) && has(target) && chance(70));
    return nodes.length > 0 ? { nodes, edges: edges.map((edge, i) => ({ ...again(edge), id: `e${i}` })) } : leftGraph();
  }

  function rule(name, left) {
    const variables = [...new Set([...left.nodes, ...left.edges].flatMap(({ label }) => variablesIn(label)))];
    const variable = (types, otherwise) => pick(variables.filter((each) => types.includes(each[0]))) ?? otherwise;
    const right = structuredClone(left);
    const conditions = [];
    const doomed = left.nodes.length > 0 && chance(22) ? pick(left.nodes).id : undefined;
    right.nodes = right.nodes.filter(({ id }) => id !== doomed);
    right.edges = right.edges.filter(({ source, target }) => source !== doomed && target !== doomed);
    const kept = right.nodes.map(({ id }) => id);
    const item = () => pick([...right.nodes, ...right.edges]);
    const degree = () => (kept.length > 0 ? `${pick(["indeg", "outdeg"])}(${pick(kept)})` : "1");
    const number = () => variable("i", pick(["0", "1"]));
    const length = () => variable("lsa", "").replace(/.+/, "length($&)") || number();
    const integer = () =>
      pick([number, number, number, () => `${number()}${pick(["+", "+", "-", "*"])}${number()}`, degree, length])();
    const list = () =>
      kind === KINDS[0]
        ? "empty"
        : pick([
            () => variable("lsaic", "0"),
            () => variable("lsaic", "empty"),
            () => `${variable("la", "1")}:${variable("ai", "0")}`,
            integer,
          ])();
    const addEdge = (source, target, label = list(), mark = someMark()) =>
      right.edges.push({ id: `f${right.edges.length}${count++}`, source, target, label, mark, bidirectional: false });

    // Each of these takes away something that the match needed, and says whether it could.
    const uses = [
      () => right.edges.length > 0 && right.edges.splice(below(right.edges.length), 1),
      (it = item()) =>
        (it.mark = pick(
          ["none", "red", "blue"].filter((mark) => mark !== it.mark && (mark === "none" || it.mark !== "any")),
        )),
      (it = item()) => /[:.]/.test(it.label) && (it.label = pick(it.label.split(/[:.]/))),
      (it = item()) => /^\d$/.test(it.label) && (it.label = pick(["0", "1", "2"].filter((each) => each !== it.label))),
      (it = item()) => /^i\d+$/.test(it.label) && conditions.push(`${it.label} > ${number()}`) && (it.label += "-1"),
      (it = item(), value = pick([number(), `${number()}+${number()}`])) =>
        /^i\d+$/.test(it.label) &&
        !value.includes(it.label) &&
        conditions.push(`${value} ${pick(["<", "<", ">"])} ${it.label}`) &&
        (it.label = value),
      (it = pick(right.nodes)) => it.root && !(it.root = false),
      (from = pick(kept), to = pick(kept)) =>
        chance(30) && conditions.push(`not edge(${from}, ${to})`) && addEdge(from, to),
    ];
    if (doomed === undefined && chance(95)) while (!pick(uses)());
    const extras = [
      () => pick(uses)(),
      () => (item().label = list()),
      () => addEdge(pick(kept), pick(kept)),
      () => rooted && (pick(right.nodes).root = true),
      () =>
        right.nodes.some(({ id }) => id === "made") ||
        right.nodes.push({ id: "made", label: list(), mark: someMark(), root: false }),
    ];
    if (kept.length > 0) for (let i = pick([0, 0, 0, 1, 1, 2]); i > 0; i--) pick(extras)();

    const edgeTest = () =>
      `edge(${pick(kept)}, ${pick(kept)}${chance(25) ? `, ${list()}${pick(["", " # red", " # any"])}` : ""})`;
    const predicates = [
      () => `${integer()} ${pick(["<", "<=", ">", ">=", "=", "!="])} ${integer()}`,
      () => `${degree()} ${pick(["=", "<", ">"])} ${below(3)}`,
      ...(variables.length > 0 ? [() => `${pick(variables)} ${pick(["=", "!="])} ${list()}`] : []),
      ...(variables.length > 0 ? [() => `${pick(["int", "string", "atom"])}(${pick(variables)})`] : []),
      ...(kept.length > 0 ? [edgeTest] : []),
    ];
    const literal = () => pick(["", "", "not "]) + pick(predicates)();
    if (chance(30)) conditions.push(chance(75) ? literal() : `(${literal()} ${pick(["and", "or"])} ${literal()})`);
    return { name, variables, left, right, kept, condition: conditions.join(" and ") || undefined };
  }

  function program() {
    [kind, marked, rooted, count] = [pick(KINDS), chance(60), chance(25), 1];
    const rules = [rule("p", leftGraph())];
    for (const name of ["q", "r"].slice(0, pick([0, 1, 1, 2]))) {
      const other = pick(rules);
      rules.push(rule(name, pick([leftGraph, leftGraph, () => other.left, () => sequel(other)])()));
    }
    return rules;
  }

  /** Left graphs of the rules that share some nodes and edges, with a little more around them. */
  function host(rules) {
    const [nodes, edges] = [[], []];
    const hostMark = (mark) => (mark === "any" ? pick(["red", "blue", "green"]) : mark);
    const valueFor = ([type]) => pick(kind.values.filter(FITS[type])) ?? (type === "s" || type === "c" ? ["b"] : [1]);
    for (const { left, variables } of some(2, 3, () => pick(rules))) {
      const values = Object.fromEntries(variables.map((each) => [each, valueFor(each)]));
      const labelled = ({ label, mark }) => ({
        label: evaluate(parse(label), { values, graph: {} }),
        mark: hostMark(mark),
      });
      const place = {};
      for (const node of left.nodes) {
        const fits = ({ id, mark }) =>
          !Object.values(place).includes(id) && (mark === node.mark || (node.mark === "any" && mark !== "none"));
        const old = chance(75) || nodes.length > 3 ? pick(nodes.filter(fits)) : undefined;
        place[node.id] = old?.id ?? nodes.push({ id: nodes.length, ...labelled(node), root: chance(10) }) - 1;
        nodes[place[node.id]].root ||= node.root;
      }
      for (const edge of left.edges) {
        const ends = [place[edge.source], place[edge.target]];
        const [source, target] = edge.bidirectional && chance(50) ? ends.reverse() : ends;
        if (edges.some((old) => old.source === source && old.target === target) && chance(60)) continue;
        edges.push({ id: edges.length, source, target, ...labelled(edge) });
      }
    }
    for (let i = pick([0, 0, 1, 2]); i > 0; i--) {
      const ends = { source: below(nodes.length), target: below(nodes.length) };
      edges.push({
        id: edges.length,
        ...ends,
        label: pick([...kind.values, [9]]),
        mark: pick(["none", "none", "red", "green"]),
      });
    }
    return { nodes, edges };
  }

  return { program, host };
}
