import type { Operator, Sort } from "@eunify/core";
import { prefixName, type Family } from "../module/families.js";
import { sortName } from "../module/sorts.js";
import { CLOSE_BRACE, OPEN_BRACE, type Phrase } from "../text/lexicon.js";
import type { Grammar } from "./grammar.js";
import { syntaxOf } from "./syntax.js";

/** `T ::: S` tests T without reducing it first. */
const SIGNS = ["::", ":::"];
const PRECEDENCE = 51;
const MOST_TOKENS = 256;

/** Declares the sort tests, such as `X :: Nat`, that a phrase has. A module with `true` has them for all its sorts. */
export function addSortTests(grammar: Grammar, { ids, from, to }: Phrase): void {
  const { lexicon, sorts } = grammar;
  if (grammar.values.truth(true) === undefined) return;
  for (let at = from; at + 1 < to; at++) {
    const sign = lexicon.names[ids[at]];
    if (!SIGNS.includes(sign)) continue;
    let name = lexicon.names[ids[at + 1]];
    // Beside a module's own `_::_`, a variable or a constant that has the name of a sort stays what it is.
    if (grammar.usage(ids[at + 1])?.term !== undefined && grammar.usage(ids[at]) !== undefined) continue;
    const last = Math.min(to, at + MOST_TOKENS);
    for (let next = at + 2, depth = 0; next < last && (depth > 0 || ids[next] === OPEN_BRACE); next++) {
      depth += ids[next] === OPEN_BRACE ? 1 : ids[next] === CLOSE_BRACE ? -1 : 0;
      name += lexicon.names[ids[next]];
    }
    const sort = sorts.find(name);
    if (sort !== undefined && sort !== sorts.kindOf(sort)) sortTest(grammar, sign, sort);
  }
}

/** The operator of a sort test, in a module with `true`. Its hook is `SortTestSymbol`, with the sign and the sort. */
export function sortTest(grammar: Grammar, sign: string, sort: Sort): Operator {
  const { sorts, lexicon, values } = grammar;
  const parts = ["_", sign, ...(sortName(sort).match(/[{},]|[^{},]+/g) ?? [])];
  const name = prefixName(parts);
  const known = grammar.usages[lexicon.intern(name)]?.rules.at(0)?.op;
  if (known !== undefined) return known;
  const range = values.truth(true)?.sort as Sort;
  const kinds = { domain: [sorts.kindOf(sort)], range: sorts.kindOf(range) };
  const profiles = [{ domain: kinds.domain, range }];
  const special = { hook: "SortTestSymbol", args: [sign, sortName(sort)] };
  const attributes = { prec: PRECEDENCE, special, strat: sign === "::" ? undefined : [0] };
  const family: Family = { name, parts, kinds, profiles, attributes, hooks: [], refusal: undefined };
  const op = sorts.signature.declare(name, { profiles });
  grammar.addOperator(syntaxOf(op, family, lexicon));
  return op;
}
