import { isSubsort, isVariable, variable, variablesOf, type Sort, type Term } from "@eunify/core";
import type { Peak } from "../../overlaps/peak.js";
import { readsIn } from "../../overlaps/side.js";
import { literalsOf, MARKS, subterms, type Mark } from "../../vocabulary.js";
import type { Edge, Node, Question, SymbolicGraph } from "./graph.js";
import type { Labels } from "./labels.js";
import type { Match, Schema } from "./schema.js";

/** Some of the host graphs around an overlay: those that fit `graph` and meet `conditions`. */
export interface Case {
  readonly graph: SymbolicGraph;
  readonly matches: readonly Match[];
  readonly conditions: readonly Term[];
  /** The answers that have led here: conditions, values of variables, and words. */
  readonly assumptions: readonly (Term | readonly [variable: Term, value: Term] | string)[];
  /** The names that a new variable must not have. */
  readonly names: ReadonlySet<string>;
}

type Taken = { readonly from: Case } & (
  { readonly question: Question } | { readonly results: readonly SymbolicGraph[] }
);

/** Makes cases, and splits them. The parts of a split leave out no host graph of the whole. */
export class Cases {
  constructor(
    private readonly labels: Labels,
    private readonly reflectRoots: boolean,
  ) {}

  /** Without the conditions that read the graph: `Schema` gives those in terms of the context. */
  whole({ nodes, edges, matches, constraints }: Omit<Peak, "pair">, schemata: readonly Schema[]): Case {
    const { labels } = this;
    const item = (kind: string, { id, label, mark }: Peak["nodes" | "edges"][number], origin: number) => {
      const candidates = MARKS.filter((each) => each !== "any" && (each !== "dashed" || kind === "edge"));
      return {
        id,
        origin,
        label: labels.normal(label),
        mark: mark === "any" ? { owner: `${kind} ${id}`, candidates } : mark,
      };
    };
    const graph = {
      nodes: nodes.map((node, i) => ({
        ...item("node", node, i),
        root: node.root || (this.reflectRoots ? false : undefined),
        open: node.persistent,
      })),
      edges: edges.map((edge, i) => {
        const { source, target, bidirectional } = edge;
        return { ...item("edge", edge, i), source, target, eitherWay: bidirectional && source !== target };
      }),
    };
    const conditions = constraints.flatMap((each) =>
      each.kind === "equal" && readsIn(labels.vocabulary, [each.left]).length === 0 ? [labels.normal(each.left)] : [],
    );
    const terms = [...matches.flatMap(({ values }) => values), ...schemata.flatMap(({ variables }) => variables)];
    return {
      graph,
      matches: matches.map(({ items, values }, step) => ({
        items,
        values: new Map(values.map((value, i) => [schemata[step].variables[i], labels.normal(value)])),
      })),
      conditions,
      assumptions: [],
      names: new Set(variablesOf(terms).map(({ value }) => String(value))),
    };
  }

  /** Takes each rule's step from a case, which then has their conditions too. It may have to be split first. */
  take(given: Case, schemata: readonly Schema[]): Taken {
    const questions: Question[] = [];
    const ask = (question: Question): void => void questions.push(question);
    const own = schemata.map((schema, i) => schema.condition(given.graph, given.matches[i], ask));
    if (questions.length > 0) return { from: given, question: questions[0] };
    const from = this.solved({ ...given, conditions: [...given.conditions, ...own] });
    const results = schemata.map((schema, i) => schema.apply(from.graph, from.matches[i], ask));
    return questions.length > 0 ? { from, question: questions[0] } : { from, results };
  }

  /** The part that assumes least comes first, as it is the likeliest to have no join. */
  split(whole: Case, question: Question): Case[] {
    const { labels } = this;
    const { nodes, edges } = whole.graph;
    const variant = (assumption: string, graph: Partial<SymbolicGraph>): Case => ({
      ...whole,
      graph: { nodes, edges, ...graph },
      assumptions: [...whole.assumptions, assumption],
    });
    switch (question.kind) {
      case "condition":
        return [labels.build(labels.vocabulary.not, [question.predicate]), question.predicate].map((condition) => ({
          ...whole,
          conditions: [...whole.conditions, condition],
          assumptions: [...whole.assumptions, condition],
        }));
      case "shape": {
        const open = question.variable;
        const sequence = labels.isOpen(labels.lists, open) ? labels.lists : labels.strings;
        const names = new Set(whole.names);
        const parts = [
          this.fresh(names, open, question.end, sequence.element),
          this.fresh(names, open, "rest", open.sort),
        ];
        const longer = labels.joined(sequence, question.end === "first" ? parts : parts.reverse());
        return [longer, sequence.unit].map((value) =>
          this.bind({ ...whole, names, assumptions: [...whole.assumptions, [open, value]] }, open, value),
        );
      }
      case "mark": {
        const { unknown, mark } = question;
        const others = unknown.candidates.filter((each) => each !== mark);
        return [others, [mark]].map((candidates: readonly Mark[], is) => {
          const known = candidates.length === 1 ? candidates[0] : { owner: unknown.owner, candidates };
          const marked = <T extends Node | Edge>(item: T): T =>
            item.mark === unknown ? { ...item, mark: known } : item;
          return variant(`${unknown.owner} is ${is ? "" : "not "}${mark}`, {
            nodes: nodes.map(marked),
            edges: edges.map(marked),
          });
        });
      }
      case "root": {
        const node = nodes[question.origin];
        return [false, true].map((root) =>
          variant(`node ${node.id} is ${root ? "" : "not "}a root`, {
            nodes: nodes.with(node.origin, { ...node, root }),
          }),
        );
      }
      case "direction": {
        const edge = edges[question.origin];
        return [edge.source, edge.target].map((source) => {
          const target = source === edge.source ? edge.target : edge.source;
          return variant(`edge ${edge.id} points from ${nodes[source].id} to ${nodes[target].id}`, {
            edges: edges.with(edge.origin, { ...edge, source, target, eitherWay: false }),
          });
        });
      }
    }
  }

