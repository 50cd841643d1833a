import { isVariable, variablesOf, type Term } from "@eunify/core";
import { readsIn } from "../../overlaps/side.js";
import { subterms, type Mark, type Vocabulary } from "../../vocabulary.js";
import { Binding } from "../symbolic/binding.js";
import { hasMark, markKey, type Edge, type Node } from "../symbolic/graph.js";
import type { Knowledge } from "../symbolic/knowledge.js";
import type { Labels } from "../symbolic/labels.js";
import { placesOf, type Change, type Place, type Quantity, type Transition } from "./transitions.js";

/** What is undefined does not matter. */
interface Look {
  readonly mark?: Mark | undefined;
  readonly root?: boolean | undefined;
  readonly pattern?: Term | undefined;
}

/** The nodes or the edges that look a certain way. */
export interface ItemClass extends Look {
  readonly kind: "node" | "edge";
  readonly loop?: boolean;
  readonly ends?: readonly [Look, Look];
  /** Over the variables of the patterns. */
  readonly conditions?: readonly Term[];
}

type Membership = "yes" | "no" | "maybe";

/** Sorts items into classes, and counts them. */
export class Classes {
  constructor(
    private readonly labels: Labels,
    private readonly print: (term: Term) => string,
  ) {}

  /** The classes that the left items suggest, by marks and roots alone. The widest come first. */
  plain(transitions: readonly Transition[]): ItemClass[] {
    const places = transitions.flatMap(({ before }) => placesOf(before));
    const rooted = places.filter((place) => rootOf(place.item) !== undefined);
    return this.distinct([
      ...places.map(({ kind }) => ({ kind })),
      ...places.map(({ kind, item }) => ({ kind, mark: markOf(item) })),
      ...rooted.map(({ kind, item }) => ({ kind, root: rootOf(item) })),
      ...rooted.map(({ kind, item }) => ({ kind, root: rootOf(item), mark: markOf(item) })),
    ]);
  }

  /** The classes that also look at labels, and at the ends of edges. */
  fine(transitions: readonly Transition[]): ItemClass[] {
    const classes = transitions.flatMap(({ before, knowledge }) =>
      placesOf(before).flatMap(({ kind, item }): ItemClass[] => {
        const look = (each: Node | Edge): Look => ({ mark: markOf(each), root: rootOf(each), pattern: each.label });
        const local = (...items: (Node | Edge)[]): Term[] => this.localTo(knowledge, items);
        const own = [{ pattern: item.label }, look(item)].map((each) => ({ kind, ...each, conditions: local(item) }));
        if (kind === "node") return own;
        const [source, target] = [before.nodes[item.source], before.nodes[item.target]];
        const loop = source === target;
        const shaped = [{ kind }, { kind, mark: markOf(item) }, own[1]].map((each) => ({ ...each, loop }));
        if (loop) return [...own, ...shaped];
        const bare = (each: Node | Edge): Look => ({ ...look(each), pattern: undefined });
        return [
          ...own,
          ...shaped,
          { kind, ...bare(item), ends: [bare(source), bare(target)] },
          { kind, ...look(item), ends: [look(source), look(target)], conditions: local(item, source, target) },
        ];
      }),
    );
    return this.distinct(classes);
  }

  count(of: ItemClass): Quantity {
    return {
      name: `the number of ${this.describe(of)}`,
      growth: ({ changes, knowledge }) => {
        let growth = 0;
        for (const change of changes) {
          if (this.spreads(of, change, knowledge)) return Infinity;
          if (this.isUnaffected(of, change)) continue;
          const { before, after } = change;
          if (before && this.has(of, before, knowledge) === "yes") growth--;
          if (after && this.has(of, after, knowledge) !== "no") growth++;
        }
        return growth;
      },
    };
  }

  has(of: ItemClass, place: Place, knowledge: Knowledge): Membership {
    if (place.kind !== of.kind) return "no";
    if (place.kind === "node") return this.fit([[of, place.item]], of.conditions, knowledge);
    const { item, graph } = place;
    if (of.loop === (item.source !== item.target)) return "no";
    if (of.ends === undefined) return this.fit([[of, item]], of.conditions, knowledge);
    const { ends } = of;
    const pointing = (from: number, to: number): Membership =>
      this.fit(
        [
          [of, item],
          [ends[0], graph.nodes[from]],
          [ends[1], graph.nodes[to]],
        ],
        of.conditions,
        knowledge,
      );
    const forward = pointing(item.source, item.target);
    return !item.eitherWay || pointing(item.target, item.source) === forward ? forward : "maybe";
  }

  /** Whether an item is in the class after the step just if it was before. */
  isUnaffected(of: ItemClass, { before, after }: Change): boolean {
    if (before === undefined || after === undefined || !looksAlike(of, before.item, after.item)) return false;
    if (of.ends === undefined || before.kind === "node" || after.kind === "node") return true;
    return (["source", "target"] as const).every((end) =>
      of.ends?.every((look) =>
        looksAlike(look, before.graph.nodes[before.item[end]], after.graph.nodes[after.item[end]]),
      ),
    );
  }

