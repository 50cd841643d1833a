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
