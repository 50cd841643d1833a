import { overlaps, readProgram } from "@eunify/lang-gp2";
import { expect, test } from "vitest";
import { seeded } from "../../../tools/config/mutate.js";
import { disturbed, evaluate, matches, matchList, parse, rewrite, same } from "./naive.js";
import { solver } from "./notation.js";
import { generators, ruleText } from "./random.js";

const PROGRAMS = Number(process.env.GP2_PROGRAMS ?? 250);
const KINDS = ["nodes", "edges"];

/** Two steps as one world, with the names that critical pairs use. */
function joint([first, second]) {
  const merge = (part) => ({
    ...first.world[part],
    ...Object.fromEntries(Object.entries(second.world[part]).map(([name, value]) => [`${name}_2`, value])),
  });
  return { graph: first.world.graph, values: merge("values"), nodes: merge("nodes"), edges: merge("edges") };
}

function sharing([first, second]) {
  const of = (kind) =>
    Object.entries(first.world[kind]).flatMap(([name, host]) =>
      Object.entries(second.world[kind]).flatMap(([other, same]) => (same === host ? [[name, `${other}_2`]] : [])),
    );
  return { nodes: of("nodes"), edges: of("edges") };
}

const describeGraph = ({ nodes, edges }) =>
  [
    ...nodes.map(({ id, label, mark, root }) => JSON.stringify([id, label, mark, root])),
    ...edges.map(({ source, target, label, mark }) => JSON.stringify([source, target, label, mark])),
  ].sort();

/** The host graph with the image of the overlay replaced by the instance of `graph`. */
function embed(pair, graph, world) {
  const hostOf = (kind, id) => world.graph[kind].find((host) => host.id === world[kind][id]);
  const nodeId = (id) => world.nodes[id] ?? "new made";
  const labelled = (item, host) => ({
    label: evaluate(parse(item.label), world),
    mark: item.mark === "any" ? host.mark : item.mark,
  });
  const context = (kind) => world.graph[kind].filter(({ id }) => !Object.values(world[kind]).includes(id));
  const nodes = graph.nodes.map((node) => {
    const host = hostOf("nodes", node.id);
    const hiddenRoot = host?.root && !pair.overlay.nodes.find(({ id }) => id === node.id).root;
    return { id: nodeId(node.id), ...labelled(node, host), root: node.root || hiddenRoot === true };
  });
  const edges = graph.edges.map((edge) => {
    const host = hostOf("edges", edge.id);
    const { source, target } = edge.bidirectional ? host : { source: nodeId(edge.source), target: nodeId(edge.target) };
    return { ...labelled(edge, host), source, target };
  });
  return { nodes: [...context("nodes"), ...nodes], edges: [...context("edges"), ...edges] };
}

/** Whether the two steps, in this order, are an instance of the critical pair, with the conflicts and results that it gives. */
function isInstance(pair, steps, kinds) {
  if (
    !same(
      pair.rules,
      steps.map(({ rule }) => rule.name),
    ) ||
    !same(pair.shared, sharing(steps))
  )
    return false;
  if (!kinds.every((kind) => pair.conflicts.some((conflict) => conflict.kind === kind))) return false;
  const world = joint(steps);
  let solutions = [world.values];
  for (const [name, value] of Object.entries(pair.bindings)) {
    solutions = solutions.flatMap((values) => matchList(parse(value), world.values[name], values, /_part/));
  }
  const expected = [world.graph, ...steps.map(({ result }) => result)].map(describeGraph);
  return solutions
    .map((values) => ({ ...world, values }))
    .filter((instance) => pair.constraints.every((constraint) => evaluate(parse(constraint), instance)))
    .some((instance) =>
      same(
        [pair.overlay, ...pair.results].map((graph) => describeGraph(embed(pair, graph, instance))),
        expected,
      ),
    );
}