  describe({ kind, loop, ends, conditions = [], ...own }: ItemClass): string {
    const tested = variablesOf(conditions);
    const words = ({ mark, root, pattern }: Look, noun: string): string => {
      const marked = mark === undefined ? "" : `${mark === "none" ? "unmarked" : mark === "any" ? "marked" : mark} `;
      const rooted = root === undefined ? "" : root ? "rooted " : "unrooted ";
      if (pattern === undefined || (this.isWild(pattern) && !tested.includes(pattern))) return marked + rooted + noun;
      const type = isVariable(pattern) && !this.isWild(pattern) ? ` (${pattern.sort.name})` : "";
      return `${marked}${rooted}${noun} labelled ${this.print(pattern)}${type}`;
    };
    return [
      words(own, loop ? "loops" : `${kind}s`),
      ...(loop === false ? ["that are not loops"] : []),
      ...(ends ? [`from ${words(ends[0], "nodes")} to ${words(ends[1], "nodes")}`] : []),
      ...(conditions.length > 0 ? [`where ${conditions.map(this.print).join(" and ")}`] : []),
    ].join(" ");
  }

  /** Whether a change to a node may bring edges of the context into the class. */
  private spreads({ ends }: ItemClass, { before, after }: Change, knowledge: Knowledge): boolean {
    if (ends === undefined || before?.kind !== "node" || after === undefined) return false;
    const { item } = after;
    return ends.some((end) => !looksAlike(end, before.item, item) && this.fit([[end, item]], [], knowledge) !== "no");
  }

  private fit(
    pairs: readonly (readonly [Look, Node | Edge])[],
    conditions: readonly Term[] | undefined,
    knowledge: Knowledge,
  ): Membership {
    const { labels } = this;
    let binding: Binding | undefined = Binding.empty(labels);
    let sure = true;
    for (const [{ mark, root, pattern }, item] of pairs) {
      const marked = mark === undefined || hasMark(item, mark);
      if (pattern !== undefined) binding = binding.extended(pattern, item.label);
      if (binding === undefined || marked === false || (root !== undefined && rootOf(item) === !root)) return "no";
      sure &&= marked === true && binding.question === undefined && (root === undefined || rootOf(item) === root);
    }
    const { values, question } = binding;
    const own = question === undefined ? (conditions ?? []) : [];
    const all = labels.all([
      ...binding.conditions,
      ...own.map((each) => labels.normal(each, (term) => values.get(term))),
    ]);
    return sure && knowledge.proves(all) ? "yes" : knowledge.excludes(all) ? "no" : "maybe";
  }

  /** The conditions that speak of the labels of these items, and of nothing else. */
  private localTo({ conditions }: Knowledge, items: readonly (Node | Edge)[]): Term[] {
    const { vocabulary } = this.labels;
    const known = variablesOf(items.map(({ label }) => label));
    const isLocal = (each: Term): boolean =>
      variablesOf([each]).every((one) => known.includes(one)) && readsIn(vocabulary, [each]).length === 0;
    return conditions.filter((each) => isLocal(each) && !divides(vocabulary, each));
  }

  private isWild(pattern: Term): boolean {
    return this.labels.isOpen(this.labels.lists, pattern);
  }

  private distinct(classes: readonly ItemClass[]): ItemClass[] {
    const patterns = ({ pattern, ends }: ItemClass): Term[] =>
      [pattern, ends?.[0].pattern, ends?.[1].pattern].filter((each) => each !== undefined);
    const usable = classes.filter((each) => patterns(each).every((pattern) => isPattern(this.labels, pattern)));
    const named = new Map<string, ItemClass>();
    for (const each of usable) if (!named.has(this.describe(each))) named.set(this.describe(each), each);
    return [...named.values()];
  }
}

/** Whether a label can be matched in one way alone, as it may not be once a condition has been put into it. */
function isPattern(labels: Labels, label: Term): boolean {
  const { lists, strings, vocabulary } = labels;
  const atoms = labels.partsOf(lists, label);
  const isPlain = (term: Term): boolean => (term.op === vocabulary.negate ? term.args[0] : term).args.length === 0;
  return (
    atoms.filter((atom) => labels.isOpen(lists, atom)).length <= 1 &&
    atoms.every((atom) =>
      atom.op === strings.join ? atom.args.filter((part) => labels.isOpen(strings, part)).length <= 1 : isPlain(atom),
    )
  );
}

function divides({ divide }: Vocabulary, term: Term): boolean {
  return subterms([term], ({ op }) => op === divide).length > 0;
}

function markOf({ mark }: Node | Edge): Mark {
  return typeof mark === "string" ? mark : "any";
}

function rootOf(item: Node | Edge): boolean | undefined {
  return "root" in item ? item.root : undefined;
}

function looksAlike({ mark, root, pattern }: Look, a: Node | Edge, b: Node | Edge): boolean {
  return (
    (mark === undefined || markKey(a) === markKey(b)) &&
    (root === undefined || rootOf(a) === rootOf(b)) &&
    (pattern === undefined || a.label === b.label)
  );
}
