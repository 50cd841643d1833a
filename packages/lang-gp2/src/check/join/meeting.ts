import type { Question, SymbolicGraph } from "../symbolic/graph.js";
import type { Knowledge } from "../symbolic/knowledge.js";
import type { Schema } from "../symbolic/schema.js";
import { attempts, type Setting } from "../symbolic/steps.js";
import type { Isomorphisms } from "./isomorphism.js";

/** The end of a derivation from an overlay. */
export interface Reached {
  readonly graph: SymbolicGraph;
  readonly rule: string;
  readonly before: Reached | undefined;
  /** The number of steps after that of the critical pair. */
  readonly depth: number;
}

interface Side {
  /** In the order in which they were reached. */
  readonly graphs: Reached[];
  readonly keys: Set<string>;
  readonly byShape: Map<string, Reached[]>;
  readonly expanded: Set<Reached>;
}

/** A step is not taken if it makes a graph or a label so much larger than the results of the critical pair. */
const MORE_ITEMS = 24;
const MORE_SYMBOLS = 120;

/** Rewrites both results of a critical pair, by steps that apply in all host graphs of one case, until they meet. */
export class Meeting {
  /** The shortest join so far. */
  join: readonly [Reached, Reached] | undefined;
  /** For each side, whether some join takes one step there at most. */
  readonly short = [false, false];
  /** What would allow more steps, in the order in which it came up. */
  readonly questions: Question[] = [];
  /** A rule that would apply, but that it deletes a node at which the context may have an edge. */
  dangling: { readonly rule: string; readonly node: string } | undefined;
  private readonly sides: readonly Side[];
  private readonly limits: { readonly items: number; readonly symbols: number };
  private skipped = false;

  constructor(
    private readonly setting: Setting,
    private readonly knowledge: Knowledge,
    private readonly isomorphisms: Isomorphisms,
    private readonly rules: readonly Schema[],
    results: readonly Reached[],
  ) {
    this.limits = {
      items: results.reduce((most, { graph }) => Math.max(most, itemsOf(graph)), 0) + MORE_ITEMS,
      symbols: results.reduce((most, { graph }) => Math.max(most, longestLabel(graph)), 0) + MORE_SYMBOLS,
    };
    this.sides = results.map(() => ({ graphs: [], keys: new Set(), byShape: new Map(), expanded: new Set() }));
    results.forEach((result, side) => this.add(side, result));
  }

  /** Whether every graph that either side can reach has been looked at. */
  get exhausted(): boolean {
    return (
      !this.skipped &&
      this.setting.fuel > 0 &&
      this.sides.every(({ graphs, expanded }) => expanded.size === graphs.length)
    );
  }

  graphsOf(side: number): readonly Reached[] {
    return this.sides[side].graphs;
  }

  /** Takes all steps from each of the first `count` graphs of both sides. */
  widen(count: number, isDone: () => boolean): void {
    for (let i = 0; i < count && this.sides.some(({ graphs }) => i < graphs.length); i++) {
      for (const [side, { graphs }] of this.sides.entries())
        if (i < graphs.length && !isDone()) this.expand(side, graphs[i]);
    }
  }

  /** Follows one derivation on each side, which reaches a normal form long before all interleavings are tried. */
  deepen(count: number): void {
    for (const [side, { graphs }] of this.sides.entries()) {
      let next: Reached | undefined = graphs[graphs.length - 1];
      for (let i = 0; i < count && next !== undefined && this.join === undefined; i++) {
        const known: number = graphs.length;
        this.expand(side, next);
        next = graphs
          .slice(known)
          .sort((a, b) => itemsOf(a.graph) - itemsOf(b.graph))
          .at(0);
      }
    }
  }

  private expand(side: number, before: Reached): void {
    const { expanded } = this.sides[side];
    if (expanded.has(before) || this.setting.fuel <= 0) return;
    expanded.add(before);
    for (const schema of this.rules) {
      const rule = schema.name;
      for (const attempt of attempts(this.setting, this.knowledge, schema, before.graph)) {
        if (attempt.kind === "question") this.questions.push(attempt.question);
        else if (attempt.kind === "dangling") this.dangling ??= { rule, node: attempt.node };
        else if (itemsOf(attempt.graph) > this.limits.items || longestLabel(attempt.graph) > this.limits.symbols) {
          this.skipped = true;
        } else this.add(side, { graph: attempt.graph, rule, before, depth: before.depth + 1 });
      }
    }
  }

  private add(side: number, reached: Reached): void {
    const { isomorphisms, short } = this;
    const { graphs, keys, byShape } = this.sides[side];
    const key = isomorphisms.keyOf(reached.graph);
    if (keys.has(key)) return;
    keys.add(key);
    graphs.push(reached);
    const shape = isomorphisms.shapeOf(reached.graph);
    if (byShape.get(shape)?.push(reached) === undefined) byShape.set(shape, [reached]);
    for (const other of this.sides[1 - side].byShape.get(shape) ?? []) {
      const ends = side === 0 ? ([reached, other] as const) : ([other, reached] as const);
      const isNews = this.join === undefined || ends.some(({ depth }, i) => depth <= 1 && !short[i]);
      if (!isNews || !isomorphisms.exists(reached.graph, other.graph)) continue;
      if (this.join === undefined || lengthOf(ends) < lengthOf(this.join)) this.join = ends;
      ends.forEach(({ depth }, i) => (short[i] ||= depth <= 1));
    }
  }
}

function lengthOf([a, b]: readonly [Reached, Reached]): number {
  return a.depth + b.depth;
}

function itemsOf({ nodes, edges }: SymbolicGraph): number {
  return nodes.length + edges.length;
}

function longestLabel({ nodes, edges }: SymbolicGraph): number {
  return [...nodes, ...edges].reduce((most, { label }) => Math.max(most, label.size), 0);
}
