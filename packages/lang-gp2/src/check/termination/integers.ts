import type { Term } from "@eunify/core";
import { sizeOf } from "../../meanings.js";
import type { Labels } from "../symbolic/labels.js";
import { furtherEdges } from "../symbolic/schema.js";
import type { Classes, ItemClass } from "./classes.js";
import { FAR, placesOf, type Place, type Quantity, type Transition } from "./transitions.js";

/** An index into a label, negative from its end, or one of its sizes. */
type Position = number | "atoms" | "length";

/** The integers at one position in the labels of one class of items. */
interface Slot {
  readonly of: ItemClass;
  readonly position: Position;
}

/** What a step does to the integers of a slot. `gained` is undefined if the step may bring in one that is not known. */
interface Exchange {
  readonly had: readonly Term[];
  readonly lost: readonly Term[];
  readonly gained: readonly Term[] | undefined;
}

/** Integers of which the furthest may be a bound for others. */
type Pool = (transition: Transition) => Omit<Exchange, "lost">;

const MOST_SLOTS = 48;

/**
 * Integers that move towards a bound, compared as multisets: a step may replace one by any number that are nearer to it.
 * The bound is a constant, or the furthest integer of a pool in which none of `transitions` writes one that is further.
 */
export class Integers {
  private readonly slots: readonly Slot[];

  constructor(
    private readonly labels: Labels,
    private readonly classes: Classes,
    private readonly transitions: readonly Transition[],
  ) {
    const indices = new Set<number>();
    for (const { item } of transitions.flatMap(({ before }) => placesOf(before))) {
      const parts = labels.partsOf(labels.lists, item.label);
      parts.forEach(({ sort }, i) => sort === labels.vocabulary.int && indices.add(i - parts.length).add(i));
    }
    const positions: Position[] = [...indices].sort((a, b) => Math.max(a, ~a) - Math.max(b, ~b) || a - b);
    positions.push("atoms", "length");
    const plain = classes.plain(transitions);
    this.slots = positions.flatMap((position) => plain.map((of) => ({ of, position }))).slice(0, MOST_SLOTS);
  }

  *quantities(): Iterable<Quantity> {
    const pools = [
      ...this.slots.map((slot) => (each: Transition) => this.exchange(slot, each)),
      this.anywhere.bind(this),
    ];
    const floors = new Map([1n, -1n].map((sign) => [sign, pools.filter((pool) => this.keepsBound(pool, sign))]));
    for (const slot of this.slots) {
      const name = this.describe(slot);
      for (const [sign, bounds] of floors) {
        yield {
          name: sign > 0n ? `${name}, which have a lower bound` : `the distance of ${name} from an upper bound`,
          growth: (transition) => this.growth(slot, sign, bounds, transition),
        };
      }
    }
  }

  private growth(slot: Slot, sign: bigint, bounds: readonly Pool[], transition: Transition): number {
    const { labels } = this;
    const { lost, gained } = this.exchange(slot, transition);
    if (gained === undefined) return Infinity;
    if (gained.length === 0) return lost.length > 0 ? -1 : 0;
    const below = (a: Term, b: Term, gap: bigint): boolean => this.isBelow(transition, sign, a, b, gap);
    const isBounded = (value: Term): boolean =>
      [labels.integer(0), ...bounds.flatMap((pool) => pool(transition).had), ...this.degrees(transition)].some(
        (bound) => below(bound, value, -FAR),
      );
    const spent = lost.filter((old) => gained.some((value) => below(value, old, 1n)) && isBounded(old));
    const unspent = lost.filter((old) => !spent.includes(old));
    for (const value of gained) {
      if (spent.some((old) => below(value, old, 1n))) continue;
      const at = unspent.findIndex((old) => below(value, old, 0n));
      if (at < 0) return Infinity;
      unspent.splice(at, 1);
    }
    return spent.length > 0 || unspent.length > 0 ? -1 : 0;
  }

