import type { Term } from "@eunify/core";
import type { Rule, RuleItem } from "../../rule.js";
import { compileExpression, fitsMark } from "../../run/evaluate.js";
import type { Host, HostEdge, HostMark, HostNode, List } from "../../run/host.js";
import type { Supplies } from "./instances.js";

/** The ways to put an edge at a node. */
export const PINS = ["loop", "out", "in"] as const;

/** A host graph that grows around an overlay. No edge is added at a node that one of the two steps deletes. */
export class Context implements Host {
  readonly nodes: HostNode[];
  readonly edges: HostEdge[];

  constructor(
    private readonly supplies: Supplies,
    host: Host,
    private readonly closed: readonly boolean[],
  ) {
    this.nodes = [...host.nodes];
    this.edges = [...host.edges];
  }

  /** Puts an edge of its own at every node, so that no node can be deleted, or be taken for another. */
  pinAll(way: (typeof PINS)[number], marked: boolean): void {
    const { values } = this.supplies;
    for (const node of this.open()) {
      const mark = (kind: "node" | "edge"): HostMark => (marked ? values.marks(kind)[0] : "none");
      const other = way === "loop" ? node : this.addNode(values.strange(), mark("node"), false);
      this.addEdge(way === "in" ? other : node, way === "in" ? node : other, values.strange(), mark("edge"));
    }
  }

  /** Adds an edge at a node, or a node with no edge. */
  addItem(): void {
    const { dice, values } = this.supplies;
    const list = (): List => (dice.chance(50) ? values.strange() : values.any("list"));
    const mark = (kind: "node" | "edge"): HostMark => (dice.chance(50) ? "none" : dice.pick(values.marks(kind)));
    const open = this.open();
    const other = open.length > 0 && dice.chance(60) ? dice.pick(open) : this.addNode(list(), mark("node"), false);
    if (open.length === 0 || dice.chance(5)) return;
    const [source, target] = dice.shuffled([dice.pick(open), other]);
    this.addEdge(source, target, list(), mark("edge"));
  }

  /** Adds the left graph of a rule. Some of its nodes are those of the host, which may fit only after another step. */
  addRedex(rule: Rule): void {
    const { dice, values, vocabulary } = this.supplies;
    const assigned = rule.variables.map(({ sort }) => values.any(sort.name));
    const slots = {
      variable: ({ value }: Term) => rule.variables.findIndex((it) => it.value === value),
      node: () => 0,
    };
    const listOf = ({ label }: RuleItem): List =>
      compileExpression<List>(vocabulary, label, slots)({ host: this, items: [], values: assigned }) ?? [];
    const markOf = ({ mark, kind }: RuleItem): HostMark => (mark === "any" ? dice.pick(values.marks(kind)) : mark);
    const free = dice.shuffled(this.open());
    const share = dice.pick([30, 60, 90]);
    const places: number[] = [];
    for (const item of rule.left) {
      if (item.kind === "edge") {
        const ends = [places[item.source], places[item.target]];
        const [source, target] = item.bidirectional ? dice.shuffled(ends) : ends;
        this.addEdge(source, target, listOf(item), markOf(item));
        continue;
      }
      const fitting = free.findIndex((node) => fitsMark(item.mark, this.nodes[node].mark));
      const [shared] = dice.chance(share) ? free.splice(dice.chance(60) ? Math.max(fitting, 0) : 0, 1) : [];
      places.push(shared ?? this.addNode(listOf(item), markOf(item), item.root));
    }
  }

  /** Makes one node a root, and now and then more. */
  addRoots(): void {
    const { dice } = this.supplies;
    const first = dice.below(this.nodes.length);
    const share = dice.pick([0, 0, 40]);
    this.nodes.forEach((node, i) => {
      if (i === first || dice.chance(share)) this.nodes[i] = { ...node, root: true };
    });
  }

  private open(): number[] {
    return [...this.nodes.keys()].filter((node) => !this.closed[node]);
  }

  private addNode(list: List, mark: HostMark, root: boolean): number {
    return this.nodes.push({ id: this.nodes.length, list, mark, root }) - 1;
  }

  private addEdge(source: number, target: number, list: List, mark: HostMark): void {
    this.edges.push({ id: this.edges.length, source, target, list, mark });
  }
}
