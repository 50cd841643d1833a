import { variablesOf, type Term } from "@eunify/core";
import type { Side } from "../../overlaps/side.js";
import { NONE, type RuleEdge, type RuleNode } from "../../rule.js";
import type { Mark } from "../../vocabulary.js";
import { hasMark, type Edge, type Node, type Question, type SymbolicGraph } from "./graph.js";
import type { Labels } from "./labels.js";

/** Where a rule is applied. */
export interface Match {
  /** For each left item, the index of a node or an edge. */
  readonly items: readonly number[];
  readonly values: ReadonlyMap<Term, Term>;
}

/** A rule, ready to be applied to symbolic graphs. */
export class Schema {
  readonly name: string;
  readonly variables: readonly Term[];
  /** The left labels. */
  readonly patterns: readonly Term[];
  /** The left items in the order in which they are matched: an edge as soon as its ends are. */
  readonly order: readonly number[];
  /** Whether its condition has a variable that no match binds, so that it is not known where it applies. */
  readonly isLoose: boolean;
  private readonly nodeById: ReadonlyMap<string, number>;

  constructor(
    private readonly labels: Labels,
    readonly side: Side,
  ) {
    const { left, incident, condition } = side;
    this.name = side.rule.name;
    this.variables = side.variables.map((each) => labels.normal(each));
    this.patterns = left.map(({ label }) => labels.normal(label));
    this.nodeById = new Map(incident.map((_, i) => [left[i].name, i]));
    const bound = variablesOf(this.patterns).length;
    this.isLoose = variablesOf([...this.patterns, condition ?? labels.true]).length > bound;

    const endsOf = (edge: number): number[] => [(left[edge] as RuleEdge).source, (left[edge] as RuleEdge).target];
    const order = new Set<number>();
    for (const first of incident.keys()) {
      const reached = new Set(order.has(first) ? [] : [first]);
      for (const node of reached) {
        order.add(node);
        for (const edge of incident[node]) {
          if (endsOf(edge).every((end) => order.has(end))) order.add(edge);
          for (const end of endsOf(edge)) reached.add(end);
        }
      }
    }
    this.order = [...order];
  }

  /** What must hold for the rule to apply at a match. `ask` gets what has to be known first, and the result is then void. */
  condition(graph: SymbolicGraph, match: Match, ask: (question: Question) => void): Term {
    const { guards, condition } = this.side;
    const conditions = condition === undefined ? guards : [...guards, condition];
    return this.labels.all(conditions.map((each) => this.evaluate(each, graph, match, ask)));
  }

  /** The graph after the step. */
  apply(graph: SymbolicGraph, match: Match, ask: (question: Question) => void): SymbolicGraph {
    const { left, right, origin, effects, rule, incident } = this.side;
    const { items } = match;
    const labelOf = (j: number): Term => this.evaluate(right[j].label, graph, match, ask);
    const nodes: (Node | undefined)[] = [...graph.nodes];
    const edges: (Edge | undefined)[] = [...graph.edges];
    effects.forEach(({ deletes, relabels, mark, root }, i) => {
      const changed = <T extends Node | Edge>(item: T): T | undefined =>
        deletes
          ? undefined
          : { ...item, label: relabels ? labelOf(rule.image[i]) : item.label, mark: mark ?? item.mark };
      const at = items[i];
      if (i >= incident.length) edges[at] = changed(graph.edges[at]);
      else nodes[at] = changed(root === undefined ? graph.nodes[at] : { ...graph.nodes[at], root });
    });

    const places = right.map((_, j) => (origin[j] === NONE ? NONE : items[origin[j]]));
    const taken: { node?: Set<string>; edge?: Set<string> } = {};
    right.forEach((item, j) => {
      if (origin[j] !== NONE) return;
      const mark = item.mark === "any" ? graph.edges[items[rule.markSource.get(j) as number]].mark : item.mark;
      const ids = (taken[item.kind] ??= new Set(graph[`${item.kind}s`].map(({ id }) => id)));
      const common = { id: unusedId(item.name, ids), origin: NONE, label: labelOf(j), mark };
      if (item.kind === "node") places[j] = nodes.push({ ...common, root: item.root, open: false }) - 1;
      else edges.push({ ...common, source: places[item.source], target: places[item.target], eitherWay: false });
    });

    const kept = edges.filter((edge) => edge !== undefined);
    if (!left.some((item, i) => item.kind === "node" && effects[i].deletes))
      return { nodes: nodes as Node[], edges: kept };
    let count = 0;
    const moved = nodes.map((node) => (node === undefined ? NONE : count++));
    return {
      nodes: nodes.filter((node) => node !== undefined),
      edges: kept.map((edge) => ({ ...edge, source: moved[edge.source], target: moved[edge.target] })),
    };
  }

