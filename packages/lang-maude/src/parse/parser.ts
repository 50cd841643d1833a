import { apply, EunifyError, type Clock, type Equation, type Place, type Sort, type Term } from "@eunify/core";
import { nestingError, symbolsError, type Notation, type Source } from "@eunify/core/language";
import { MAX_SYMBOLS, WEIGHT } from "../text/budget.js";
import { shown } from "../text/cursor.js";
import type { Phrase } from "../text/lexicon.js";
import type { Word } from "../text/statement.js";
import { Chart, type Edge } from "./chart.js";
import { findUnknownWord, whyNoParse } from "./diagnosis.js";
import { childrenOf, findAmbiguity, fold, rulesFor } from "./forest.js";
import type { Grammar } from "./grammar.js";
import { PrecedenceParser } from "./precedence.js";
import { findExcess } from "./size.js";
import type { SmallTerms } from "./small-terms.js";
import { joinSortNames } from "./sort-names.js";
import { EQUATION, goalRule, isHole } from "./syntax.js";

/** How much of their common start is shown of two parses. */
const CONTEXT = 40;

/** Reads the terms of one module. Its methods throw an error with a place for a phrase that has not just one parse. */
export class Parser {
  private readonly fast: PrecedenceParser;

  constructor(
    private readonly grammar: Grammar,
    private readonly notation: Notation,
    private readonly source: Source,
    small: SmallTerms,
  ) {
    this.fast = new PrecedenceParser(grammar, source, small);
  }

  /** Equations with the token `sign` between their sides. They may count `allowed` symbols. */
  system(phrase: Phrase, sign: number, allowed: number, clock: Clock): Equation[] {
    this.refuseAt(phrase, findExcess(this.grammar, phrase, allowed, clock));
    const equations = this.fast.parse(phrase, sign, clock);
    if (equations !== undefined) return equations;
    this.refuseAt(phrase, phrase.from + Math.floor(allowed / WEIGHT.chart));
    return this.generalSystem(phrase, sign, clock);
  }

  /** Refuses a phrase that reaches the `position` at which it has too many symbols. */
  private refuseAt({ starts, to }: Phrase, position: number | undefined): void {
    if (position !== undefined && position < to) throw symbolsError(MAX_SYMBOLS, this.source.place(starts[position]));
  }

  private generalSystem(phrase: Phrase, sign: number, clock: Clock): Equation[] {
    return childrenOf(this.parse(phrase, EQUATION, sign, clock)).map((equation) => {
      const [left, right] = this.build(childrenOf(equation), phrase, clock);
      return { left, right };
    });
  }

  term(words: readonly Word[], kind: Sort, clock: Clock): Term {
    const { grammar } = this;
    const ids = Int32Array.from(words, (word) => grammar.lexicon.intern(word.text));
    const lone = words.length === 1 ? grammar.soleTerm(ids[0]) : undefined;
    if (lone !== undefined && grammar.sorts.kindOf(lone.sort) === kind) return lone;
    const last = words[words.length - 1];
    const starts = Int32Array.from([...words.map((word) => word.at), last.at + last.text.length]);
    const phrase = joinSortNames(grammar, { ids, starts, from: 0, to: ids.length });
    this.refuseAt(phrase, Math.floor(MAX_SYMBOLS / WEIGHT.chart));
    return this.build(childrenOf(this.parse(phrase, kind, undefined, clock)), phrase, clock)[0];
  }

  private parse(phrase: Phrase, kind: Sort, sign: number | undefined, clock: Clock): Edge {
    const { grammar, source } = this;
    const place = (position: number): Place => source.place(phrase.starts[position]);
    const unknown = findUnknownWord(grammar, phrase);
    if (unknown !== undefined) throw new EunifyError("input", unknown.message, place(unknown.position));
    const rules = rulesFor(grammar, phrase, sign);
    const goal = goalRule(kind);
    const outcome = new Chart(rules, clock).parse(phrase, goal);
    switch (outcome.kind) {
      case "parsed": {
        const ambiguous = findAmbiguity(outcome.root, clock);
        if (ambiguous === undefined) return outcome.root;
        const message = `ambiguous term: it ${this.bothParses(ambiguous, phrase, clock)}`;
        throw new EunifyError("input", message, place(ambiguous.origin.position));
      }
      case "exhausted": {
        const { ambiguous } = outcome;
        const advice = ambiguous ? `; a part of it ${this.bothParses(ambiguous, phrase, clock)}` : "; add parentheses";
        const position = ambiguous?.origin.position ?? phrase.from;
        throw new EunifyError("limit", `the term is too ambiguous to parse${advice}`, place(position));
      }
      case "deep":
        throw nestingError(place(outcome.position));
      case "stuck": {
        const { message, position } = whyNoParse({ grammar, phrase, rules, goal, sign, clock }, outcome.position);
        throw new EunifyError("input", message, place(position));
      }
    }
  }

  private build(edges: readonly Edge[], phrase: Phrase, clock: Clock): Term[] {
    return fold<Term>(edges, ({ rule, origin }, args) => {
      clock.tick();
      if (rule.refusal !== undefined) throw this.source.error(phrase.starts[origin.position], rule.refusal);
      if (rule.op === undefined) return rule.variable ?? args[0];
      return (args.length === 0 ? this.grammar.soleTerm(rule.items[0] as number) : undefined) ?? apply(rule.op, args);
    });
  }

  private bothParses(edge: Edge, phrase: Phrase, clock: Clock): string {
    const { notation, grammar } = this;
    const print = (term: Term): string => notation.term(term, notation.names([]));
    const describe = (node: Edge, second: boolean): string => {
      const { op, kind, items, repeats } = node.rule;
      const children = childrenOf(node, second);
      if (kind === EQUATION && repeats) return children.map((child) => describe(child, false)).join(" /\\ ");
      const terms = this.build(children, phrase, clock);
      if (op !== undefined) return print(apply(op, terms));
      return terms.map(print).join(isHole(items[1]) ? "" : ` ${grammar.lexicon.names[items[1]]} `);
    };
    const [first, second] = [describe(edge, false), describe(edge, true)];
    let common = 0;
    while (common < first.length && first[common] === second[common]) common++;
    const cut = (text: string): string => shown(common > 2 * CONTEXT ? `…${text.slice(common - CONTEXT)}` : text);
    return `can be read as ${cut(first)} or as ${cut(second)}`;
  }
}
