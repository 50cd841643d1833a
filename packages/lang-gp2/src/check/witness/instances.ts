import type { Decider } from "@eunify/conditions";
import { apply, equal, mapConstraint, TermMap, termsOf, transform, variable, variablesOf } from "@eunify/core";
import type { Constraint, Substitution, Term } from "@eunify/core";
import { asCondition } from "../../notation.js";
import type { Peak } from "../../overlaps/peak.js";
import { readsIn } from "../../overlaps/side.js";
import { compileExpression, valueOf, type Expression, type Slots, type World } from "../../run/evaluate.js";
import type { Host, HostEdge, HostMark, HostNode, List } from "../../run/host.js";
import type { Mark, Vocabulary } from "../../vocabulary.js";
import type { Dice } from "./dice.js";
import type { Values } from "./values.js";

/** What it takes to make overlays concrete. */
export interface Supplies {
  readonly vocabulary: Vocabulary;
  readonly decider: Decider;
  readonly values: Values;
  readonly dice: Dice;
}

const GUESSES = 12;
const MODELS = 8;
const LARGEST_DEGREE = 40;

/** Host graphs that are one overlay, with values that meet its constraints, and with the edges that those ask for. */
export class Instances {
  /** The number of symbols in its labels and constraints. */
  readonly size: number;
  /** The overlay's variables, and then one for each degree that is read. */
  private readonly variables: readonly Term[];
  private readonly degrees: readonly Term[];
  private readonly labels: readonly Expression<List>[];
  private readonly conditions: readonly Expression<boolean>[];
  private readonly edgeTests: readonly { readonly test: Term; readonly list: Expression<List> | undefined }[];
  private readonly constraints: readonly Constraint[];
  private readonly slots: Slots;
  private search: Iterator<Substitution> | undefined;
  private readonly models: (List | undefined)[][] = [];
  private made = 0;

  constructor(
    private readonly supplies: Supplies,
    readonly peak: Peak,
  ) {
    const { vocabulary } = supplies;
    const labels = [...peak.nodes, ...peak.edges].map(({ label }) => label);
    const { constraints } = peak;
    const terms = constraints.flatMap(termsOf);
    this.size = [...labels, ...terms].reduce((sum, { size }) => sum + size, 0);
    const reads = readsIn(vocabulary, terms).filter((read, i, all) => all.findIndex((it) => equal(it, read)) === i);
    this.degrees = reads.filter(({ sort }) => sort === vocabulary.int);
    const standIns = new TermMap<Term>();
    for (const degree of this.degrees) standIns.set(degree, variable(undefined, vocabulary.int));
    this.variables = [...variablesOf([...labels, ...terms]), ...this.degrees.map((each) => standIns.get(each) as Term)];
    const positions = new TermMap<number>();
    this.variables.forEach((each, i) => positions.set(each, i));
    this.slots = {
      variable: (each) => positions.get(each) as number,
      node: (name) => peak.nodes.findIndex(({ id }) => id === name),
    };
    const compile = <T extends List | boolean>(term: Term): Expression<T> =>
      compileExpression(vocabulary, term, this.slots);
    this.labels = labels.map(compile<List>);
    this.conditions = constraints.map((each) => compile(asCondition(vocabulary, each)));
    this.edgeTests = reads
      .filter(({ sort }) => sort !== vocabulary.int)
      .map((test) => ({ test, list: test.args.length > 2 ? compile(test.args[2]) : undefined }));
    const small = this.degrees.map((each): Constraint => {
      const left = apply(vocabulary.atMost, [each, vocabulary.integer(BigInt(LARGEST_DEGREE))]);
      return { kind: "equal", left, right: vocabulary.true };
    });
    const enter = (term: Term): Term | undefined => standIns.get(term);
    this.constraints = [...constraints, ...small].map((each) =>
      mapConstraint(each, (term) => transform([term], { enter })[0]),
    );
  }

