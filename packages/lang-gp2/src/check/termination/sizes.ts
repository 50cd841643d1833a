import { isVariable, type Term } from "@eunify/core";
import { subterms } from "../../vocabulary.js";
import type { Labels } from "../symbolic/labels.js";
import { placesOf, type Place, type Quantity, type Transition } from "./transitions.js";

/** Something to count in labels. */
interface Unit {
  readonly name: string;
  /** The least and the most that an atom or a character holds. For a variable, it is the same at each occurrence. */
  range(part: Term): readonly [number, number];
  readonly splitsStrings: boolean;
}

/** The numbers of atoms, of characters, and of each constant that a left label has. */
export function sizes(labels: Labels, transitions: readonly Transition[], print: (term: Term) => string): Quantity[] {
  const { lists, strings, vocabulary } = labels;
  const { int, char, cons, concat, equals } = vocabulary;
  const isUnit = (part: Term): boolean => part === lists.unit || part === strings.unit;
  const units: Unit[] = [
    { name: "atoms", splitsStrings: false, range: (part) => (labels.isOpen(lists, part) ? [0, Infinity] : [1, 1]) },
    {
      name: "characters",
      splitsStrings: true,
      range: ({ sort, concrete }) => (sort === char ? [1, 1] : sort === int || concrete ? [0, 0] : [0, Infinity]),
    },
  ];
  const left = transitions.flatMap(({ before }) => placesOf(before).map(({ item }) => item.label));
  for (const leaf of new Set(subterms(left, ({ op }) => op !== cons && op !== concat))) {
    if (!leaf.concrete || isUnit(leaf)) continue;
    const range = (part: Term): [number, number] => {
      if (part === leaf) return [1, 1];
      if (leaf.sort === int ? !labels.isOpen(lists, part) : part.sort === int || part.sort === char || part.concrete) {
        return [0, labels.build(equals, [part, leaf]) === labels.false ? 0 : 1];
      }
      return [0, Infinity];
    };
    units.push({ name: `times that ${print(leaf)} stands`, splitsStrings: leaf.sort === char, range });
  }
  return units.flatMap((unit) =>
    ([undefined, "node", "edge"] as const).map((kind) => ({
      name: `the number of ${unit.name} in ${kind ? `the labels of ${kind}s` : "all labels"}`,
      growth: (transition) => growthOf(labels, unit, kind, transition),
    })),
  );
}

function growthOf(labels: Labels, unit: Unit, kind: Place["kind"] | undefined, { changes }: Transition): number {
  const gained = new Map<Term, number>();
  const add = (place: Place | undefined, sign: number): void => {
    if (place === undefined || (kind !== undefined && place.kind !== kind)) return;
    for (const atom of labels.partsOf(labels.lists, place.item.label)) {
      const parts = unit.splitsStrings && !isVariable(atom) ? labels.partsOf(labels.strings, atom) : [atom];
      for (const part of parts) gained.set(part, sign + (gained.get(part) ?? 0));
    }
  };
  for (const { before, after } of changes) {
    add(before, -1);
    add(after, 1);
  }
  let growth = 0;
  for (const [part, times] of gained) if (times !== 0) growth += times * unit.range(part)[times > 0 ? 1 : 0];
  return growth;
}
