import { NONE, type RuleEdge, type RuleNode } from "../rule.js";
import { marksAgree } from "../vocabulary.js";
import type { RulePair } from "./rule-pair.js";
import { seedsOf, type Seed } from "./seeds.js";
import type { System } from "./systems.js";

const STEPS_PER_PAUSE = 1024;

/**
 * A depth-first search for the ways to glue two left graphs. Each level decides one item of the first graph, an edge
 * right after its ends. A branch is cut as soon as marks or labels clash, an edge would dangle, or no seed of a conflict
 * is left. Both matches are injective because no item has two partners.
 */
export class Gluings {
  /** As in `Overlay`. It changes as the search goes on. */
  readonly partners: number[];
  private readonly split: number;
  /** For each item of the first graph, the slots that it could be glued to, taken alone. */
  private readonly candidates: (readonly number[])[];
  private readonly seeds: Seed[] = [];
  /** The item that each level decides, and the level of each item. */
  private readonly order: number[] = [];
  private readonly levelOf: number[];
  /** For each level, the deleted nodes of the first graph whose edges are then all decided. */
  private readonly closing: number[][];
  /** For each level: the next candidate, and on entering it the system so far and the first seed still possible. */
  private readonly cursors: number[];
  private readonly systems: System[];
  private readonly firstSeeds: number[] = [0];
  /** On entering each level, how many more nodes of the first graph are to be glued, and how many are to be left alone. */
  private readonly toGlue: number[];
  private readonly toLeave: number[];
  private level: number;

  /** With `shared`, it finds only the gluings of just so many nodes. */
  constructor(
    private readonly pair: RulePair,
    shared?: number,
  ) {
    const [first, second] = pair.sides;
    this.split = pair.leftStart[1];
    this.partners = [...first.left, ...second.left].map(() => NONE);
    const fitting: (ReadonlySet<number> | undefined)[] = [];
    const fits = (i: number): ReadonlySet<number> =>
      (fitting[i] ??= new Set(second.left.flatMap((_, j) => (this.mayGlue(i, j) ? [this.split + j] : []))));
    for (const seed of seedsOf(first, second)) {
      pair.analysis.clock.tick();
      const slots = seed.map(([i, j]) => [i, this.split + j] as const);
      if (slots.every(([i, slot]) => fits(i).has(slot))) this.seeds.push(slots);
    }
    this.candidates = this.seeds.length > 0 ? first.left.map((_, i) => [...fits(i)]) : [];
    this.levelOf = first.left.map(() => NONE);
    this.plan();
    this.closing = this.order.map(() => []);
    first.incident.forEach((edges, node) => {
      const last = edges.reduce((latest, edge) => Math.max(latest, this.levelOf[edge]), this.levelOf[node]);
      if (first.effects[node].deletes) this.closing[last].push(node);
    });
    this.cursors = this.order.map(() => 0);
    this.systems = [pair.systems.empty];
    const nodes = first.incident.length;
    this.toGlue = [shared ?? nodes];
    this.toLeave = [nodes - (shared ?? 0)];
    this.level = this.seeds.length > 0 ? 0 : -1;
  }

  /** The label equations of the gluing that was found last. */
  get system(): System {
    return this.systems[this.order.length];
  }

  /** Moves on to the next gluing. It may pause on the way, and is then to be called again. */
  advance(): "found" | "paused" | "done" {
    const { order, partners, cursors } = this;
    for (let steps = 0; this.level >= 0; steps++) {
      if (steps === STEPS_PER_PAUSE) return "paused";
      this.pair.analysis.clock.tick();
      const level = this.level;
      const item = order[level];
      if (partners[item] !== NONE) partners[partners[item]] = NONE;
      partners[item] = NONE;
      const candidates = this.candidates[item];
      let cursor = cursors[level];
      while (cursor < candidates.length && !this.isFree(item, candidates[cursor])) cursor++;
      cursors[level] = cursor + 1;
      if (cursor > candidates.length) this.level--;
      else if (this.decide(level, cursor < candidates.length ? candidates[cursor] : NONE)) {
        if (level === order.length - 1) return "found";
        cursors[++this.level] = 0;
      }
    }
    return "done";
  }