  /** The same host graphs, with each condition that gives a variable a value or a type put into the labels. */
  private solved(start: Case): Case {
    for (let current = start; ;) {
      const conditions = [...new Set(this.conjuncts(current.conditions))];
      const names = new Set(current.names);
      let solution: readonly [Term, Term] | undefined;
      for (const condition of conditions) solution ??= this.solutionOf(condition, names);
      current = { ...current, conditions, names };
      if (solution === undefined) return current;
      current = this.bind(current, ...solution);
    }
  }

  private conjuncts(conditions: readonly Term[]): Term[] {
    const { labels } = this;
    return literalsOf(labels.vocabulary, conditions)
      .map(({ atom, holds }) => (holds ? atom : labels.build(labels.vocabulary.not, [atom])))
      .filter((each) => each !== labels.true);
  }

  private solutionOf({ op, args }: Term, names: Set<string>): readonly [Term, Term] | undefined {
    const { typeTests, equals, not, signature } = this.labels.vocabulary;
    if (typeTests.get(op.name) === op && isVariable(args[0])) {
      return [args[0], this.fresh(names, args[0], op.name, signature.sorts.get(op.name))];
    }
    const denied = op === not && typeTests.get(args[0].op.name) === args[0].op ? args[0] : undefined;
    const other = { int: "string", string: "int" }[denied?.op.name ?? ""];
    if (other !== undefined && denied?.args[0].sort === this.labels.lists.element) {
      return [denied.args[0], this.fresh(names, denied.args[0], other, signature.sorts.get(other))];
    }
    if (op !== equals) return undefined;
    for (const [each, value] of [args.toReversed(), args]) {
      if (!isVariable(each) || !isSubsort(value.sort, each.sort)) continue;
      if (!variablesOf([value]).includes(each)) return [each, value];
      if (value.sort !== each.sort) return [each, this.fresh(names, each, value.sort.name, value.sort)];
      const multiple = this.multiple(each, value, names);
      if (multiple !== undefined) return [each, multiple];
    }
    return undefined;
  }

  /** GP 2 has no remainder, so `n = n / m * m` is its way to say that n is `m * k` for some k. */
  private multiple(each: Term, value: Term, names: Set<string>): Term | undefined {
    const { labels } = this;
    const { divide, multiply, int } = labels.vocabulary;
    for (const part of subterms([value], ({ op, args }) => op === divide && args[0] === each)) {
      const divisor = part.args[1];
      if (divisor.ground || variablesOf([divisor]).includes(each)) continue;
      if (labels.build(multiply, [divisor, part]) !== value) continue;
      return labels.build(multiply, [divisor, this.fresh(names, each, "times", int)]);
    }
    return undefined;
  }

  private bind(whole: Case, bound: Term, value: Term): Case {
    const put = (term: Term): Term => this.labels.normal(term, (each) => (each === bound ? value : undefined));
    const { nodes, edges } = whole.graph;
    return {
      ...whole,
      graph: {
        nodes: nodes.map((node) => ({ ...node, label: put(node.label) })),
        edges: edges.map((edge) => ({ ...edge, label: put(edge.label) })),
      },
      matches: whole.matches.map(({ items, values }) => ({
        items,
        values: new Map([...values].map(([each, term]) => [each, put(term)])),
      })),
      conditions: whole.conditions.map(put),
    };
  }

  private fresh(names: Set<string>, owner: Term, role: string, sort: Sort): Term {
    const stem = `${String(owner.value).replace(/_rest\d*$/, "")}_${role}`;
    let name = stem;
    for (let count = 2; names.has(name); count++) name = stem + count;
    names.add(name);
    return this.labels.normal(variable(name, sort));
  }
}
