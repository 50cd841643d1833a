import { Source } from "@eunify/core/language";
import type { Lexicon } from "../text/lexicon.js";
import { Scanner } from "../text/scanner.js";
import { Statement } from "../text/statement.js";
import type { ModuleText } from "./declarations.js";
import { readModule } from "./read-module.js";

// What is known here of Maude's prelude: the signature of the Booleans, and names that make errors clearer.

const BOOLEAN_MODULES = /^(BOOL|BOOL-OPS|TRUTH|TRUTH-VALUE)$/;
const OTHER_MODULES = new RegExp(
  "^(EXT-BOOL|NAT|INT|RAT|FLOAT|STRING|CONVERSION|RANDOM|BOUND|QID|TRIV|DEFAULT|LEXICAL|COUNTER|LOOP-MODE|" +
    "CONFIGURATION|NAT-LIST|QID-LIST|QID-SET|META-(TERM|CONDITION|STRATEGY|MODULE|VIEW|LEVEL)|" +
    "STRICT-(WEAK|TOTAL)-ORDER|TOTAL-(PRE)?ORDER|((WEAKLY-)?SORTABLE-)?(LIST|SET|LIST-AND-SET|MAP|ARRAY)['*]?(\\{.*)?)$",
);
const SORTS = new RegExp(
  "^(Zero|(Nz|Pos)?(Nat|Int|Rat)|(Finite)?Float|String|Char|Qid|(Ne)?(Nat|Qid)(List|Set)|(Ne)?(List|Set|Map)\\{.*|" +
    "Oid|Cid|Object|Msg|Attribute(Set)?|Configuration)$",
);

export const isBooleanModule = (name: string): boolean => BOOLEAN_MODULES.test(name);
export const isPreludeModule = (name: string): boolean => OTHER_MODULES.test(name);
/** Whether a module that declares this sort may be adding to one of the prelude. */
export const isPreludeSort = (name: string): boolean => SORTS.test(name);
export const isBooleanWord = (word: string): boolean =>
  /^(true|false|_?(and|x?or|not|implies)_?)$|[:.]\[?Bool\]?$/.test(word);

const BOOLEANS = `BOOL is
  sort Bool .
  ops true false : -> Bool .
  op not_ : Bool -> Bool [prec 53] .
  op _and_ : Bool Bool -> Bool [prec 55 assoc comm] .
  op _xor_ : Bool Bool -> Bool [prec 57 assoc comm] .
  op _or_ : Bool Bool -> Bool [prec 59 assoc comm] .
  op _implies_ : Bool Bool -> Bool [prec 61 gather (e E)] .
endfm`;

export function booleans(lexicon: Lexicon): ModuleText {
  return readModule(new Statement(new Scanner(new Source(BOOLEANS), lexicon)), false, []);
}