  isRoot(node: number): boolean {
    return (this.side.left[node] as RuleNode).root;
  }

  private evaluate(term: Term, graph: SymbolicGraph, match: Match, ask: (question: Question) => void): Term {
    const { labels } = this;
    const { node, indeg, outdeg } = labels.vocabulary;
    const placeOf = ({ value }: Term): number => match.items[this.nodeById.get(String(value)) as number];
    return labels.normal(term, (each, args) => {
      if (args.length === 0) return each.ground ? undefined : match.values.get(labels.normal(each));
      if (args[0].sort !== node) return undefined;
      if (each.op === indeg || each.op === outdeg) {
        const at = placeOf(args[0]);
        const unsure = graph.edges.find((edge) => edge.eitherWay && (edge.source === at || edge.target === at));
        if (unsure !== undefined) ask({ kind: "direction", origin: unsure.origin });
        const count = graph.edges.filter((edge) => (each.op === indeg ? edge.target : edge.source) === at).length;
        return labels.build(labels.vocabulary.add, [
          furtherEdges(labels, graph.nodes[at], each.op),
          labels.integer(count),
        ]);
      }
      return this.edgeTest(each, graph, [placeOf(args[0]), placeOf(args[1])], args.slice(2), ask);
    });
  }

  private edgeTest(
    { op }: Term,
    graph: SymbolicGraph,
    [from, to]: readonly number[],
    wanted: readonly Term[],
    ask: (question: Question) => void,
  ): Term {
    const { labels } = this;
    const { vocabulary } = labels;
    const ends = [graph.nodes[from], graph.nodes[to]];
    const named = ends.map(({ id }) => labels.normal(vocabulary.nodeNamed(id)));
    let result = ends.every(({ open }) => open) ? labels.build(op, [...named, ...wanted]) : labels.false;
    const questions: Question[] = [];
    for (const edge of graph.edges) {
      const { source, target, eitherWay, origin } = edge;
      if (!(source === from && target === to) && !(eitherWay && source === to && target === from)) continue;
      const marked = wanted.length === 0 || hasMark(edge, wanted[1].value as Mark);
      const labelled = wanted.length === 0 ? labels.true : labels.build(vocabulary.equals, [edge.label, wanted[0]]);
      if (marked === false || labelled === labels.false) continue;
      if (eitherWay) questions.push({ kind: "direction", origin });
      else if (marked !== true) questions.push(marked);
      else result = labels.build(vocabulary.or, [labelled, result]);
    }
    if (result !== labels.true && questions.length > 0) ask(questions[0]);
    return result;
  }
}

/** The number of edges that the context has into a node, or out of it. */
export function furtherEdges(labels: Labels, { id, open }: Node, degree: Term["op"]): Term {
  return open ? labels.build(degree, [labels.normal(labels.vocabulary.nodeNamed(id))]) : labels.integer(0);
}

/** The condition that the context has no edge at a node. */
export function isolated(labels: Labels, node: Node): Term {
  const { indeg, outdeg, less } = labels.vocabulary;
  return labels.all(
    [indeg, outdeg].map((op) => labels.build(less, [furtherEdges(labels, node, op), labels.integer(1)])),
  );
}

/** Also takes the id. */
function unusedId(name: string, taken: Set<string>): string {
  const stem = /^\d/.test(name) ? `v${name}` : name;
  let id = name;
  for (let version = 2; taken.has(id); version++) id = `${stem}_v${version}`;
  taken.add(id);
  return id;
}
