import { apply, equal, renameApart, transform, type Term } from "@eunify/core";
import { edgesOf, NONE, type Rule, type RuleGraph, type RuleItem } from "../rule.js";
import { literalsOf, splitsInSeveralWays, subterms, type Mark, type Vocabulary } from "../vocabulary.js";
import type { Analysis } from "./analysis.js";

/** What a rule does to a left item. A member is undefined where it leaves that alone. */
export interface Effect {
  readonly deletes: boolean;
  readonly relabels: boolean;
  readonly mark: Mark | undefined;
  readonly root: boolean | undefined;
}

/** A use of `edge`, `indeg` or `outdeg`. */
export interface Read {
  readonly kind: "edge" | "indeg" | "outdeg";
  readonly term: Term;
  /** Left nodes. */
  readonly nodes: readonly number[];
  /** The value that an edge test must have for the condition to hold, if that is plain. */
  readonly required: boolean | undefined;
}

/** A rule as the first or the second of a pair, with names that set it apart from any rule in the other place. */
export class Side {
  readonly variables: readonly Term[];
  /** The name of each item is its id in overlays and results. */
  readonly left: RuleGraph;
  readonly right: RuleGraph;
  readonly condition: Term | undefined;
  /** That no divisor is zero. The compiled program has no defined behaviour otherwise, so there is no step. */
  readonly guards: readonly Term[];
  /** For each right item, the left item that it was, or `NONE` if it is created. */
  readonly origin: readonly number[];
  readonly effects: readonly Effect[];
  /** For each left node, the left edges at it. */
  readonly incident: readonly (readonly number[])[];
  readonly reads: readonly Read[];
  /** Whether a left label has two string variables in one string, so that one match may be several steps. */
  readonly isAmbiguous: boolean;

  constructor(
    analysis: Analysis,
    readonly rule: Rule,
    suffix: string,
    withCondition: boolean,
  ) {
    const { vocabulary } = analysis;
    const origin = (this.origin = rule.right.map(() => NONE));
    rule.image.forEach((j, i) => j === NONE || (origin[j] = i));
    const uniqueId = idSource(suffix);
    const leftIds = rule.left.map(uniqueId);
    const nodeIndex = new Map([...rule.nodeByName.values()].map((i) => [leftIds[i], i]));

    const renaming = renameApart(rule.variables, ({ value }) => String(value) + suffix);
    const rename = (term: Term): Term =>
      renameNodes(vocabulary, renaming.apply(term), (name) => leftIds[rule.nodeByName.get(name) as number]);
    const renamed = (item: RuleItem, name: string): RuleItem =>
      withParts(item, name, analysis.normalize(rename(item.label)));
    this.variables = renaming.values;
    this.left = rule.left.map((item, i) => renamed(item, leftIds[i]));
    this.right = rule.right.map((item, j) => renamed(item, origin[j] === NONE ? uniqueId(item) : leftIds[origin[j]]));
    this.condition = rule.condition && withCondition ? rename(rule.condition) : undefined;
    this.effects = this.left.map((item, i) =>
      effectOn(item, rule.image[i] === NONE ? undefined : this.right[rule.image[i]]),
    );

    const incident = (this.incident = this.left.filter(({ kind }) => kind === "node").map((): number[] => []));
    for (const [i, { source, target }] of edgesOf(this.left))
      for (const end of new Set([source, target])) incident[end].push(i);

    this.isAmbiguous = this.left.some(({ label }) => splitsInSeveralWays(vocabulary, label));
    const literals = this.condition ? literalsOf(vocabulary, [this.condition]) : [];
    const required = new Map(literals.map(({ atom, holds }) => [atom, holds]));
    const expressions = [...rule.right.map(({ label }) => rename(label)), ...(this.condition ? [this.condition] : [])];
    this.guards = divisorsIn(vocabulary, expressions)
      .filter(({ value }) => typeof value !== "bigint" || value === 0n)
      .map((divisor) => apply(vocabulary.differs, [divisor, vocabulary.integer(0n)]));
    this.reads = readsIn(vocabulary, expressions).map((term) => ({
      kind: term.op === vocabulary.indeg ? "indeg" : term.op === vocabulary.outdeg ? "outdeg" : "edge",
      term,
      nodes: term.args.flatMap(({ sort, value }) =>
        sort === vocabulary.node ? [nodeIndex.get(String(value)) as number] : [],
      ),
      required: required.get(term),
    }));
  }

