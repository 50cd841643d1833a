import type { Clock } from "@eunify/core";
import { NONE, type RuleEdge } from "../../rule.js";
import { Binding } from "./binding.js";
import { both, hasMark, type Answer, type Edge, type Node, type Question, type SymbolicGraph } from "./graph.js";
import type { Knowledge } from "./knowledge.js";
import type { Labels } from "./labels.js";
import { isolated, type Schema } from "./schema.js";

/** What the steps of a search share. */
export interface Setting {
  readonly labels: Labels;
  readonly reflectRoots: boolean;
  /** Whether any rule reads a degree. If none does, nothing can tell that a node has no further edges. */
  readonly readsDegrees: boolean;
  /** Whether any rule writes a quotient or a length. Only those can be equal for all values and have different normal forms. */
  readonly writesOpaque: boolean;
  readonly clock: Clock;
  /** What is left of the work that the search may do. It is counted, not timed, so that results can be repeated. */
  fuel: number;
}

/** A step that applies in every host graph, a question that might allow one, or one that an edge of the context could forbid. */
export type Attempt =
  | { readonly kind: "step"; readonly graph: SymbolicGraph }
  | { readonly kind: "question"; readonly question: Question }
  | { readonly kind: "dangling"; readonly node: string };

/** Tries a rule at every place in a graph, for as long as there is fuel. */
export function attempts(setting: Setting, knowledge: Knowledge, schema: Schema, graph: SymbolicGraph): Attempt[] {
  const { labels, clock } = setting;
  const { left, incident, effects } = schema.side;
  const found: Attempt[] = [];
  if (incident.length > graph.nodes.length || left.length - incident.length > graph.edges.length) return found;
  const items = left.map(() => NONE);
  const taken = { node: graph.nodes.map(() => false), edge: graph.edges.map(() => false) };

  const nodeFits = (i: number, node: Node, at: number): Answer => {
    const degree = (): number => graph.edges.filter(({ source, target }) => source === at || target === at).length;
    if (effects[i].deletes && degree() !== incident[i].length) return false;
    const wanted = schema.isRoot(i);
    if (!wanted && !setting.reflectRoots) return true;
    return node.root === undefined ? { kind: "root", origin: node.origin } : node.root === wanted;
  };
  const edgeFits = ({ source, target, bidirectional }: RuleEdge, edge: Edge): Answer => {
    const forward = edge.source === items[source] && edge.target === items[target];
    if (!forward && (edge.source !== items[target] || edge.target !== items[source])) return false;
    return bidirectional || (edge.eitherWay ? { kind: "direction", origin: edge.origin } : forward);
  };

  const finish = (binding: Binding, soFar: Answer): Attempt | undefined => {
    let answer = both(soFar, binding.question ?? true);
    const ask = (question: Question): void => void (answer = both(answer, question));
    const match = { items, values: binding.values };
    const conditions = [...binding.conditions];
    if (binding.question === undefined) {
      const unsure: Question[] = [];
      const condition = schema.condition(graph, match, (question) => unsure.push(question));
      if (unsure.length > 0) ask(unsure[0]);
      else conditions.push(condition);
    }
    answer = both(answer, knowledge.answer(labels.all(conditions)));
    if (answer === false) return undefined;
    for (const i of incident.keys()) {
      const node = graph.nodes[items[i]];
      if (!effects[i].deletes || !node.open) continue;
      const alone = setting.readsDegrees && knowledge.answer(isolated(labels, node));
      if (alone === false) return { kind: "dangling", node: node.id };
      answer = both(answer, alone);
    }
    const result = answer === true ? schema.apply(graph, match, ask) : graph;
    return answer === true ? { kind: "step", graph: result } : { kind: "question", question: answer as Question };
  };

  const extend = (level: number, binding: Binding, soFar: Answer): void => {
    if (level === left.length) {
      setting.fuel -= left.length + graph.edges.length;
      const attempt = finish(binding, soFar);
      if (attempt !== undefined) found.push(attempt);
      return;
    }
    const i = schema.order[level];
    const item = left[i];
    const candidates = item.kind === "node" ? graph.nodes : graph.edges;
    for (let at = 0; at < candidates.length && setting.fuel > 0; at++) {
      if (taken[item.kind][at]) continue;
      const placed = item.kind === "node" ? nodeFits(i, graph.nodes[at], at) : edgeFits(item, graph.edges[at]);
      const answer = placed && both(placed, hasMark(candidates[at], item.mark));
      if (answer === false) continue;
      clock.tick();
      setting.fuel--;
      const next = binding.extended(schema.patterns[i], candidates[at].label);
      if (next === undefined) continue;
      items[i] = at;
      taken[item.kind][at] = true;
      extend(level + 1, next, both(soFar, answer));
      taken[item.kind][at] = false;
    }
  };
  extend(0, Binding.empty(labels), true);
  return found;
}
