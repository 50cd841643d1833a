import type { Clock } from "@eunify/core";
import { MAX_NESTING } from "@eunify/core/language";
import { END, type Phrase } from "../text/lexicon.js";
import { EQUATION, EVERY_KIND, gathers, isChain, isHole, type Hole, type Item, type Rule } from "./syntax.js";

/** A position at which a term may start. */
class Column {
  /** The edges whose next hole starts here. */
  waiting: Edge | undefined = undefined;
  /** The edges that start here and have filled a hole that ends at `madeAt`. */
  made: Edge | undefined = undefined;
  madeAt = -1;

  constructor(
    readonly position: number,
    public depth: number,
  ) {}
}

/** A rule, recognised from `origin` up to its item `dot`. */
export class Edge {
  /** A second way to have come this far. */
  rival: Pick<Edge, "before" | "child"> | undefined = undefined;
  nextWaiting: Edge | undefined = undefined;
  nextMade: Edge | undefined = undefined;
  /** How deeply terms are nested in its holes. */
  readonly height: number;

  constructor(
    readonly rule: Rule,
    public dot: number,
    readonly origin: Column,
    /** The tokens that may come after the whole term, as bits. */
    readonly follow: number,
    /** The edge that waited for the last hole, and the term that filled it. */
    readonly before: Edge | undefined,
    readonly child: Edge | undefined,
  ) {
    const below = child === undefined ? 0 : child.height + (child.rule === rule && isChain(rule) ? 0 : 1);
    this.height = Math.max(below, before?.height ?? 0);
  }
}

export type Outcome =
  | { readonly kind: "parsed"; readonly root: Edge }
  | { readonly kind: "stuck"; readonly position: number }
  | { readonly kind: "deep"; readonly position: number }
  | { readonly kind: "exhausted"; readonly ambiguous: Edge | undefined };

/** The bit of all tokens that can start a term. Others share the remaining bits, which only weakens the look-ahead. */
const STARTS_TERM = 1;
const TOKEN_BITS = 29;
/** The goal and the equation, which are around each term. */
const OUTER_LEVELS = 2;
const BASE_STEPS = 5_000_000;
const STEPS_PER_TOKEN = 100;
const STEPS_PER_EDGE = 4;
/** More steps could make more edges than fit in memory. */
const MOST_STEPS = 160_000_000;

/**
 * The general parser: a left-corner chart parser. A term is finished only if the next token can follow it in its
 * context, which keeps chains that nest to the right as linear as those that nest to the left.
 */
export class Chart {
  private readonly startingWith = new Map<number, Rule[]>();
  private readonly leftOpen: Rule[] = [];
  private readonly bits = new Map<number, number>();
  private readonly corners = new Map<Hole, Rule[]>();
  private readonly agenda: Edge[] = [];
  private position = 0;
  /** The bits of the token at `position`. */
  private ahead = 0;
  private steps = 0;
  private ambiguous: Edge | undefined = undefined;

  /** A `kindBlind` chart takes a term of any kind in any hole. */
  constructor(
    rules: readonly Rule[],
    private readonly clock: Clock,
    private readonly kindBlind = false,
  ) {
    for (const rule of rules) {
      const [first] = rule.items;
      if (isHole(first)) this.leftOpen.push(rule);
      else if (!this.startingWith.get(first)?.push(rule)) this.startingWith.set(first, [rule]);
      this.assignBits(rule);
    }
  }

  parse({ ids, from, to }: Phrase, goal: Rule): Outcome {
    const { agenda } = this;
    const allowed = Math.min(BASE_STEPS + STEPS_PER_TOKEN * (to - from), MOST_STEPS);
    const scanned: Edge[] = [];
    this.assignBits(goal);
    agenda.push(new Edge(goal, 1, new Column(from, -OUTER_LEVELS), 0, undefined, undefined));
    for (this.position = from; ; this.position++) {
      const { position } = this;
      const token = position < to ? ids[position] : END;
      const starting = this.startingWith.get(token);
      this.ahead = (this.bits.get(token) ?? 0) | (starting === undefined ? 0 : STARTS_TERM);
      let column: Column | undefined;
      for (let edge = agenda.pop(); edge !== undefined; edge = agenda.pop()) {
        const item = edge.rule.items.at(edge.dot);
        if (edge.height > MAX_NESTING + OUTER_LEVELS) return { kind: "deep", position };
        if (item === undefined) this.finish(edge);
        else if (item === token) scanned.push(edge);
        else if (isHole(item) && starting !== undefined) {
          column ??= new Column(position, Infinity);
          column.depth = Math.min(column.depth, edge.origin.depth + (isChain(edge.rule) ? 0 : 1));
          edge.nextWaiting = column.waiting;
          column.waiting = edge;
        }
        if (this.steps > allowed) return { kind: "exhausted", ambiguous: this.ambiguous };
      }
      if (column !== undefined && starting !== undefined) {
        if (column.depth > MAX_NESTING) return { kind: "deep", position };
        for (const rule of starting) {
          const follow = this.follow(column, rule);
          if (follow !== 0) scanned.push(new Edge(rule, 0, column, follow, undefined, undefined));
        }
      }
      if (scanned.length === 0) return { kind: "stuck", position };
      if (token === END) return { kind: "parsed", root: scanned[0] };
      for (let edge = scanned.pop(); edge !== undefined; edge = scanned.pop()) {
        edge.dot++;
        agenda.push(edge);
      }
    }
  }