  /** The ends of each edge that the rule deletes, changes or creates, as left nodes. A created node is `NONE`. */
  changedEdges(): { readonly source: number; readonly target: number; readonly bidirectional: boolean }[] {
    const { origin } = this;
    const changed = edgesOf(this.left).filter(([i]) => changes(this.effects[i]));
    const created = edgesOf(this.right).filter(([j]) => origin[j] === NONE);
    return [
      ...changed.map(([, edge]) => edge),
      ...created.map(([, edge]) => ({ ...edge, source: origin[edge.source], target: origin[edge.target] })),
    ];
  }
}

export function changes({ deletes, relabels, mark, root }: Effect): boolean {
  return deletes || relabels || mark !== undefined || root !== undefined;
}

/** The uses of `edge`, `indeg` and `outdeg`, those in the label of an edge test included. */
export function readsIn({ node }: Vocabulary, terms: readonly Term[]): Term[] {
  const isRead = ({ args }: Term): boolean => args.at(0)?.sort === node;
  const outer = subterms(terms, isRead);
  return [
    ...outer,
    ...subterms(
      outer.flatMap(({ args }) => args),
      isRead,
    ),
  ];
}

/** Inner ones first. */
function divisorsIn({ divide }: Vocabulary, terms: readonly Term[]): Term[] {
  const divisors: Term[] = [];
  transform(terms, {
    enter: () => undefined,
    leave(term) {
      if (term.op === divide) divisors.push(term.args[1]);
      return term;
    },
  });
  return divisors;
}

export function renameNodes(vocabulary: Vocabulary, term: Term, rename: (name: string) => string): Term {
  const enter = (each: Term): Term | undefined =>
    each.sort === vocabulary.node ? vocabulary.nodeNamed(rename(String(each.value))) : undefined;
  return transform([term], { enter })[0];
}

/** Spelled out, so that all nodes have one object shape and all edges another: the search reads them in its inner loop. */
function withParts(item: RuleItem, name: string, label: Term): RuleItem {
  const { mark, offset } = item;
  if (item.kind === "node") return { kind: "node", name, offset, label, mark, root: item.root };
  const { source, target, bidirectional } = item;
  return { kind: "edge", name, offset, label, mark, source, target, bidirectional };
}

function effectOn(before: RuleItem, after: RuleItem | undefined): Effect {
  if (after === undefined) return { deletes: true, relabels: false, mark: undefined, root: undefined };
  return {
    deletes: false,
    relabels: !equal(before.label, after.label),
    mark: after.mark === before.mark ? undefined : after.mark,
    root: before.kind === "node" && after.kind === "node" && before.root !== after.root ? after.root : undefined,
  };
}

/** Gives each item an id of its own that GP 2 can read: its name where it can, and else that of a new version. */
function idSource(suffix: string): (item: RuleItem) => string {
  const versions = new Map<string, number>();
  return ({ kind, name }) => {
    const stem = /^\d/.test(name) ? kind[0] + name : name;
    const first = suffix === "" ? name : stem;
    let id = first;
    let version = versions.get(`${kind} ${first}`) ?? 1;
    while (versions.has(`${kind} ${id}`)) id = `${stem}_v${++version}`;
    versions.set(`${kind} ${id}`, 1).set(`${kind} ${first}`, version);
    return id + suffix;
  };
}
