import type { Operator, Sort, Term } from "@eunify/core";
import { sortName } from "../module/sorts.js";
import type { Grammar } from "../parse/grammar.js";
import { holesOf, isChain, isHole, type Item, type Rule } from "../parse/syntax.js";
import { COMMA, END } from "../text/lexicon.js";
import { chunkOf, type Chunk } from "./bytes.js";
import { Parentheses } from "./parentheses.js";

/** What goes around a term: nothing, parentheses, or `( … ).Sort`. */
export const enum Wrap {
  None,
  Parentheses,
  Qualified,
  /** It depends on the term. */
  Varies,
}

/** How the terms of one operator are written. */
export interface Shape {
  readonly rule: Rule;
  /** The text before each argument, and last the text after all. A flat term repeats the second. */
  readonly pieces: readonly Chunk[];
  /** Whether a term may be written with more than two arguments. */
  readonly flat: boolean;
  /** Whether its arguments leave its kind in doubt. */
  readonly doubtful: boolean;
  /** Whether its name tells the kinds of its arguments. */
  readonly telling: boolean;
  /** Whether some terms of the operator are written otherwise: as one token, or as `f^3(…)`. */
  readonly varies: boolean;
  /** What has been worked out by `Shapes.wrap`: by argument, then by operator id. */
  readonly wraps: (Wrap | undefined)[][];
}

interface NamedVariable {
  readonly variable: Term;
  readonly name: Chunk;
  /** The start of the line that binds it, from the end of the line before. */
  readonly binding: Chunk;
}

const CACHED_FRESH_NAMES = 4096;
const RECENT_VARIABLES = 1024;

/** The encoded pieces of a module's terms. Each is worked out when first printed. */
export class Shapes {
  private readonly shapes: (Shape | undefined)[] = [];
  private readonly freshNames: (Chunk[] | undefined)[] = [];
  private readonly names = new Map<string, Chunk>();
  private readonly recent = new Array<NamedVariable | undefined>(RECENT_VARIABLES).fill(undefined);
  private readonly powers = new Map<Operator, Shape>();
  private readonly usualWraps = new Map<Shape, Shape["wraps"]>();
  private rules: Parentheses | undefined = undefined;

  constructor(readonly grammar: Grammar) {}

  of(op: Operator): Shape {
    return this.shapes[op.id] ?? (this.shapes[op.id] = this.create(op));
  }

  /** The shape of `f^3(…)`, but for its name and count. */
  power(op: Operator): Shape {
    let shape = this.powers.get(op);
    if (shape === undefined) {
      const pieces = ["", "(", ")"].map((piece) => chunkOf(piece));
      this.powers.set(op, (shape = { ...this.create(op, true), pieces }));
    }
    return shape;
  }

  /** What goes around a term of `inner` as argument `index` of `outer`. In a flat term, 2 is any middle argument. */
  wrap(outer: Shape, index: number, inner: Operator): Wrap {
    return outer.wraps[index][inner.id] ?? (outer.wraps[index][inner.id] = this.decide(outer, index, inner));
  }

  /** As `wrap`, for a term of `inner` that is written in the usual way. */
  usualWrap(outer: Shape | undefined, index: number, inner: Shape): Wrap {
    if (outer === undefined) return inner.doubtful ? Wrap.Qualified : Wrap.None;
    let wraps = this.usualWraps.get(outer);
    if (wraps === undefined) this.usualWraps.set(outer, (wraps = outer.wraps.map(() => [])));
    return (wraps[index][(inner.rule.op as Operator).id] ??= this.around(outer, index, inner));
  }

  /** `#number:Sort`. */
  fresh(number: number, sort: Sort): Chunk {
    const known = this.freshNames[sort.id];
    return known !== undefined && number < known.length ? known[number] : this.createFresh(number, sort);
  }

