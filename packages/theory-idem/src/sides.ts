import {
  isSubsort,
  isVariable,
  TermMap,
  variablesOf,
  type Context,
  type Operator,
  type Sort,
  type Term,
} from "@eunify/core";
import { growthsIn } from "./foreign.js";

type Growths = ReturnType<typeof growthsIn>;
import { membersOf } from "./normal-form.js";

export type Side = "left" | "right" | "both";

/** A variable that can hold a union. */
export interface Holder {
  readonly term: Term;
  readonly side: Side;
  /** The sort of any part of its value. */
  readonly piece: Sort;
}

/** Any other member of a side. It stands for one element, or for the unit. */
export interface Atom {
  readonly term: Term;
  readonly side: Side;
  /** The holders that it may be an element of, without those that are on its side alone. */
  readonly homes: readonly Holder[];
  /** Whether a holder inside it may have it for an element. It has to collapse for that, as `Y & a` does where `Y = a`. */
  readonly mayFitItself: boolean;
  /** The atoms of the other side that it may equal. */
  readonly partners: Atom[];
  /** Those that are kept out of `partners`, as making the two equal may give a holder its value. */
  readonly entangled: Atom[];
  /** Whether its being the unit is a case of its own. */
  readonly vanishes: boolean;
}

/** An equation between unions, as its distinct members. */
export interface Sides {
  readonly holders: readonly Holder[];
  /** Those on the left come before those on the right. */
  readonly atoms: readonly Atom[];
}

export function readSides(op: Operator, first: Term, second: Term, context: Context): Sides {
  const unit = context.unitOf(op);
  const given = [first, second].map((term) => membersOf(op, term, unit));
  // The atoms on the left choose their partners first, and concrete ones rule out most.
  const [one, other] = given.map((members) => members.filter(({ concrete }) => concrete).length);
  const [left, right] = one >= other ? given : given.toReversed();
  const sides = new TermMap<Side>();
  for (const term of left) sides.set(term, "left");
  for (const term of right) sides.set(term, sides.get(term) === undefined ? "right" : "both");
  const members = [...left, ...right.filter((term) => sides.get(term) === "right")];
  const isHolder = (term: Term): boolean => isVariable(term) && context.maySpread(op, term);
  const holders = members.filter(isHolder).map((term): Holder => {
    return { term, side: sides.get(term) as Side, piece: context.pieceSort(op, term.sort, unit !== undefined) };
  });
  const atoms = members
    .filter((term) => !isHolder(term))
    .map((term): Atom => {
      const side = sides.get(term) as Side;
      const across = holders.filter((holder) => holder.side !== side);
      const growths = term.ground || across.length === 0 ? undefined : growthsIn(term, true, context);
      const homes = homesOf(term, across, growths, context);
      const isAtHome = homes.some(({ piece }) => isSubsort(term.sort, piece));
      const vanishes = !isAtHome && context.mayVanish(op, term);
      const mayFitItself =
        homes.length < across.length && growths !== undefined && mayShrinkTo(term, across, growths, context);
      return { term, side, homes, mayFitItself, partners: [], entangled: [], vanishes };
    });
  const open = atoms.filter(({ term }) => !term.concrete);
  const holding = new Set(holders.map(({ term }) => term));
  const around = new Set(open.filter(({ term }) => variablesOf([term]).some((each) => holding.has(each))));
  for (const atom of atoms) {
    if (atom.side === "both") continue;
    const candidates = atom.term.concrete ? open : atoms;
    context.tick(candidates.length);
    for (const each of candidates) {
      if (each.side === atom.side || !context.mayUnify(atom.term, each.term)) continue;
      (around.has(atom) || around.has(each) ? atom.entangled : atom.partners).push(each);
    }
  }
  return { holders, atoms };
}

/** `growths` are those of the variables in `atom`, if it keeps its head. */
function homesOf(atom: Term, holders: readonly Holder[], growths: Growths | undefined, context: Context): Holder[] {
  context.tick(holders.length);
  return holders.filter(({ term, piece }) => {
    if (!isSubsort(atom.sort, piece) && !context.mayUnify(atom, context.fresh(piece))) return false;
    const growth = growths?.get(term);
    if (growth !== undefined && growth !== "larger") context.cutOff();
    return growth === undefined;
  });
}

/** Whether `atom` may be no larger than one of the `holders` inside it, but only by losing its head. */
function mayShrinkTo(atom: Term, holders: readonly Holder[], growths: Growths, context: Context): boolean {
  const any = growthsIn(atom, false, context);
  return holders.some(({ term }) => growths.get(term) !== any.get(term));
}

/** False if some atom has nowhere to go, or if a side has more distinct elements than the other has room for. */
export function mayBalance({ atoms }: Sides): boolean {
  const homeless = atoms.filter(({ side, homes, vanishes }) => side !== "both" && homes.length === 0 && !vanishes);
  if (homeless.some(({ partners }) => partners.length === 0)) return false;
  return ["left", "right"].every((side) => {
    const distinct = homeless.filter((atom) => atom.side === side && atom.term.concrete);
    return distinct.length <= new Set(distinct.flatMap(({ partners }) => partners)).size;
  });
}
