import { Clock } from "@eunify/core";
import { Chart } from "../parse/chart.js";
import { findAmbiguity, productive, rulesFor } from "../parse/forest.js";
import type { Grammar } from "../parse/grammar.js";
import { goalRule, holesOf, isHole, tokensOf, type Hole, type Item, type Rule } from "../parse/syntax.js";
import { CLOSE, OPEN } from "../text/lexicon.js";

const opensLeft = (rule: Rule): boolean => isHole(rule.items[0]);
const opensRight = (rule: Rule): boolean => isHole(rule.items.at(-1));
const isOpen = (rule: Rule): boolean => opensLeft(rule) || opensRight(rule);
const edgeOf = (rule: Rule, side: 0 | -1): Item | undefined => rule.items.at(side);
const boundOf = (item: Item | undefined): number => (isHole(item) ? item.bound : -1);

/**
 * Decides, from two operators alone, whether one needs parentheses inside the other. Precedence settles most cases.
 * Where operators share tokens, the parser is asked.
 */
export class Parentheses {
  private readonly mixfix: Rule[];
  /** The mixfix rules that have each token. */
  private readonly sharing = new Map<number, Rule[]>();

  constructor(private readonly grammar: Grammar) {
    this.mixfix = grammar.operators.flatMap(({ mixfix }) => mixfix ?? []);
    for (const rule of this.mixfix) {
      for (const token of tokensOf(rule)) if (!this.sharing.get(token)?.push(rule)) this.sharing.set(token, [rule]);
    }
  }

  /** Whether `rule` has one parse when its arguments give no trouble. With `flat`, it has three of them. */
  readsBack(rule: Rule, flat = false): boolean {
    if (!this.isContested(rule)) return true;
    const { items } = rule;
    const longer = rule.repeats ? [...items.slice(0, -1), ...items.slice(-3)] : [...items, ...items.slice(1)];
    const written = flat ? longer : items;
    const enclosed = written.flatMap((item) => (isHole(item) ? [OPEN, item, CLOSE] : item));
    return this.hasOneParse(written, rule) && this.hasOneParse(enclosed, rule);
  }

  /** Whether a term written by `inner` needs them as argument `index` of `outer`. */
  needed(outer: Rule, index: number, inner: Rule): boolean {
    const hole = holesOf(outer)[index];
    const dot = outer.items.indexOf(hole);
    if (inner.prec > hole.bound) return true;
    // In `(a + b) .S`, the constant `.S` would qualify the term before it.
    if (isHole(outer.items[dot - 1]) && this.grammar.sharedQualifiers.has(inner.items[0] as number)) return true;
    if (isOpen(inner) && (this.dangles(inner) || this.mayComeApart(outer, dot, inner))) return true;
    if (!this.isContested(outer) && !this.isContested(inner)) return false;
    const nested = outer.items.flatMap((item) => (item === hole ? inner.items : [item]));
    return !this.hasOneParse(nested, outer) && this.hasOneParse(outer.items, outer);
  }

  /** Whether the tokens around the arguments of `rule` can belong to nothing else. */
  isUnmistakable(rule: Rule): boolean {
    return !this.isContested(rule) && !(isOpen(rule) && this.mixfix.some((other) => this.isContested(other)));
  }

  /** Whether a longer rule starts as this one does, as `if_then_else_` does for `if_then_`. */
  private dangles(rule: Rule): boolean {
    const continues = ({ items }: Rule): boolean =>
      items.length > rule.items.length &&
      rule.items.every((item, i) => (isHole(item) ? isHole(items[i]) : item === items[i]));
    return this.sharing.get(tokensOf(rule)[0])?.some(continues) ?? false;
  }

  /** Whether an open term, or one that stands bare at its edge, could take more or less than it should. */
  private mayComeApart(outer: Rule, dot: number, inner: Rule): boolean {
    const { items } = outer;
    const last = items.length - 1;
    if (isHole(items[dot - 1]) || isHole(items[dot + 1])) {
      if (items.length > 2 || this.mixfix.some((rule) => !opensLeft(rule) && this.isContested(rule))) return true;
    }
    const reach = Math.max(inner.prec, boundOf(edgeOf(inner, 0)), boundOf(edgeOf(inner, -1)));
    if (dot > 0 && dot < last) {
      // A comma in an argument must not be taken for the one between two arguments.
      const rivals = tokensOf(outer).flatMap((token) => this.sharing.get(token) ?? []);
      return rivals.some((rival) => isOpen(rival) && rival.prec <= reach);
    }
    if (inner.prec > outer.prec || reach > inner.prec) return true;
    const facing = dot === 0 ? -1 : 0;
    return boundOf(edgeOf(inner, facing)) >= outer.prec && this.nests(outer.prec, facing);
  }

  /** Whether kinds let any operator of this precedence be the argument, on `side`, of another. */
  private nests(prec: number, side: 0 | -1): boolean {
    const level = this.mixfix.filter((rule) => rule.prec === prec);
    const kinds = new Set(level.filter(side === 0 ? opensRight : opensLeft).map((rule) => rule.kind));
    return level.some((rule) => {
      const hole = edgeOf(rule, side);
      return isHole(hole) && hole.bound >= prec && kinds.has(hole.kind);
    });
  }

  /** Whether something else could account for a token of `rule`, or for its lack of one. */
  private isContested(rule: Rule): boolean {
    const { juxtaposition, usages } = this.grammar;
    const tokens = tokensOf(rule);
    if (tokens.length === 0) return juxtaposition.rules.length > 1 || (usages[OPEN]?.rules.length ?? 0) > 0;
    const rivals = tokens.flatMap((token) => [...(usages[token]?.rules ?? []), ...(this.sharing.get(token) ?? [])]);
    return rivals.some((rival) => rival !== rule);
  }

  /** Whether the items, with a variable in each hole, can only be a term of `top`, or of its namesake in another kind. */
  private hasOneParse(items: readonly Item[], top: Rule): boolean {
    const { grammar } = this;
    const stand = (hole: Hole): number => grammar.lexicon.intern(` :${hole.kind.name}`);
    const ids = Int32Array.from(items, (item) => (isHole(item) ? stand(item) : item));
    const phrase = { ids, starts: ids, from: 0, to: ids.length };
    const clock = new Clock();
    const rules = productive(rulesFor(grammar, phrase));
    return [...new Set(rules.map((rule) => rule.kind))].every((kind) => {
      const outcome = new Chart(rules, clock).parse(phrase, goalRule(kind));
      if (outcome.kind !== "parsed") return kind !== top.kind;
      return outcome.root.child?.rule.op?.name === top.op?.name && findAmbiguity(outcome.root, clock) === undefined;
    });
  }
}
