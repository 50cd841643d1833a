// An assignment is a set of demands that together suffice, mostly on variables. A sum of 20 variables can be even in half a
// million ways, so the alternatives are kept as a decision diagram: that one has two nodes for each variable.
import { EunifyError, type Context, type Term } from "@eunify/core";
import { meet, satisfies, type Demand } from "./demand.js";

/** Alternative assignments, none of which implies another. Each is a path from here to `ALWAYS`. */
export interface Choices {
  readonly id: number;
  /** The term that the edges make their demands on. Levels rise along a path. */
  readonly term: Term | undefined;
  readonly level: number;
  /** No two have the same demand, and none leads to `NEVER`. */
  readonly edges: readonly Edge[];
}

export interface Edge {
  readonly demand: Demand;
  readonly rest: Choices;
}

const BOTTOM = 0x3fffffff;
/** No table is larger, so that all fit in the heap. */
const MOST_NODES = 2 ** 22;
export const NEVER: Choices = { id: 0, term: undefined, level: BOTTOM, edges: [] };
export const ALWAYS: Choices = { id: 1, term: undefined, level: BOTTOM, edges: [] };

/** A computation yields those that it depends on, and is sent their results. So it needs no call stack. */
export type Computation = Generator<Pending, Choices, Choices>;
export type Pending = Choices | Computation;

export function evaluate(pending: Pending, context: Context): Choices {
  const stack: Computation[] = [];
  let result = NEVER;
  for (let next = pending; ;) {
    if ("edges" in next) result = next;
    else stack.push(next);
    if (stack.length === 0) return result;
    context.tick();
    const step = stack[stack.length - 1].next(result);
    if (step.done === true) stack.pop();
    next = step.value;
  }
}

/** The lattice operations on choices. Each is done once for a pair of nodes. */
export class Diagrams {
  private nodes = 2;
  private readonly levels = new Map<Term, number>();
  private readonly unions = new Map<number, Choices>();
  private readonly products = new Map<number, Choices>();
  private readonly differences = new Map<number, Choices>();

  constructor(private readonly context: Context) {}

  /** One of `demands` on `term`. None of them may satisfy another. A new term goes below all others. */
  oneOf(term: Term, demands: readonly Demand[]): Choices {
    const level = this.levels.get(term) ?? this.levels.size;
    this.levels.set(term, level);
    const edges = demands.map((demand) => ({ demand, rest: ALWAYS }));
    return this.node({ term, level }, edges);
  }

  either(a: Choices, b: Choices): Pending {
    if (a === b || a === ALWAYS || b === NEVER) return a;
    if (b === ALWAYS || a === NEVER) return b;
    return this.unions.get(keyOf(a, b)) ?? this.unite(a, b);
  }

  both(a: Choices, b: Choices): Pending {
    if (a === b || a === NEVER || b === ALWAYS) return a;
    if (b === NEVER || a === ALWAYS) return b;
    return this.products.get(keyOf(a, b)) ?? this.multiply(a, b);
  }

  /** Those assignments of `a` that imply none of `b`. */
  private without(a: Choices, b: Choices): Pending {
    if (a === b || b === ALWAYS) return NEVER;
    if (a === NEVER || a === ALWAYS || b === NEVER) return a;
    return this.differences.get(keyOf(a, b)) ?? this.subtract(a, b);
  }

  private *unite(a: Choices, b: Choices): Computation {
    const top = a.level < b.level ? a : b;
    return remember(this.unions, a, b, yield this.merge(top, [...edgesAt(top, a), ...edgesAt(top, b)]));
  }

  private *multiply(a: Choices, b: Choices): Computation {
    const top = a.level < b.level ? a : b;
    const edges: Edge[] = [];
    for (const first of edgesAt(top, a)) {
      for (const second of edgesAt(top, b)) {
        const demands = meet(top.term as Term, first.demand, second.demand, this.context);
        const rest = demands.length === 0 ? NEVER : yield this.both(first.rest, second.rest);
        if (rest !== NEVER) for (const demand of demands) edges.push({ demand, rest });
      }
    }
    return remember(this.products, a, b, yield this.merge(top, edges));
  }

  private *subtract(a: Choices, b: Choices): Computation {
    const top = a.level < b.level ? a : b;
    const edges: Edge[] = [];
    let isSame = true;
    for (const edge of edgesAt(top, a)) {
      let { rest } = edge;
      for (const other of edgesAt(top, b))
        if (satisfies(edge.demand, other.demand)) rest = yield this.without(rest, other.rest);
      if (rest !== NEVER) edges.push({ demand: edge.demand, rest });
      isSame &&= rest === edge.rest;
    }
    return remember(this.differences, a, b, isSame ? a : this.node(top, edges));
  }

  /** The node for edges whose demands may repeat, or satisfy each other. */
  private merge(top: Choices, edges: Edge[]): Pending {
    const overlaps = edges.some((a, i) => edges.some((b, j) => i !== j && satisfies(a.demand, b.demand)));
    return overlaps ? this.untangle(top, edges) : this.node(top, edges);
  }

  private *untangle(top: Choices, edges: readonly Edge[]): Computation {
    const distinct: Edge[] = [];
    for (const { demand, rest } of edges) {
      const i = distinct.findIndex((each) => satisfies(demand, each.demand) && satisfies(each.demand, demand));
      if (i < 0) distinct.push({ demand, rest });
      else distinct[i] = { demand, rest: yield this.either(distinct[i].rest, rest) };
    }
    const kept: Edge[] = [];
    for (const edge of distinct) {
      let { rest } = edge;
      for (const weaker of distinct)
        if (weaker !== edge && satisfies(edge.demand, weaker.demand)) rest = yield this.without(rest, weaker.rest);
      if (rest !== NEVER) kept.push({ demand: edge.demand, rest });
    }
    return this.node(top, kept);
  }

  private node({ term, level }: Pick<Choices, "term" | "level">, edges: readonly Edge[]): Choices {
    if (edges.length === 0) return NEVER;
    if (edges.length === 1 && edges[0].demand === undefined) return edges[0].rest;
    if (this.nodes === MOST_NODES) throw tooLarge();
    return { id: this.nodes++, term, level, edges };
  }
}

function tooLarge(): EunifyError {
  return new EunifyError(
    "limit",
    "the ways to give sorts to the variables take more than the limit of 4,194,304 nodes",
  );
}

function remember(table: Map<number, Choices>, a: Choices, b: Choices, result: Choices): Choices {
  if (table.set(keyOf(a, b), result).size === MOST_NODES) throw tooLarge();
  return result;
}

function keyOf(a: Choices, b: Choices): number {
  return a.id * MOST_NODES + b.id;
}

/** The edges of `node`, seen from the level of `top`. */
function edgesAt(top: Choices, node: Choices): readonly Edge[] {
  return node.level === top.level ? node.edges : [{ demand: undefined, rest: node }];
}

/** The nodes that make a demand. */
export function nodesOf(choices: Choices): Set<Choices> {
  const nodes = new Set(choices.edges.length > 0 ? [choices] : []);
  for (const { edges } of nodes) for (const { rest } of edges) if (rest !== ALWAYS) nodes.add(rest);
  return nodes;
}