  private mayGlue(i: number, j: number): boolean {
    const [first, second] = this.pair.sides;
    const [a, b] = [first.left[i], second.left[j]];
    this.pair.analysis.clock.tick();
    if (a.kind !== b.kind || !marksAgree(a.mark, b.mark)) return false;
    if (a.kind === "node") {
      if (this.pair.analysis.reflectRoots && a.root !== (b as RuleNode).root) return false;
      const surplus = first.incident[i].length - second.incident[j].length;
      if ((first.effects[i].deletes && surplus < 0) || (second.effects[j].deletes && surplus > 0)) return false;
    }
    return this.pair.systems.mayEqual(i, this.split + j);
  }

  /** Puts the nodes of seeds first, and the neighbours of a deleted node right after it, as these prune the most. */
  private plan(): void {
    const { left, incident, effects } = this.pair.sides[0];
    const { order, levelOf } = this;
    const endsOf = (edge: number): number[] => [(left[edge] as RuleEdge).source, (left[edge] as RuleEdge).target];
    const seeded = this.seeds.flatMap((seed) => seed.map(([i]) => i)).filter((i) => i < incident.length);
    const stack = [...new Set([...seeded, ...incident.keys()])].reverse();
    for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
      if (levelOf[node] !== NONE) continue;
      levelOf[node] = order.push(node) - 1;
      for (const edge of incident[node]) {
        if (endsOf(edge).every((end) => levelOf[end] !== NONE)) levelOf[edge] = order.push(edge) - 1;
        else if (effects[node].deletes) for (const end of endsOf(edge)) stack.push(end);
      }
    }
  }

  /** Whether `slot` has no partner yet and, if it is an edge, has its ends glued to those of `item`. */
  private isFree(item: number, slot: number): boolean {
    const { partners, split } = this;
    if (partners[slot] !== NONE) return false;
    const a = this.pair.items[item];
    if (a.kind === "node") return true;
    const b = this.pair.items[slot] as RuleEdge;
    const source = partners[a.source] - split;
    const target = partners[a.target] - split;
    if (source === b.source && target === b.target) return true;
    return (a.bidirectional || b.bidirectional) && source === b.target && target === b.source;
  }

  /** Glues the item of `level` to `slot`, or to nothing, and says whether the branch is worth following. */
  private decide(level: number, slot: number): boolean {
    const { partners, seeds } = this;
    const item = this.order[level];
    if (slot !== NONE) partners[(partners[item] = slot)] = item;
    if (!this.count(level, item, slot) || this.dangles(level, item)) return false;
    let seed = this.firstSeeds[level];
    while (seed < seeds.length && !this.isPossible(seeds[seed], level)) seed++;
    if (seed === seeds.length) return false;
    const system = slot === NONE ? this.systems[level] : this.pair.systems.equate(this.systems[level], item, slot);
    if (system === undefined) return false;
    this.firstSeeds[level + 1] = seed;
    this.systems[level + 1] = system;
    return true;
  }

  private count(level: number, item: number, slot: number): boolean {
    const { toGlue, toLeave } = this;
    const node = item < this.pair.sides[0].incident.length ? 1 : 0;
    toGlue[level + 1] = toGlue[level] - (slot === NONE ? 0 : node);
    toLeave[level + 1] = toLeave[level] - (slot === NONE ? node : 0);
    return toGlue[level + 1] >= 0 && toLeave[level + 1] >= 0;
  }

  /** A deleted node may have no edge in the overlay that its own rule does not match. */
  private dangles(level: number, item: number): boolean {
    const { partners, split } = this;
    const second = this.pair.sides[1];
    const edge = this.pair.items[item];
    if (
      edge.kind === "edge" &&
      partners[item] === NONE &&
      (this.secondDeletes(edge.source) || this.secondDeletes(edge.target))
    ) {
      return true;
    }
    for (const node of this.closing[level]) {
      if (partners[node] === NONE) continue;
      for (const other of second.incident[partners[node] - split]) if (partners[split + other] === NONE) return true;
    }
    return false;
  }

  private secondDeletes(node: number): boolean {
    const partner = this.partners[node];
    return partner !== NONE && this.pair.sides[1].effects[partner - this.split].deletes;
  }

  private isPossible(seed: Seed, level: number): boolean {
    for (const glue of seed) {
      const decided = this.levelOf[glue[0]] <= level;
      if (this.partners[glue[1]] !== (decided ? glue[0] : NONE)) return false;
    }
    return true;
  }
}
