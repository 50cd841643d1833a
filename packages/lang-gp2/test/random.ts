// Small random rules and host graphs, in the form that naive.ts takes.

const LEFT_LISTS = [
  "l#",
  "l#",
  "l#",
  "l#",
  "l#",
  "l#",
  "a#",
  "i#",
  "l#:i#",
  "a#:l#",
  "empty",
  "1",
  "-i#",
  "s#",
  "c#.s#",
  's#."b"',
];
const HOST_LISTS = [[], [], [1], [1], [1], [-1], [2], ["b"], ["ab"], [1, 1], [1, 2], ["b", 1, 2]];
const DECLARATIONS = { l: "list", a: "atom", i: "int", s: "string", c: "char" };

export function generators(below) {
  const pick = (options) => options[below(options.length)];
  const chance = (percent) => below(100) < percent;
  const some = (least, most, make) => Array.from({ length: least + below(most - least + 1) }, (_, i) => make(i));
  // Plain programs match nearly everywhere, and so bring out the rarer conflicts.
  let plain = false;
  // These have lists that overlap in the middle, so that unifiers need fresh variables.
  let ragged = false;
  const hostMark = () => (plain || chance(75) ? "none" : pick(["red", "red", "blue"]));
  const hostList = () => pick(ragged ? [[1], [1, 1], [1, 2, 1]] : HOST_LISTS);
  const leftMark = () => (plain ? "none" : chance(15) ? "any" : chance(85) ? "none" : "red");

  function rule(name) {
    let count = 0;
    // List variables are never repeated, so that every set of unifiers is finite. The others may be.
    const leftList = () =>
      (ragged ? pick(["a#:l#", "l#:i#"]) : plain ? "l#" : pick(LEFT_LISTS)).replace(
        /([lsaic])#/g,
        (_, type) => type + ("ls".includes(type) ? count++ : below(2)),
      );
    const nodes = some(1, 3, (i) => ({ id: `n${i}`, label: leftList(), mark: leftMark(), root: !plain && chance(12) }));
    const edges = some(0, 2, (i) => {
      const [source, target] = [pick(nodes).id, pick(nodes).id];
      return { id: `e${i}`, source, target, label: leftList(), mark: leftMark(), bidirectional: i === 0 && chance(35) };
    });
    const variables = [...new Set([...nodes, ...edges].flatMap(({ label }) => label.match(/\b[lsaic]\d+/g) ?? []))];
    const variable = (types, otherwise) => pick([...variables.filter((each) => types.includes(each[0])), otherwise]);
    const kept = nodes.filter(() => chance(85)).map(({ id }) => id);
    const degree = () => (kept.length > 0 ? `${pick(["indeg", "outdeg"])}(${pick(kept)})` : "1");
    const length = () => variable("lsa", "").replace(/.+/, "length($&)") || "2";
    const integer = () => pick([() => variable("i", "1"), () => `${variable("i", "0")}+1`, degree, length])();
    const list = () => pick([() => variable("lsaic", "empty"), () => `${variable("la", "2")}:1`, integer])();
    const changed = (item) => ({
      ...item,
      label: chance(plain ? 8 : 20) ? list() : item.label,
      mark: chance(12) ? hostMark() : item.mark,
    });
    const rightNodes = [
      ...nodes
        .filter(({ id }) => kept.includes(id))
        .map((node) => ({ ...changed(node), root: chance(10) !== node.root })),
      ...some(0, 1, () => ({ id: "made", label: list(), mark: hostMark(), root: chance(20) })),
    ];
    const rightEdges = edges
      .filter(({ source, target }) => kept.includes(source) && kept.includes(target) && chance(70))
      .map(changed);
    if (rightNodes.length > 0 && chance(50)) {
      const id = rightEdges.some((edge) => edge.id === "e1") ? "e2" : pick(["e1", "e2"]);
      rightEdges.push({
        id,
        source: pick(rightNodes).id,
        target: pick(rightNodes).id,
        label: list(),
        mark: hostMark(),
      });
    }
    const edgeTest = () =>
      `edge(${pick(kept)}, ${pick(kept)}${chance(35) ? `, ${list()}${pick(["", "", " # red", " # any"])}` : ""})`;
    const predicates = [
      () => `${integer()} ${pick(["<", "<=", ">", ">=", "=", "!="])} ${integer()}`,
      () => `${list()} ${pick(["=", "!="])} ${list()}`,
      ...(variables.length > 0 ? [() => `${pick(["int", "char", "string", "atom"])}(${pick(variables)})`] : []),
      ...(kept.length > 0 ? [edgeTest, edgeTest] : []),
    ];
    const literal = () => pick(["", "not "]) + (plain && kept.length > 0 && chance(60) ? edgeTest : pick(predicates))();
    const compound = () => `${pick(["", "not "])}(${literal()} ${pick(["and", "or"])} ${literal()})`;
    const condition = pick([() => undefined, () => undefined, literal, literal, compound])();
    return {
      name,
      variables,
      left: { nodes, edges },
      right: { nodes: rightNodes, edges: rightEdges },
      kept,
      condition,
    };
  }

  function host() {
    const nodes = some(2, 4, (id) => ({ id, label: hostList(), mark: hostMark(), root: chance(25) }));
    const edge = (id) => ({
      id,
      source: pick(nodes).id,
      target: pick(nodes).id,
      label: hostList(),
      mark: hostMark(),
    });
    return { nodes, edges: some(0, 5, edge) };
  }

  function program() {
    plain = chance(45);
    ragged = plain && chance(25);
    return [rule("p"), rule("q")];
  }

  return { program, host };
}

export function ruleText({ name, variables, left, right, kept, condition }) {
  const label = (item) => item.label + (item.mark === "none" ? "" : ` # ${item.mark}`);
  const node = (item) => `(${item.id}${item.root ? "(R)" : ""}, ${label(item)})`;
  const edge = (item) =>
    `(${item.id}${item.bidirectional ? "(B)" : ""}, ${item.source}, ${item.target}, ${label(item)})`;
  const graph = ({ nodes, edges }) => `[ ${nodes.map(node).join(" ")} | ${edges.map(edge).join(" ")} ]`;
  const parameters = variables.map((each) => `${each}: ${DECLARATIONS[each[0]]}`).join("; ");
  return `${name}(${parameters}) ${graph(left)} => ${graph(right)} interface = {${kept}}${condition ? ` where ${condition}` : ""}`;
}
