import { suggestion, type Source } from "@eunify/core/language";
import { isComputed, type Laws } from "./laws.js";
import { attributeOf, type Outline, type SymbolSentence } from "../text/outline.js";

/** The three symbols that build the values of a hooked list, set or map sort. */
export interface Collection {
  readonly ordered: boolean;
  readonly unit: SymbolSentence;
  readonly element: SymbolSentence;
  readonly concat: SymbolSentence;
}

/** The hooks of collections, each with the laws that its `concat` may state. */
const COLLECTION_LAWS = new Map([
  ["LIST.List", ["assoc", "unit"]],
  ["SET.Set", ["assoc", "unit", "comm", "idem"]],
  ["MAP.Map", ["assoc", "unit", "comm"]],
]);

/**
 * A sort names its three symbols. In older definitions it does not, and their own hooks tell. With a law that its kind
 * lacks, such as `comm` for a list, it is no collection that the solver knows.
 */
export function findCollections({ sorts, symbols }: Outline, laws: Laws): Collection[] {
  const hooked = new Map<string, SymbolSentence>();
  for (const symbol of [...symbols.values()].reverse()) {
    if (symbol.attributes.has("hook")) hooked.set(`${attributeOf(symbol, "hook")} ${symbol.range}`, symbol);
  }
  return [...sorts.values()].flatMap((sort) => {
    const hook = attributeOf(sort, "hook") ?? "";
    const obeyed = COLLECTION_LAWS.get(hook);
    if (obeyed === undefined) return [];
    const [kind] = hook.split(".");
    const range = `${sort.name}{}`;
    const part = (role: string, arity: number): SymbolSentence | undefined => {
      const symbol = symbols.get(attributeOf(sort, role) ?? "") ?? hooked.get(`${kind}.${role} ${range}`);
      return symbol?.range === range && symbol.domain.length === arity && isSimple(symbol) ? symbol : undefined;
    };
    const [unit, element, concat] = [part("unit", 0), part("element", kind === "MAP" ? 2 : 1), part("concat", 2)];
    if (!unit || !element || !concat || concat === element || concat.domain.some((each) => each !== range)) return [];
    if (laws.has(unit) || laws.has(element) || [...(laws.get(concat) ?? [])].some((law) => !obeyed.includes(law)))
      return [];
    return [{ ordered: kind === "LIST", unit, element, concat }];
  });
}

/** The groups of symbols that overload axioms connect. */
export function findOverloads({ axioms, symbols }: Outline, source: Source): SymbolSentence[][] {
  const families = new Map<SymbolSentence, SymbolSentence[]>();
  for (const { attributes, offset } of axioms) {
    const names = (attributes.get("symbol-overload") ?? attributes.get("overload"))?.args;
    if (names?.length !== 2) continue;
    const pair = names.map((name) => {
      const symbol = symbols.get(name);
      if (symbol === undefined) throw source.error(offset, `unknown symbol ${name}${suggestion(name, symbols.keys())}`);
      return symbol;
    });
    if (pair[0].domain.length !== pair[1].domain.length) {
      throw source.error(offset, `the overloads ${names.join(" and ")} differ in their number of arguments`);
    }
    const family = [...new Set(pair.flatMap((symbol) => families.get(symbol) ?? [symbol]))];
    for (const member of family) families.set(member, family);
  }
  return [...new Set(families.values())];
}

/** Overloads are one operator on different sorts, so a law of one holds for all. */
export function shareLaws(laws: Laws, overloads: readonly SymbolSentence[][]): Laws {
  const shared = new Map(laws);
  for (const group of overloads) {
    const all = new Set(group.flatMap((symbol) => [...(laws.get(symbol) ?? [])]));
    if (all.size > 0) for (const symbol of group) shared.set(symbol, all);
  }
  return shared;
}

/** The constructors among each group of overloads. Overloaded functions stay apart, each with its equations. */
export function findFamilies(
  overloads: readonly SymbolSentence[][],
  lawful: ReadonlySet<SymbolSentence>,
): SymbolSentence[][] {
  return overloads.flatMap((group) => {
    const family = group.filter((symbol) => isSimple(symbol) && !isComputed(symbol) && !lawful.has(symbol));
    return family.length > 1 ? [family] : [];
  });
}

/** Whether a symbol is one operator: it is no alias, and has no sort parameter. */
export function isSimple(symbol: SymbolSentence): boolean {
  return symbol.parameters.length === 0 && symbol.alias === undefined;
}