  /** The first has different values and marks wherever it can. Undefined if no values were found this time. */
  next(): Host | undefined {
    const { values, dice } = this.supplies;
    const plain = this.made++ === 0;
    const own = this.variables.length - this.degrees.length;
    const guess = (distinct: boolean): List[] => {
      values.reset();
      return this.variables.map(({ sort }, i) =>
        i >= own ? [dice.below(4)] : distinct ? values.distinct(sort.name) : values.any(sort.name),
      );
    };
    const distinct = plain || dice.chance(20);
    let host = this.build(guess(distinct), plain);
    for (let i = 0; host === undefined && !distinct && i < GUESSES; i++) host = this.build(guess(false), false);
    const model = host === undefined ? this.model() : undefined;
    for (let i = 0; host === undefined && i < GUESSES; i++) {
      const filled = guess(distinct && (model !== undefined || i === 0)).map((value, j) => model?.[j] ?? value);
      host = this.build(filled, plain && i === 0);
    }
    return host;
  }

  /** Values for the variables that the constraints speak of. */
  private model(): (List | undefined)[] | undefined {
    const { decider, dice, vocabulary } = this.supplies;
    this.search ??= decider.models(this.constraints, variablesOf(this.constraints.flatMap(termsOf)))[Symbol.iterator]();
    const next = this.models.length < MODELS ? this.search.next() : undefined;
    if (next === undefined || next.done) return this.models.length > 0 ? dice.pick(this.models) : undefined;
    const model = this.variables.map((each) => {
      const value = next.value.get(each);
      return value?.ground ? valueOf(vocabulary, value) : undefined;
    });
    this.models.push(model);
    return model;
  }

  private build(assigned: readonly List[], plain: boolean): Host | undefined {
    const { peak } = this;
    const { dice, values } = this.supplies;
    const nodes: HostNode[] = [];
    const edges: HostEdge[] = [];
    const world: World = { host: { nodes, edges }, items: [...peak.nodes.keys()], values: assigned };
    const lists = this.labels.map((label) => label(world));
    if (lists.includes(undefined)) return undefined;
    const markOf = (mark: Mark, kind: "node" | "edge", i: number): HostMark => {
      if (mark !== "any") return mark;
      const marks = values.marks(kind);
      return plain ? marks[i % marks.length] : dice.pick(marks);
    };
    peak.nodes.forEach(({ mark, root }, id) =>
      nodes.push({ id, list: lists[id] as List, mark: markOf(mark, "node", id), root }),
    );
    const join = (source: number, target: number, list: List, mark: Mark): void => {
      edges.push({ id: edges.length, source, target, list, mark: markOf(mark, "edge", edges.length) });
    };
    peak.edges.forEach(({ source, target, bidirectional, mark }, i) => {
      const [from, to] = bidirectional && !plain && dice.chance(50) ? [target, source] : [source, target];
      join(from, to, lists[nodes.length + i] as List, mark);
    });
    const holds = (): boolean => this.conditions.every((condition) => condition(world));
    if (holds()) return world.host;

    const at = (node: Term): number => this.slots.node(String(node.value));
    for (const { test, list } of this.edgeTests) {
      const [source, target] = [at(test.args[0]), at(test.args[1])];
      if (!peak.nodes[source].persistent || !peak.nodes[target].persistent || dice.chance(50)) continue;
      join(source, target, list?.(world) ?? [], (test.args.at(3)?.value ?? "none") as Mark);
      if (holds()) return world.host;
    }
    this.degrees.forEach(({ op, args }, i) => {
      const node = at(args[0]);
      const end = op === this.supplies.vocabulary.indeg ? "target" : "source";
      const wanted = Math.min(assigned[assigned.length - this.degrees.length + i][0] as number, LARGEST_DEGREE);
      const missing = peak.nodes[node].persistent ? wanted - edges.filter((edge) => edge[end] === node).length : 0;
      if (missing <= 0) return;
      const other = nodes.push({ id: nodes.length, list: values.strange(), mark: "none", root: false }) - 1;
      for (let k = 0; k < missing; k++)
        join(end === "source" ? node : other, end === "source" ? other : node, [], "none");
    });
    return holds() ? world.host : undefined;
  }
}
