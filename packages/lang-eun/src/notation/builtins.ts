import type { Term } from "@eunify/core";
import { COLLECTIONS } from "./collections.js";

const PROFILES: readonly (readonly [family: string, names: string, profile: string])[] = [
  ["INT", "add sub mul tdiv tmod ediv emod pow min max and or xor shl shr", "Int Int Int"],
  ["INT", "neg abs not log2", "Int Int"],
  ["INT", "eq ne lt le gt ge", "Int Int Bool"],
  ["BOOL", "and andThen or orElse xor implies eq ne", "Bool Bool Bool"],
  ["BOOL", "not", "Bool Bool"],
  ["STRING", "concat", "String String String"],
  ["STRING", "eq ne lt le gt ge", "String String Bool"],
  ["STRING", "length ord string2int", "String Int"],
  ["STRING", "chr int2string", "Int String"],
  ["STRING", "substr", "String Int Int String"],
  ["KEQUAL", "eq ne", "Any Any Bool"],
  ["KEQUAL", "ite", "Bool Any Any Any"],
  ["MAP", "lookup", "Map Any Any"],
  ["MAP", "lookupOrDefault", "Map Any Any Any"],
  ["MAP", "in_keys", "Any Map Bool"],
  ["MAP", "size", "Map Int"],
  ["SET", "in", "Any Set Bool"],
  ["SET", "size", "Set Int"],
  ["LIST", "get", "List Int Any"],
  ["LIST", "size", "List Int"],
  ["PATTERN", "top bottom", "Any"],
];

/** The sorts of each built-in's arguments and then of its result; undefined if it takes any number of arguments. */
export const BUILTINS: ReadonlyMap<string, readonly string[] | undefined> = new Map([
  ...PROFILES.flatMap(([family, names, profile]) =>
    names.split(" ").map((name) => [`${family}.${name}`, profile.split(" ")] as const),
  ),
  ["PATTERN.and", undefined],
  ["PATTERN.or", undefined],
]);

export const INJECTIVE = "INT.neg INT.not BOOL.not STRING.chr STRING.ord STRING.int2string".split(" ");
const PARTIAL = /\.([te](div|mod)|pow|log2|sh[lr]|substr|ord|chr|string2int|lookup|get)$/;

/** Whether a built-in surely gives a call its value, so that no equation could. */
export function isComputed({ op, args }: Term): boolean {
  const { builtin } = op.attributes;
  if (builtin === undefined || PARTIAL.test(builtin)) return false;
  if (builtin === "KEQUAL.ite") return args[0].op.kind === "literal";
  const wanted = BUILTINS.get(builtin) ?? [];
  const isValue = ({ op }: Term): boolean =>
    op.kind === "literal" || COLLECTIONS.some(({ empty, element, union }) => [empty, element, union].includes(op.name));
  return args.every((arg, index) => arg.concrete && (wanted[index] === "Any" || isValue(arg)));
}

/** The built-in that each operator of arithmetic or logic would be. */
export const ARITHMETIC = table("+ INT.add - INT.sub * INT.mul × INT.mul / INT.tdiv % INT.tmod ^ INT.pow ** INT.pow");
export const TESTS = table(
  "< INT.lt > INT.gt <= INT.le =< INT.le ≤ INT.le >= INT.ge ≥ INT.ge =\\= INT.ne && BOOL.and || BOOL.or " +
    "== KEQUAL.eq === KEQUAL.eq \\= KEQUAL.ne \\== KEQUAL.ne !== KEQUAL.ne <> KEQUAL.ne ≠ KEQUAL.ne",
);

function table(pairs: string): ReadonlyMap<string, string> {
  const words = pairs.split(" ");
  return new Map(words.flatMap((word, index) => (index % 2 === 0 ? [[word, words[index + 1]] as const] : [])));
}