  private keepsBound(pool: Pool, sign: bigint): boolean {
    return this.transitions.every((transition) => {
      const { had, gained } = pool(transition);
      const isWithin = (value: Term): boolean =>
        had.some((old) => this.isBelow(transition, sign, old, value, 0n)) ||
        this.isBelow(transition, sign, this.labels.integer(0), value, -FAR);
      return gained?.every(isWithin) ?? false;
    });
  }

  /** All integers in labels. A variable stands for what was there, so only what a step calculates is new. */
  private anywhere({ before, after }: Transition): ReturnType<Pool> {
    const { lists, vocabulary } = this.labels;
    const [had, has] = [before, after].map((graph) =>
      placesOf(graph)
        .flatMap(({ item }) => this.labels.partsOf(lists, item.label))
        .filter(({ sort }) => sort === vocabulary.int),
    );
    return { had, gained: has.filter((each) => !had.includes(each)) };
  }

  /** They are bounds while no step adds to the number of edges. */
  private degrees({ before }: Transition): Term[] {
    const { labels } = this;
    if (this.transitions.some((each) => each.after.edges.length > each.before.edges.length)) return [];
    const { indeg, outdeg } = labels.vocabulary;
    return before.nodes.flatMap((node) => [indeg, outdeg].map((op) => furtherEdges(labels, node, op)));
  }

  /** Whether `a + gap <= b` follows; with a negative sign, `a - gap >= b`. */
  private isBelow({ knowledge }: Transition, sign: bigint, a: Term, b: Term, gap: bigint): boolean {
    const { labels } = this;
    const { add, atMost } = labels.vocabulary;
    const [low, high] = sign > 0n ? [a, b] : [b, a];
    return knowledge.proves(labels.build(atMost, [labels.build(add, [low, labels.integer(gap)]), high]));
  }

  private exchange({ of, position }: Slot, { changes, knowledge }: Transition): Exchange {
    const had: Term[] = [];
    const lost: Term[] = [];
    const written: Term[] = [];
    for (const change of changes) {
      const { before, after } = change;
      const [old, value] = [before, after].map((place) => place && this.valueAt(position, place));
      const [was, is] = [before, after].map((place) => (place ? this.classes.has(of, place, knowledge) : "no"));
      if (old && was === "yes") had.push(old);
      if (old === value && this.classes.isUnaffected(of, change)) continue;
      if (old && was === "yes") lost.push(old);
      if (value && is !== "no") written.push(value);
    }
    const gained = written.filter((value) => !lost.includes(value) || !lost.splice(lost.indexOf(value), 1));
    const isKnown = ({ sort }: Term): boolean => sort === this.labels.vocabulary.int;
    return { had: had.filter(isKnown), lost: lost.filter(isKnown), gained: gained.every(isKnown) ? gained : undefined };
  }

  /** An integer; or undefined if there surely is none; or else a term on which it depends what stands there. */
  private valueAt(position: Position, { item: { label } }: Place): Term | undefined {
    const { labels } = this;
    const { vocabulary, lists } = labels;
    if (position === "atoms") return labels.normal(sizeOf(vocabulary, label, "atoms"));
    if (position === "length") return labels.build(vocabulary.listLength, [label]);
    const parts = labels.partsOf(lists, label);
    const passed = position < 0 ? parts.slice(position) : parts.slice(0, position + 1);
    if (passed.some((part) => labels.isOpen(lists, part))) return label;
    const part = parts.at(position);
    return part && labels.hasType(part, vocabulary.int) !== labels.false ? part : undefined;
  }

  private describe({ of, position }: Slot): string {
    const where = `the labels of ${this.classes.describe(of)}`;
    if (typeof position === "string")
      return `the ${position === "atoms" ? "numbers of atoms in" : "lengths of"} ${where}`;
    if (position === 0 || position === -1) return `the integers that ${position === 0 ? "start" : "end"} ${where}`;
    return `the integers at place ${position < 0 ? `${-position} from the end` : position + 1} of ${where}`;
  }
}