  /** The pieces for a variable of the text. */
  named(variable: Term): NamedVariable {
    const slot = variable.hash & (RECENT_VARIABLES - 1);
    const recent = this.recent[slot];
    if (recent?.variable === variable) return recent;
    const name = this.grammar.spelling(variable);
    return (this.recent[slot] = { variable, name: this.chunk(name), binding: this.chunk(`\n${name} --> `) });
  }

  /** The `).Sort` that ends a qualified term. */
  qualifier(term: Term): Chunk {
    return this.chunk(`).${sortName(this.grammar.sorts.qualifier(term.sort))}`);
  }

  /** A name that comes from the text, of which there are only so many. */
  chunk(name: string): Chunk {
    let chunk = this.names.get(name);
    if (chunk === undefined) this.names.set(name, (chunk = chunkOf(name)));
    return chunk;
  }

  private get parentheses(): Parentheses {
    return (this.rules ??= new Parentheses(this.grammar));
  }

  private createFresh(number: number, sort: Sort): Chunk {
    const create = (index: number): Chunk => chunkOf(`#${index}:${sortName(sort)}`);
    if (number >= CACHED_FRESH_NAMES) return create(number);
    const known = (this.freshNames[sort.id] ??= []);
    while (known.length <= number) known.push(create(known.length));
    return known[number];
  }

  private decide(outer: Shape, index: number, op: Operator): Wrap {
    const inner = op.kind === "literal" ? undefined : this.of(op);
    return inner === undefined || inner.varies ? Wrap.Varies : this.around(outer, index, inner);
  }

  private around(outer: Shape, index: number, inner: Shape): Wrap {
    if (inner.doubtful && !outer.telling) return Wrap.Qualified;
    // The first argument of an `iter` operator is its count, which has no hole.
    const places = outer.rule.count !== undefined ? [0] : index === outer.rule.op?.arity ? [0, 1] : [index];
    const needed = places.some((place) => this.parentheses.needed(outer.rule, place, inner.rule));
    return needed ? Wrap.Parentheses : Wrap.None;
  }

  private create(op: Operator, prefixOnly = false): Shape {
    const { grammar, parentheses } = this;
    const { prefix } = grammar.operators[op.id];
    const mixfix = prefixOnly ? undefined : grammar.operators[op.id].mixfix;
    const rule = mixfix !== undefined && parentheses.readsBack(mixfix) ? mixfix : prefix;
    const holes = holesOf(prefix);
    const namesakes = (grammar.usage(prefix.items[0] as number)?.rules ?? []).filter(
      (other) => other !== prefix && other.items.length === prefix.items.length,
    );
    const doubtful = namesakes.some((other) => holesOf(other).every((hole, i) => hole.kind === holes[i]?.kind));
    const chains =
      rule === prefix ? rule.repeats : isChain(rule) && holesOf(rule).some(({ bound }) => bound >= rule.prec);
    const flat = chains && parentheses.readsBack(rule, true);
    const texts = this.piecesOf(rule.items, rule === prefix);
    const pieces = (rule.count === undefined ? texts : ["", ...texts]).map((piece) => chunkOf(piece));
    const wraps = Array.from({ length: op.arity + 1 }, () => []);
    const telling = namesakes.length === 0 && parentheses.isUnmistakable(rule);
    const varies = rule.count !== undefined || grammar.values.hasWords(op);
    return { rule, pieces, flat, doubtful, telling, varies, wraps };
  }

  private piecesOf(items: readonly Item[], prefix: boolean): string[] {
    const pieces = [""];
    items.forEach((item, i) => {
      if (i > 0 && (prefix ? items[i - 1] === COMMA : this.spaced(items[i - 1], item)))
        pieces[pieces.length - 1] += " ";
      if (isHole(item)) pieces.push("");
      else pieces[pieces.length - 1] += this.grammar.lexicon.names[item];
    });
    return pieces;
  }

  /** As in Maude, brackets and commas take no spaces. */
  private spaced(before: Item, after: Item): boolean {
    const special = (item: Item): boolean => !isHole(item) && item < END;
    return !special(before) && !special(after);
  }
}
