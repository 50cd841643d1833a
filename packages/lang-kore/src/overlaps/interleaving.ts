import {
  equal,
  isSubsort,
  isVariable,
  termsOf,
  type Operator,
  type Term,
  type TermMap,
  type Unifier,
} from "@eunify/core";
import { occurrences, operandsOf } from "../print/configuration.js";
import type { Inquiry } from "./inquiry.js";
import type { Pair, Side } from "./side.js";

/** What one rule matches at some place of the configuration, and what it leaves there. */
type Change = readonly [before: Term, after: Term];

/** What a rule does to a map or a set. */
interface Edit {
  /** The variable for the entries that it does not look at. Undefined if it depends on them all. */
  readonly frame: Term | undefined;
  readonly entries: readonly Term[];
  readonly results: readonly Term[];
}

interface Footprint {
  readonly change: Change;
  /** Whether a variable is merely carried over: it stands once on each side, and in no condition. */
  isCarried(variable: Term): boolean;
}

/**
 * Tells whether two rules merely interleave: neither changes anything that the other reads or changes. Each then still applies
 * after the other, and both orders give one configuration. Two threads that race for one variable do not pass, and nor do two
 * rules that work on one computation.
 */
export class Interleaving {
  private readonly footprints = new Map<Side, Footprint>();

  constructor(private readonly inquiry: Inquiry) {}

  holds(sides: Pair<Side>, unifier: Unifier): boolean {
    const footprints = sides.map((side) => this.footprintOf(side));
    if (footprints.some(({ change }) => equal(...change))) return false;
    const places = [footprints.map(({ change }) => change)];
    for (let place = places.pop(); place !== undefined; place = places.pop()) {
      this.inquiry.clock.tick();
      const changes = place;
      // `X:Int` does read its place, if the other rule may put something else there.
      const ignores = ([before, after]: Change, i: number): boolean =>
        isVariable(before) &&
        equal(before, after) &&
        footprints[i].isCarried(before) &&
        isSubsort(changes[1 - i][1].sort, before.sort);
      if (place.some(ignores) || place.every((change) => equal(...change))) continue;
      const [[{ op, args, sort }]] = place;
      const union = this.inquiry.definition.vocabulary.unionOf(sort);
      if (union?.attributes.comm) {
        const edits = place.map((change, i) => editOf(union, change, footprints[i]));
        const shared = edits[0] && edits[1] && this.sharedEntries(union, [edits[0], edits[1]], unifier);
        if (shared === undefined) return false;
        for (const each of shared) places.push(each);
      } else if (op.plain && args.length > 0 && op.name !== "kseq{}" && place.flat().every((term) => term.op === op)) {
        for (const i of args.keys()) places.push(place.map(([before, after]) => [before.args[i], after.args[i]]));
      } else return false;
    }
    return true;
  }

  /** What the two rules do to the value of each entry that both match. Undefined if they are in each other's way elsewhere. */
  private sharedEntries(union: Operator, edits: Pair<Edit>, unifier: Unifier): Change[][] | undefined {
    const instance = (term: Term): Term => this.inquiry.normalize(unifier.apply(term));
    const has = (terms: readonly Term[], term: Term): boolean => terms.some((each) => equal(each, term));
    const shared = edits.map(({ entries }, i) => {
      const { frame } = edits[1 - i];
      const unseen = frame === undefined ? [] : operandsOf(union, unifier.apply(frame));
      return entries.filter((entry) => !has(unseen, instance(entry)));
    });
    const successor = ({ results }: Edit, entry: Term): Term | undefined =>
      results.find(({ args }) => equal(args[0], entry.args[0]));
    const keeps = (edit: Edit): boolean =>
      edit.results.length === edit.entries.length && edit.entries.every((entry) => successor(edit, entry));
    // A rule that matches the whole collection sees any entry come or go; and two new keys of a map may be the same.
    if (edits.some(({ frame }, i) => frame === undefined && !keeps(edits[1 - i]))) return undefined;
    const isMap = union.attributes.entry?.arity === 2;
    if (isMap && edits.every(({ entries, results }) => results.length > entries.length)) return undefined;
    const places: Change[][] = [];
    for (const entry of shared[0]) {
      const twin = shared[1].find((each) => equal(instance(each), instance(entry)));
      const [first, second] = [successor(edits[0], entry), twin && successor(edits[1], twin)];
      if (twin === undefined || first === undefined || second === undefined) return undefined;
      // A set's entry is all key, so both rules keep it as it is.
      const last = entry.args.length - 1;
      places.push([
        [entry.args[last], first.args[last]],
        [twin.args[last], second.args[last]],
      ]);
    }
    return shared[1].length === places.length ? places : undefined;
  }

  private footprintOf(side: Side): Footprint {
    let known = this.footprints.get(side);
    if (known === undefined) {
      const { left, right, requires } = side.plain;
      const change = [this.inquiry.normalize(left), this.inquiry.normalize(right)] as const;
      const counts: TermMap<number>[] = [[change[0]], [change[1]], requires.flatMap(termsOf)].map(occurrences);
      const isCarried = (variable: Term): boolean => counts.map((each) => each.get(variable) ?? 0).join() === "1,1,0";
      this.footprints.set(side, (known = { change, isCarried }));
    }
    return known;
  }
}

/** Undefined unless both sides are entries and at most one variable, which is carried over. */
function editOf(union: Operator, change: Change, footprint: Footprint): Edit | undefined {
  const [before, after] = change.map((term) => operandsOf(union, term));
  const isEntry = ({ op }: Term): boolean => op === union.attributes.entry;
  const [rest, restAfter] = [before, after].map((operands) => operands.filter((each) => !isEntry(each)));
  const frame = rest.at(0);
  if (rest.length > 1 || rest.length !== restAfter.length) return undefined;
  if (frame !== undefined && !(isVariable(frame) && equal(frame, restAfter[0]) && footprint.isCarried(frame)))
    return undefined;
  return { frame, entries: before.filter(isEntry), results: after.filter(isEntry) };
}
