import type { Term } from "@eunify/core";
import { NONE, type RuleItem } from "../rule.js";
import type { Analysis } from "./analysis.js";
import { expandLengths } from "./lengths.js";
import { readsIn, renameNodes, type Side } from "./side.js";
import { instantiate, Systems, type Assignment } from "./systems.js";
import { Memo, type Unifiers } from "./unifiers.js";
import { Label } from "./views.js";

/** Which of the two rule applications: that of the first rule, or that of the second. */
export type Step = 0 | 1;

/** Whether two rules are in one rule set `{r1, r2}`, or else are called in the body of one loop. */
export type Competition = "set" | "loop" | "none";

/** A label of either rule, with the forms that unifiers have given it so far. */
interface Template {
  readonly term: Term;
  readonly groups: readonly number[];
  readonly readsDegrees: boolean;
  readonly forms: Memo<number | string, Label>;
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
  private readonly templates: (Template | undefined)[];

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
    this.templates = this.items.map(() => undefined);
  }

  /** The label in `slot` under a unifier. `partners` is that of the overlay, which names the nodes of `indeg`. */
  label(slot: number, assignment: Assignment, partners: readonly number[]): Label {
    const { term, groups, readsDegrees, forms } = (this.templates[slot] ??= this.template(slot));
    let key: number | string = groups.length === 0 ? 0 : assignment[groups[0]].id;
    if (groups.length > 1) key = groups.map((group) => assignment[group].id).join();
    if (readsDegrees) key = `${key} ${partners.join()}`;
    const known = forms.get(key);
    if (known !== undefined) return known;
    const value = this.analysis.normalize(this.instance(term, assignment, partners));
    return forms.remember(key, new Label(value, this.analysis.print(value)));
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
    return { term, groups: this.systems.groupsOf([term]), readsDegrees, forms: new Memo() };
  }
}
