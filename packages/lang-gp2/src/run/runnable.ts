import type { Term } from "@eunify/core";
import { NONE, type Rule, type RuleEdge } from "../rule.js";
import { subterms, type Vocabulary } from "../vocabulary.js";
import { compileExpression, fitsMark, type Expression, type Slots, type World } from "./evaluate.js";
import type { Host, HostEdge, HostMark, HostNode, List } from "./host.js";
import { compilePattern, matchList, type Pattern } from "./patterns.js";

export interface Semantics {
  /** A left node that is no root matches no root, as with the compiler's `-m`. */
  readonly reflectRoots?: boolean;
  readonly ignoreConditions?: boolean;
}

/** Counts the work of a search, so that its bounds are the same on every machine. */
export interface Meter {
  /** False once the work allowed is used up. */
  spend(work: number): boolean;
}

export type Match = World;

/** `stuck`: a condition has no defined value, or the meter ran out. Nothing is then known of the other matches. */
export type Outcome = "done" | "stopped" | "stuck";

/** A rule, made ready to be applied to host graphs. */
export class Runnable {
  private readonly patterns: readonly Pattern[];
  private readonly labels: readonly Expression<List>[];
  private readonly condition: Expression<boolean> | undefined;
  /** The work of evaluating the condition: for its symbols, and for each edge of the host. */
  private readonly cost: readonly [number, number];
  private readonly nodeCount: number;
  /** For each left node, the number of edge ends at it. */
  private readonly degrees: number[];
  /** The left items in the order of matching: roots first, and each other node through an edge where there is one. */
  private readonly plan: readonly number[];

  constructor(
    vocabulary: Vocabulary,
    readonly rule: Rule,
    private readonly semantics: Semantics,
  ) {
    const positions = new Map(rule.variables.map(({ value }, i) => [value, i]));
    const slots: Slots = {
      variable: ({ value }: Term) => positions.get(value) as number,
      node: (name) => rule.nodeByName.get(name) as number,
    };
    const condition = semantics.ignoreConditions ? undefined : rule.condition;
    this.patterns = rule.left.map(({ label }) => compilePattern(vocabulary, label, slots));
    this.labels = rule.right.map(({ label }) => compileExpression(vocabulary, label, slots));
    this.condition = condition && compileExpression(vocabulary, condition, slots);
    const reads = subterms(condition ? [condition] : [], ({ sort }) => sort === vocabulary.node);
    this.cost = [(condition?.size ?? 0) / 2, reads.length / 16];
    this.nodeCount = rule.left.filter(({ kind }) => kind === "node").length;

    const incident = Array.from({ length: this.nodeCount }, (): number[] => []);
    rule.left.forEach((item, i) => {
      if (item.kind === "edge") for (const end of [item.source, item.target]) incident[end].push(i);
    });
    this.degrees = incident.map(({ length }) => length);
    const roots = [...incident.keys()].filter((i) => rule.left[i].kind === "node" && rule.left[i].root);
    const planned = new Set<number>();
    for (const first of [...roots, ...incident.keys()]) {
      const reached = planned.has(first) ? [] : [first];
      planned.add(first);
      for (const node of reached) {
        for (const edge of incident[node]) {
          const { source, target } = rule.left[edge] as RuleEdge;
          const other = source === node ? target : source;
          if (!planned.has(other)) reached.push(other);
          planned.add(edge).add(other);
        }
      }
    }
    this.plan = [...planned];
  }

