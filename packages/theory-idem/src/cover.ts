import { isSubsort, type Alternative, type Context, type Operator, type Term } from "@eunify/core";
import { combinations, subsets, type Choice } from "./choices.js";
import type { Atom, Holder, Sides } from "./sides.js";

/** With more open choices of a home than this, the pairs of atoms are tried out first. */
const FEW_CHOICES = 4;

/** Why the other side has an atom: a holder has it, it equals an atom there, one of those chose it, or it is the unit. */
type Reason = "held" | Atom | "chosen" | "unit";

/**
 * The unifiers of an equation between unions, in which no atom becomes a union. Each atom gets a reason to be on the other
 * side, and each that is held gets its holders there. What two holders of different sides have in common is a new variable.
 */
export class Cover {
  private readonly unit: Term | undefined;
  private readonly reasons = new Map<Atom, Reason>();
  private readonly choosers = new Map<Atom, Atom[]>();
  private readonly contents = new Map<Holder, Term[]>();

  constructor(
    private readonly op: Operator,
    private readonly sides: Sides,
    private readonly context: Context,
  ) {
    this.unit = context.unitOf(op);
    for (const atom of sides.atoms) this.choosers.set(atom, []);
    for (const holder of sides.holders) this.contents.set(holder, []);
  }

  *alternatives(): Generator<Alternative | undefined> {
    const lone = this.sides.atoms.filter(({ side }) => side !== "both");
    for (const found of combinations(lone.map((atom) => () => this.explain(atom)))) {
      this.context.tick(lone.length);
      if (found) yield* this.distributions(lone);
      else yield undefined;
    }
  }

  private *explain(atom: Atom): Generator<undefined> {
    const { reasons } = this;
    const isChosen = this.choosersOf(atom).length > 0;
    if (isChosen) yield void reasons.set(atom, "chosen");
    if (atom.homes.length > 0) yield void reasons.set(atom, "held");
    if (!isChosen && atom.vanishes) yield void reasons.set(atom, "unit");
    for (const partner of isChosen ? [] : atom.partners) {
      if (!this.mayChoose(atom, partner)) continue;
      reasons.set(atom, partner);
      this.choosersOf(partner).push(atom);
      yield;
      this.choosersOf(partner).pop();
    }
    reasons.delete(atom);
  }

  /** The pairs must form stars, as any further pair could be left out; and each star must come up in one way. */
  private mayChoose(atom: Atom, partner: Atom): boolean {
    const { context, reasons } = this;
    const rivals = this.choosersOf(partner);
    context.tick(rivals.length + 1);
    if (!rivals.every(({ term }) => context.mayUnify(term, atom.term))) return false;
    const reason = reasons.get(partner);
    if (typeof reason !== "object") return reason !== "unit";
    const isLeaf = reasons.get(reason) === "chosen" && this.choosersOf(reason).length === 1;
    return isLeaf && context.mayUnify(reason.term, atom.term);
  }

  private *distributions(lone: readonly Atom[]): Generator<Alternative | undefined> {
    const { context, unit, op } = this;
    const { atoms, holders } = this.sides;
    const left: Term[] = [];
    const right: Term[] = [];
    for (const atom of lone) {
      const reason = this.reasons.get(atom);
      if (reason !== "unit" && typeof reason !== "object") continue;
      left.push(atom.term);
      right.push(reason === "unit" ? (unit as Term) : reason.term);
    }
    const held = atoms.filter((atom) => atom.homes.length > 0 && (this.reasons.get(atom) ?? "held") === "held");
    const overlaps = this.overlaps();
    const reached = new Set([...held.flatMap(({ homes }) => homes), ...overlaps.flat()]);
    const open = held.filter(({ side, homes }) => side === "both" || homes.length > 1).length;
    const isHopeless = unit === undefined && reached.size < holders.length;
    if (isHopeless || (open + overlaps.length > FEW_CHOICES && this.clash(left, right))) {
      yield undefined;
      return;
    }

    const choices = held.map(
      (atom): Choice =>
        () =>
          this.put(atom.term, homeSets(atom)),
    );
    for (const sharers of overlaps) {
      const [{ piece }, other = sharers[0]] = sharers;
      const common = context.fresh(isSubsort(other.piece, piece) ? other.piece : piece);
      // Without a unit, it is a case of its own that two holders have nothing in common.
      choices.push(() => this.put(common, unit === undefined && sharers.length > 1 ? [sharers, []] : [sharers]));
    }
    const lefts = [...holders.map(({ term }) => term), ...left];
    const contents = [...this.contents.values()];
    for (const found of combinations(choices)) {
      context.tick(holders.length);
      if (!found || (unit === undefined && contents.some(({ length }) => length === 0))) yield undefined;
      else yield { left: lefts, right: [...contents.map((members) => context.build(op, members)), ...right] };
    }
  }

  /** The least sets of holders that put an element on both sides. */
  private overlaps(): Holder[][] {
    const { holders } = this.sides;
    return holders.flatMap((holder, i) => {
      this.context.tick(holders.length);
      const pairs = holders.slice(i + 1).flatMap((other) => (other.side === holder.side ? [] : [[holder, other]]));
      return holder.side === "both" ? [[holder], ...pairs] : pairs;
    });
  }

  private *put(member: Term, ways: Iterable<readonly Holder[]>): Generator<undefined> {
    for (const holders of ways) {
      for (const holder of holders) this.contents.get(holder)?.push(member);
      yield;
      for (const holder of holders) this.contents.get(holder)?.pop();
    }
  }

  /** Whether the pairs surely have no unifier. */
  private clash(left: readonly Term[], right: readonly Term[]): boolean {
    if (left.length === 0) return false;
    const solutions = this.context.solveApart({ equations: left.map((term, i) => ({ left: term, right: right[i] })) });
    const [first] = solutions;
    return first === undefined && solutions.status === "complete";
  }

  private choosersOf(atom: Atom): Atom[] {
    return this.choosers.get(atom) as Atom[];
  }
}

/** The sets of holders to put an atom in. Any other set is one of these, and what the new variables add. */
function* homeSets({ side, homes }: Atom): Generator<readonly Holder[]> {
  if (side === "both") yield [];
  yield* subsets(homes.filter((home) => home.side === "left"));
  yield* subsets(homes.filter((home) => home.side === "right"));
  for (const home of homes) if (home.side === "both") yield [home];
}
