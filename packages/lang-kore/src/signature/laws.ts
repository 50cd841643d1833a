import type { Attributes, Clock } from "@eunify/core";
import type { Source } from "@eunify/core/language";
import { attributeOf, type Outline, type SymbolSentence } from "../text/outline.js";
import { Scanner } from "../text/scanner.js";

/** The attributes that make different calls of a symbol equal, as `comm` does for `f(a, b)` and `f(b, a)`. */
const LAWS = ["assoc", "comm", "idem", "unit"];
export const MACRO = ["macro", "macro-rec", "alias", "alias-rec", "alias'Kywd'"];
/** The attributes of a symbol that its own rules rewrite, wherever it stands. */
const REWRITTEN = ["anywhere", ...MACRO];
/** For fewer names than this, searching an axiom's text for each is quicker than scanning it. */
const FEW = 100;

/** The laws of each symbol that has any. */
export type Laws = ReadonlyMap<SymbolSentence, ReadonlySet<string>>;

/** A law is stated on the symbol, or on an axiom in which it is the first symbol, or by being a sort's `concat`. */
export function findLaws({ sorts, symbols, axioms }: Outline, source: Source, clock: Clock): Laws {
  const laws = new Map<SymbolSentence, Set<string>>();
  const add = (symbol: SymbolSentence | undefined, names: readonly string[]): void => {
    if (symbol !== undefined && names.length > 0) laws.set(symbol, new Set([...(laws.get(symbol) ?? []), ...names]));
  };
  const lawsIn = (attributes: ReadonlyMap<string, unknown>): string[] => LAWS.filter((law) => attributes.has(law));
  for (const symbol of symbols.values()) {
    // The `unit` of an optional cell is no law: it names the symbol that stands where the cell is absent.
    const isOptional = attributeOf(symbol, "multiplicity") === "?";
    add(
      symbol,
      lawsIn(symbol.attributes).filter((law) => law !== "unit" || !isOptional),
    );
  }
  for (const sort of sorts.values()) add(symbols.get(attributeOf(sort, "concat") ?? ""), ["assoc", "unit"]);
  for (const { attributes, head, pattern } of axioms) {
    const stated = lawsIn(attributes);
    if (stated.length === 0 || head === "\\rewrites" || attributes.has("simplification")) continue;
    for (const name of new Scanner(source, pattern.start, clock).heads(pattern.end)) {
      if (!symbols.has(name)) continue;
      add(symbols.get(name), stated);
      break;
    }
  }
  return laws;
}

/** The `anywhere` symbols that have equations. K marks them injective, but one call may be rewritten to another. */
export function findRewritten({ symbols, axioms }: Outline, source: Source, clock: Clock): Set<SymbolSentence> {
  const rewritten = new Set<SymbolSentence>();
  const names = [...symbols.values()].filter(({ attributes }) => attributes.has("anywhere")).map(({ name }) => name);
  const repeating = ["simplification", "overload", "symbol-overload", "functional", "constructor", "subsort"];
  for (const { attributes, head, pattern } of names.length === 0 ? [] : axioms) {
    if (head === "\\rewrites" || head === "\\or" || repeating.some((each) => attributes.has(each))) continue;
    const text = source.text.slice(pattern.start, pattern.end);
    if (names.length < FEW && !names.some((name) => text.includes(name))) continue;
    let isLeftSide = false;
    for (const name of new Scanner(source, pattern.start, clock).heads(pattern.end)) {
      const symbol = symbols.get(name);
      if (isLeftSide && symbol?.attributes.has("anywhere")) rewritten.add(symbol);
      if (symbol !== undefined || name.startsWith("\\"))
        isLeftSide = name === "\\equals" || (isLeftSide && name === "\\and");
    }
  }
  return rewritten;
}

/**
 * What is not known to be a constructor is a function, so that the solver assumes nothing of it. A symbol with a law is
 * not even injective, whatever it says. An `anywhere` rule counts as a law here.
 */
export function attributesOf(sentence: SymbolSentence, hasLaws: boolean): Attributes {
  const { name, attributes } = sentence;
  // The oldest preludes leave the two constructors of K sequences unmarked.
  const constructs = attributes.has("constructor") || name === "kseq" || name === "dotk";
  const rewritten = REWRITTEN.some((each) => attributes.has(each));
  if (constructs && !hasLaws && !rewritten && !isComputed(sentence) && sentence.alias === undefined) return {};
  const hook = attributeOf(sentence, "hook");
  const builtin = hook?.startsWith("PATTERN.") ? undefined : hook;
  return { function: true, injective: attributes.has("injective") && !hasLaws, builtin };
}

/** Whether a call of the symbol stands for some other term. */
export function isComputed({ attributes }: SymbolSentence): boolean {
  return attributes.has("function") || attributes.has("hook") || attributes.has("sortInjection");
}
