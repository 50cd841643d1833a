import type { Term } from "@eunify/core";
import { NONE, type RuleEdge, type RuleNode } from "../rule.js";
import type { Mark } from "../vocabulary.js";
import type { RulePair, Step } from "./rule-pair.js";
import { changes } from "./side.js";
import type { Assignment } from "./systems.js";
import { View, type Label, type ViewGraph } from "./views.js";

/** Two left graphs glued together under one unifier, and what each rule makes of that graph. */
export class Overlay {
  private glued: ViewGraph | undefined = undefined;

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
    return ([0, 1] as const).some((step) => {
      const index = this.indexIn(step, slot);
      return index !== NONE && this.pair.sides[step].effects[index].deletes;
    });
  }

  label(slot: number): Label {
    return this.pair.label(slot, this.assignment, this.partners);
  }

  instance(term: Term): Term {
    return this.pair.instance(term, this.assignment, this.partners);
  }

  /** The overlay after one step. What the step leaves alone has the same view in both. */
  result(step: Step): ViewGraph {
    const { right, origin } = this.pair.sides[step];
    const start = this.pair.rightStart[step];
    const nodes = this.survivors(step, this.graph.nodes);
    const edges = this.survivors(step, this.graph.edges);
    for (let j = 0; j < right.length; j++) {
      if (origin[j] !== NONE) continue;
      const item = right[j];
      const label = this.label(start + j);
      if (item.kind === "node") nodes.push(this.view(start + j, label, item.mark, item.root, NONE, NONE));
      else {
        const source = origin[item.source] === NONE ? start + item.source : this.slot(step, origin[item.source]);
        const target = origin[item.target] === NONE ? start + item.target : this.slot(step, origin[item.target]);
        edges.push(this.view(start + j, label, this.createdMark(step, j), false, source, target));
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

  private glue(): ViewGraph {
    const { items, leftStart } = this.pair;
    const nodes: View[] = [];
    const edges: View[] = [];
    for (let slot = 0; slot < leftStart[2]; slot++) {
      const partner = this.partners[slot];
      if (partner !== NONE && partner < slot) continue;
      const item = items[slot];
      const other = partner === NONE ? item : items[partner];
      const mark = item.mark === "any" ? other.mark : item.mark;
      if (item.kind === "node") {
        nodes.push(this.view(slot, this.label(slot), mark, item.root || (other as RuleNode).root, NONE, NONE));
        continue;
      }
      const directing = item.bidirectional && !(other as RuleEdge).bidirectional ? partner : slot;
      const { source, target, bidirectional } = items[directing] as RuleEdge;
      const step = directing < leftStart[1] ? 0 : 1;
      edges.push(
        this.view(slot, this.label(slot), mark, bidirectional, this.slot(step, source), this.slot(step, target)),
      );
    }
    return { nodes, edges };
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
        kept.push(this.view(view.slot, label, mark ?? view.mark, root ?? view.flag, view.source, view.target));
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

  private view(slot: number, label: Label, mark: Mark, flag: boolean, source: number, target: number): View {
    const { items } = this.pair;
    const key = source === NONE ? slot : source * items.length + target;
    let views = label.views.get(key);
    if (views === undefined) label.views.set(key, (views = []));
    for (const view of views) if (view.slot === slot && view.mark === mark && view.flag === flag) return view;
    const ends = source === NONE ? [] : [items[source].name, items[target].name];
    views.push(new View(slot, items[slot].name, label, mark, flag, source, target, ends));
    return views[views.length - 1];
  }
}