  /** Puts a whole term in every hole that takes it: those that wait for it, and those at the start of a rule. */
  private finish(term: Edge): void {
    if ((term.follow & this.ahead) === 0) return;
    const { origin } = term;
    for (let edge = origin.waiting; edge !== undefined; edge = edge.nextWaiting) {
      const { rule, dot } = edge;
      this.work(1);
      if (!this.takes(rule, dot, term.rule)) continue;
      this.advance(rule, dot + 1, edge.origin, edge.follow, edge, term);
      if (repeatsAt(rule, dot)) this.advance(rule, dot - 1, edge.origin, edge.follow, edge, term);
    }
    for (const rule of this.leftOpen) {
      if (!this.takes(rule, 0, term.rule) || (this.bitOf(rule.items[1]) & this.ahead) === 0) continue;
      const follow = this.follow(origin, rule);
      if (follow !== 0) this.advance(rule, 1, origin, follow, undefined, term);
    }
  }

  private advance(
    rule: Rule,
    dot: number,
    origin: Column,
    follow: number,
    before: Edge | undefined,
    child: Edge,
  ): void {
    if (((dot < rule.items.length ? this.bitOf(rule.items[dot]) : follow) & this.ahead) === 0) return;
    if (origin.madeAt !== this.position) origin.made = undefined;
    origin.madeAt = this.position;
    for (let known = origin.made; known !== undefined; known = known.nextMade) {
      if (known.rule !== rule || known.dot !== dot) continue;
      known.rival ??= { before, child };
      if (dot === rule.items.length) this.ambiguous ??= known;
      return;
    }
    const edge = new Edge(rule, dot, origin, follow, before, child);
    edge.nextMade = origin.made;
    origin.made = edge;
    this.agenda.push(edge);
    this.work(STEPS_PER_EDGE);
  }

  /** The tokens that may follow a term of `rule` that starts at `column`. None means that it is not wanted there. */
  private follow(column: Column, rule: Rule): number {
    let bits = 0;
    for (let edge = column.waiting; edge !== undefined; edge = edge.nextWaiting) {
      const { items } = edge.rule;
      const { dot } = edge;
      if (this.takes(edge.rule, dot, rule)) {
        bits |= dot + 1 < items.length ? this.bitOf(items[dot + 1]) : edge.follow;
        if (repeatsAt(edge.rule, dot)) bits |= this.bitOf(items[dot - 1]);
      }
      for (const outer of this.cornersOf(edge)) if (this.takes(outer, 0, rule)) bits |= this.bitOf(outer.items[1]);
      this.work(1);
    }
    return bits;
  }

  /** The rules that start with a hole and can be on the left edge of the term that `edge` waits for. */
  private cornersOf({ rule, dot }: Edge): readonly Rule[] {
    const hole = rule.items[dot] as Hole;
    let corners = this.corners.get(hole);
    if (corners === undefined) {
      const found = new Set(this.leftOpen.filter((inner) => this.takes(rule, dot, inner)));
      for (const outer of found) {
        for (const inner of this.leftOpen) if (this.takes(outer, 0, inner)) found.add(inner);
        this.clock.tick(this.leftOpen.length);
      }
      this.corners.set(hole, (corners = [...found]));
    }
    return corners;
  }

  private takes(outer: Rule, dot: number, inner: Rule): boolean {
    const hole = outer.items[dot] as Hole;
    const blind = this.kindBlind || hole.kind === EVERY_KIND;
    const fits = hole.kind === inner.kind || (blind && hole.kind !== EQUATION && inner.kind !== EQUATION);
    return fits && gathers(outer, hole, inner);
  }

  private bitOf(item: Item): number {
    return isHole(item) ? STARTS_TERM : (this.bits.get(item) ?? 0);
  }

  private assignBits({ items, repeats }: Rule): void {
    items.forEach((item, i) => {
      const followsHole = i > 0 ? isHole(items[i - 1]) : repeats && isHole(items[1]);
      if (followsHole && !isHole(item) && !this.bits.has(item)) this.bits.set(item, 2 << (this.bits.size % TOKEN_BITS));
    });
  }

  private work(steps: number): void {
    this.steps += steps;
    this.clock.tick(steps);
  }
}

function repeatsAt(rule: Rule, dot: number): boolean {
  return rule.repeats && dot === rule.items.length - 2;
}
