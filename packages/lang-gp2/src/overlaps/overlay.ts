import type { Term } from "@eunify/core";
import { NONE, type RuleEdge, type RuleNode } from "../rule.js";
import type { Mark } from "../vocabulary.js";
import { STEPS, type RulePair, type Step } from "./rule-pair.js";
import { changes } from "./side.js";
import type { Assignment } from "./systems.js";
import type { Label, View, ViewGraph } from "./views.js";

/** Two left graphs glued together under one unifier, and what each rule makes of that graph. */
export class Overlay {
  private glued: ViewGraph | undefined = undefined;
  private firstResult: ViewGraph | undefined = undefined;
  private secondResult: ViewGraph | undefined = undefined;

  /** For the slot of each left item, `partners` has the slot of the item that it is glued to, or `NONE`. */
  constructor(
    readonly pair: RulePair,
    readonly partners: readonly number[],
    readonly assignment: Assignment,
  ) {}

  get graph(): ViewGraph {
    return (this.glued ??= this.glue());
  }

  /** The slot by which the overlay knows left item `index` of a side. */
  slot(step: Step, index: number): number {
    const own = this.pair.leftStart[step] + index;
    return step === 1 && this.partners[own] !== NONE ? this.partners[own] : own;
  }

  /** Whether a step deletes this node, so that the host graph has no edge at it but those of the overlay. */
  isClosed(slot: number): boolean {
    return this.deletes(0, slot) || this.deletes(1, slot);
  }

  /** The edges of `graph` at one node, without building the rest. */
  edgesAt(slot: number): View[] {
    const edges: View[] = [];
    for (const step of STEPS) {
      const index = this.indexIn(step, slot);
      if (index === NONE) continue;
      for (const edge of this.pair.sides[step].incident[index]) {
        const own = this.pair.leftStart[step] + edge;
        if (this.slot(step, edge) === own) edges.push(this.viewOf(own));
      }
    }
    return edges;
  }

  label(slot: number): Label {
    return this.pair.label(slot, this.assignment, this.partners);
  }

  instance(term: Term): Term {
    return this.pair.instance(term, this.assignment, this.partners);
  }

  /** The overlay after one step. What the step leaves alone has the same view in both. */
  result(step: Step): ViewGraph {
    return step === 0 ? (this.firstResult ??= this.rewrite(0)) : (this.secondResult ??= this.rewrite(1));
  }

  private rewrite(step: Step): ViewGraph {
    const { right, origin } = this.pair.sides[step];
    const start = this.pair.rightStart[step];
    const nodes = this.survivors(step, this.graph.nodes);
    const edges = this.survivors(step, this.graph.edges);
    for (let j = 0; j < right.length; j++) {
      if (origin[j] !== NONE) continue;
      const item = right[j];
      const label = this.label(start + j);
      if (item.kind === "node") nodes.push(this.pair.view(start + j, label, item.mark, item.root, NONE, NONE));
      else {
        const source = origin[item.source] === NONE ? start + item.source : this.slot(step, origin[item.source]);
        const target = origin[item.target] === NONE ? start + item.target : this.slot(step, origin[item.target]);
        edges.push(this.pair.view(start + j, label, this.createdMark(step, j), false, source, target));
      }
    }
    return { nodes, edges };
  }

  /** The left item of a side that stands in `slot`, or `NONE`. */
  private indexIn(step: Step, slot: number): number {
    const split = this.pair.leftStart[1];
    if (step === 0) return slot < split ? slot : NONE;
    const own = slot < split ? this.partners[slot] : slot;
    return own === NONE ? NONE : own - split;
  }

  private deletes(step: Step, slot: number): boolean {
    const index = this.indexIn(step, slot);
    return index !== NONE && this.pair.sides[step].effects[index].deletes;
  }

  private glue(): ViewGraph {
    const nodes: View[] = [];
    const edges: View[] = [];
    for (let slot = 0; slot < this.partners.length; slot++) {
      if (this.partners[slot] !== NONE && this.partners[slot] < slot) continue;
      const view = this.viewOf(slot);
      (view.source === NONE ? nodes : edges).push(view);
    }
    return { nodes, edges };
  }

  /** Of two items that are glued together, the one that asks more of the host graph decides. */
  private viewOf(slot: number): View {
    const { pair } = this;
    const partner = this.partners[slot];
    const item = pair.items[slot];
    const other = partner === NONE ? item : pair.items[partner];
    const mark = item.mark === "any" ? other.mark : item.mark;
    const label = this.label(slot);
    if (item.kind === "node") return pair.view(slot, label, mark, item.root || (other as RuleNode).root, NONE, NONE);
    const directing = item.bidirectional && !(other as RuleEdge).bidirectional ? partner : slot;
    const { source, target, bidirectional } = pair.items[directing] as RuleEdge;
    const step = directing < pair.leftStart[1] ? 0 : 1;
    return pair.view(slot, label, mark, bidirectional, this.slot(step, source), this.slot(step, target));
  }

  private survivors(step: Step, views: readonly View[]): View[] {
    const { effects, rule } = this.pair.sides[step];
    const kept: View[] = [];
    for (const view of views) {
      const index = this.indexIn(step, view.slot);
      if (index === NONE || !changes(effects[index])) kept.push(view);
      else if (!effects[index].deletes) {
        const { relabels, mark, root } = effects[index];
        const label = relabels ? this.label(this.pair.rightStart[step] + rule.image[index]) : view.label;
        kept.push(this.pair.view(view.slot, label, mark ?? view.mark, root ?? view.flag, view.source, view.target));
      }
    }
    return kept;
  }

  private createdMark(step: Step, index: number): Mark {
    const { right, rule } = this.pair.sides[step];
    if (right[index].mark !== "any") return right[index].mark;
    const slot = this.slot(step, rule.markSource.get(index) as number);
    return (this.graph.edges.find((edge) => edge.slot === slot) as View).mark;
  }
}
