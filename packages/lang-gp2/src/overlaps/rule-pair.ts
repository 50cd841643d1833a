import type { Term } from "@eunify/core";
import { NONE, type RuleItem } from "../rule.js";
import type { Mark } from "../vocabulary.js";
import { expandLengths } from "../meanings.js";
import type { Analysis } from "./analysis.js";
import { Memo } from "./memo.js";
import { readsIn, renameNodes, type Side } from "./side.js";
import { instantiate, keyOf, Systems, type Assignment } from "./systems.js";
import type { Unifiers } from "./unifiers.js";
import { Label, View } from "./views.js";

/** Which of the two rule applications: that of the first rule, or that of the second. */
export type Step = 0 | 1;
export const STEPS: readonly Step[] = [0, 1];

/** Whether two rules are in one rule set `{r1, r2}`, or else are called in the body of one loop. */
export type Competition = "set" | "loop" | "none";

/** A label of either rule, with the forms that unifiers have given it so far. */
interface Template {
  readonly term: Term;
  readonly groups: readonly number[];
  readonly readsDegrees: boolean;
  readonly forms: Memo<number | string, Label>;
  /** The form asked for last. One overlay differs little from the next. */
  latest: { readonly key: number | string; readonly label: Label } | undefined;
}

/**
 * Two rules, with a slot for each of their items: the first's left items, the second's, then the right items of each.
 * In an overlay, two items that are glued together are known by the slot of the first.
 */
export class RulePair {
  readonly items: readonly RuleItem[];
  /** The slots at which each side's left items start, and then the number of all left items. */
  readonly leftStart: readonly [number, number, number];
  readonly rightStart: readonly [number, number];
  readonly systems: Systems;
  /** How the JSON of each of their critical pairs starts. */
  readonly heading: string;
  private readonly templates: (Template | undefined)[];
  private readonly latestViews: (View | undefined)[];

  constructor(
    readonly analysis: Analysis,
    unifiers: Unifiers,
    readonly sides: readonly [Side, Side],
    readonly competes: Competition,
  ) {
    const [first, second] = sides;
    const left = [...first.left, ...second.left];
    this.items = [...left, ...first.right, ...second.right];
    this.leftStart = [0, first.left.length, left.length];
    this.rightStart = [left.length, left.length + first.right.length];
    this.systems = new Systems(
      unifiers,
      left.map(({ label }) => label),
    );
    const [rules, lines] = [sides.map(({ rule }) => rule.name), sides.map(({ rule }) => rule.line)];
    this.heading = JSON.stringify({ rules, lines, competes, bindings: {} }).slice(0, -2);
    this.templates = this.items.map(() => undefined);
    this.latestViews = this.items.map(() => undefined);
  }

  /** The label in `slot` under a unifier. `partners` is that of the overlay, which names the nodes of `indeg`. */
  label(slot: number, assignment: Assignment, partners: readonly number[]): Label {
    const template = (this.templates[slot] ??= this.template(slot));
    const { groups, latest } = template;
    let key: number | string = groups.length === 0 ? 0 : assignment[groups[0]].id;
    if (groups.length > 1) key = keyOf(groups, assignment);
    if (template.readsDegrees) key = `${key} ${partners.join()}`;
    if (latest?.key === key) return latest.label;
    let label = template.forms.get(key);
    if (label === undefined) {
      const value = this.analysis.normalize(this.instance(template.term, assignment, partners));
      label = template.forms.remember(key, new Label(value, this.analysis.print(value)));
    }
    template.latest = { key, label };
    return label;
  }

  /** The one view with these parts. */
  view(slot: number, label: Label, mark: Mark, flag: boolean, source: number, target: number): View {
    const latest = this.latestViews[slot];
    if (
      latest?.label === label &&
      latest.source === source &&
      latest.target === target &&
      latest.mark === mark &&
      latest.flag === flag
    )
      return latest;
    const { items } = this;
    const key = source === NONE ? slot : source * items.length + target;
    let views = label.views.get(key);
    if (views === undefined) label.views.set(key, (views = []));
    for (const view of views) {
      if (view.slot === slot && view.mark === mark && view.flag === flag) return (this.latestViews[slot] = view);
    }
    const ends = source === NONE ? [] : [items[source].name, items[target].name];
    const view = new View(slot, items[slot].name, label, mark, flag, source, target, ends);
    views.push(view);
    return (this.latestViews[slot] = view);
  }

  /** An expression of either rule in the terms of an overlay. */
  instance(term: Term, assignment: Assignment, partners: readonly number[]): Term {
    const { vocabulary } = this.analysis;
    const glued = new Map<string, string>();
    this.sides[0].incident.forEach((_, node) => {
      if (partners[node] !== NONE) glued.set(this.items[partners[node]].name, this.items[node].name);
    });
    return expandLengths(
      vocabulary,
      renameNodes(vocabulary, instantiate(assignment, term), (id) => glued.get(id) ?? id),
    );
  }

  private template(slot: number): Template {
    const term = this.items[slot].label;
    const readsDegrees = readsIn(this.analysis.vocabulary, [term]).length > 0;
    return { term, groups: this.systems.groupsOf([term]), readsDegrees, forms: new Memo(), latest: undefined };
  }
}