  /** Shows `visit` each match, until it gives true. The call stack grows with the smaller of the rule and the host. */
  matches(host: Host, meter: Meter, visit: (match: Match) => boolean): Outcome {
    const { rule, plan, patterns, nodeCount } = this;
    const { nodes, edges } = host;
    if (nodeCount > nodes.length || plan.length - nodeCount > edges.length) return "done";
    meter.spend(2 + (nodes.length + edges.length) / 4);
    const items = plan.map(() => NONE);
    const [nodeTaken, edgeTaken] = [nodes.map(() => false), edges.map(() => false)];
    const degrees = nodes.map(() => 0);
    for (const { source, target } of edges) {
      degrees[source]++;
      degrees[target]++;
    }

    const fits = (i: number, at: number): boolean => {
      const item = rule.left[i];
      if (item.kind === "edge") {
        const { source, target, mark } = edges[at];
        const [from, to] = [items[item.source], items[item.target]];
        const joins = (a: number, b: number): boolean => (from === NONE || from === a) && (to === NONE || to === b);
        return fitsMark(item.mark, mark) && (joins(source, target) || (item.bidirectional && joins(target, source)));
      }
      const { root, mark } = nodes[at];
      if (!fitsMark(item.mark, mark) || (item.root ? !root : root && this.semantics.reflectRoots)) return false;
      return rule.image[i] === NONE ? degrees[at] === this.degrees[i] : degrees[at] >= this.degrees[i];
    };

    /** `only` is the far end of the edge that was matched last, if the plan goes on with that node. */
    const extend = (level: number, values: (List | undefined)[], only: number): Outcome => {
      if (level === plan.length) {
        if (!meter.spend(this.cost[0] + this.cost[1] * edges.length)) return "stuck";
        const match = { host, items: items.slice(), values };
        const holds = this.condition === undefined || this.condition(match);
        return holds === undefined ? "stuck" : holds && visit(match) ? "stopped" : "done";
      }
      const i = plan[level];
      const item = rule.left[i];
      const [pool, taken] = item.kind === "node" ? [nodes, nodeTaken] : [edges, edgeTaken];
      const [first, end] = only === NONE ? [0, pool.length] : [only, only + 1];
      if (!meter.spend(1 + ((end - first) >> 2))) return "stuck";
      for (let at = first; at < end; at++) {
        if (taken[at] || !fits(i, at)) continue;
        let far = NONE;
        if (item.kind === "edge" && (items[item.source] === NONE || items[item.target] === NONE)) {
          const near = Math.max(items[item.source], items[item.target]);
          far = edges[at].source === near ? edges[at].target : edges[at].source;
        }
        meter.spend(0.5 + pool[at].list.length / 16);
        taken[at] = true;
        items[i] = at;
        for (const bound of matchList(patterns[i], pool[at].list, values)) {
          const outcome = extend(level + 1, bound, far);
          if (outcome !== "done") return outcome;
        }
        taken[at] = false;
        items[i] = NONE;
      }
      return "done";
    };
    return extend(0, [], NONE);
  }

  /** The host graph after the step, or undefined if a new label has no defined value. */
  apply(match: Match): Host | undefined {
    const { left, right, image, markSource } = this.rule;
    const { host, items } = match;
    const lists = this.labels.map((label) => label(match));
    if (lists.includes(undefined)) return undefined;
    const markOf = (j: number): HostMark => {
      const { mark, kind } = right[j];
      return mark === "any"
        ? (kind === "node" ? host.nodes : host.edges)[items[markSource.get(j) as number]].mark
        : mark;
    };
    const labelled = (j: number, id: number) => ({ id, list: lists[j] as List, mark: markOf(j) });
    const matchedAs = (count: number, from: number, to: number): number[] => {
      const indices = new Array<number>(count).fill(NONE);
      for (let i = from; i < to; i++) indices[items[i]] = i;
      return indices;
    };
    const nextId = (all: readonly { id: number }[]): number => all.reduce((most, { id }) => Math.max(most, id + 1), 0);

    const nodes: HostNode[] = [];
    const rightPosition = right.map(() => NONE);
    const position = matchedAs(host.nodes.length, 0, this.nodeCount).map((i, at) => {
      const node = host.nodes[at];
      if (i === NONE) return nodes.push(node) - 1;
      if (image[i] === NONE) return NONE;
      const [before, after] = [left[i], right[image[i]]];
      const changes = before.kind === "node" && after.kind === "node" && before.root !== after.root;
      const root = changes ? after.root : node.root;
      return (rightPosition[image[i]] = nodes.push({ ...labelled(image[i], node.id), root }) - 1);
    });
    const edges: HostEdge[] = [];
    matchedAs(host.edges.length, this.nodeCount, left.length).forEach((i, at) => {
      const edge = host.edges[at];
      const [source, target] = [position[edge.source], position[edge.target]];
      if (i === NONE) edges.push(source === edge.source && target === edge.target ? edge : { ...edge, source, target });
      else if (image[i] !== NONE)
        rightPosition[image[i]] = edges.push({ ...labelled(image[i], edge.id), source, target });
    });
    let [nodeId, edgeId] = [nextId(host.nodes), nextId(host.edges)];
    right.forEach((item, j) => {
      if (rightPosition[j] !== NONE) return;
      if (item.kind === "node") rightPosition[j] = nodes.push({ ...labelled(j, nodeId++), root: item.root }) - 1;
      else
        edges.push({
          ...labelled(j, edgeId++),
          source: rightPosition[item.source],
          target: rightPosition[item.target],
        });
    });
    return { nodes, edges };
  }
}