test(
  "every two conflicting steps on a random host graph are an instance of a critical pair",
  { timeout: 1_800_000 },
  () => {
    const random = generators(seeded(Number(process.env.GP2_SEED ?? 3)));
    const seen = new Map();
    const note = (feature) => seen.set(feature, (seen.get(feature) ?? 0) + 1);
    for (let n = 0; n < PROGRAMS; n++) {
      const rules = random.program();
      const text = rules.map(ruleText).join("\n");
      const program = readProgram(text);
      // The naive steps follow edges by their names.
      const byNames = !program.warnings.some(({ message }) => message.includes("pairs edges by their ends"));
      const stream = overlaps(program, solver);
      const pairs = [...stream];
      expect(stream.status, text).toBe("complete");
      for (const pair of pairs) expect(pair.stringify()).toBe(JSON.stringify(pair));
      for (let h = 0; h < 12; h++) {
        const host = random.host();
        if (!byNames) continue;
        const steps = rules.flatMap((rule) =>
          matches(rule, host)
            .slice(0, 6)
            .map((world) => ({ rule, world, result: rewrite(rule, world) })),
        );
        for (const [i, a] of steps.entries()) {
          for (const b of steps.slice(i + 1)) {
            const kinds = [...disturbed(a.rule, a.world, b.result), ...disturbed(b.rule, b.world, a.result)];
            if (kinds.length === 0) continue;
            const found = pairs.find((pair) => isInstance(pair, [a, b], kinds) || isInstance(pair, [b, a], kinds));
            if (!found) expect.fail(`${text}\n${JSON.stringify({ kinds, ...joint([a, b]) })}`);
            for (const kind of ["conflicting steps", ...new Set(kinds)]) note(kind);
            if (kinds.some((kind) => kind.endsWith("deg")) && !/deg/.test(a.rule.condition + b.rule.condition))
              note("degree in a label");
            const items = KINDS.flatMap((kind) => found.overlay[kind]);
            if (items.some(({ mark }) => mark === "any")) note("any");
            if (items.some(({ bidirectional }) => bidirectional)) note("bidirectional");
            if (found.overlay.edges.some(({ source, target }) => source === target)) note("loop");
            if (found.constraints.length > 0) note("constraint");
            if (Object.values(found.bindings).some((value) => value.includes("_part"))) note("fresh variable");
          }
        }
      }
    }
    if (process.env.GP2_PROGRAMS) console.info(Object.fromEntries(seen));
    const features =
      "delete,relabel,mark,root,edge,indeg,outdeg,degree in a label,any,bidirectional,loop,constraint,fresh variable";
    expect(features.split(",").filter((feature) => (seen.get(feature) ?? 0) < 3)).toEqual([]);
  },
);

test(
  "every critical pair is two steps on its own overlay, and its mirror image is not listed too",
  { timeout: 1_800_000 },
  () => {
    const random = generators(seeded(5));
    const values = new Proxy({}, { get: (_, name) => ({ l: [7, 8], a: [7], i: [7], s: ["ab"], c: ["b"] })[name[0]] });
    let checked = 0;
    for (let n = 0; n < PROGRAMS; n++) {
      const rules = random.program().map((rule) => ({ ...rule, condition: undefined }));
      const text = rules.map(ruleText).join("\n");
      const pairs = [...overlaps(readProgram(text), solver)];
      const gluing = ({ nodes, edges }) => JSON.stringify([nodes.toSorted(), edges.toSorted()]);
      const gluings = new Set(pairs.map((pair) => pair.rules + gluing(pair.shared)));
      for (const pair of pairs) {
        const swap = (names) => names.map(([first, second]) => [second.replace("_2", ""), `${first}_2`]);
        const mirror = gluing({ nodes: swap(pair.shared.nodes), edges: swap(pair.shared.edges) });
        if (pair.rules[0] === pair.rules[1] && mirror !== gluing(pair.shared))
          expect(gluings.has(pair.rules + mirror), text).toBe(false);
        // The name of a fresh variable does not tell its type.
        if (pair.toJSON().overlay.includes("_part") || pair.constraints.length > 0) continue;
        const ground = (item) => ({
          ...item,
          label: evaluate(parse(item.label), { values, graph: {} }),
          mark: item.mark === "any" ? "red" : item.mark,
        });
        const host = { nodes: pair.overlay.nodes.map(ground), edges: pair.overlay.edges.map(ground) };
        const [firsts, seconds] = pair.rules.map((name) =>
          matches(
            rules.find((rule) => rule.name === name),
            host,
          ),
        );
        const steps = firsts.flatMap((first) => seconds.map((second) => [{ world: first }, { world: second }]));
        expect(
          steps.some(
            (both) => (pair.rules[0] !== pair.rules[1] || !same(both[0], both[1])) && same(sharing(both), pair.shared),
          ),
          text,
        ).toBe(true);
        checked++;
      }
    }
    expect(checked).toBeGreaterThan(PROGRAMS);
  },
);
