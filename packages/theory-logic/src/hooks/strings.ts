import { isNatural, LARGEST, NO_VALUE, primitive, where, type Family, type Hook, type Value } from "./hook.js";

/** Reading digits one at a time takes time in the square of their number. */
const MOST_DIGITS = 1 << 14;

const codePoints = (text: string): string[] => Array.from(text);
const isBase = (n: bigint): boolean => n >= 2n && n <= 36n;

/** Orders by code point, which for characters beyond the first plane is not the order of `<`. */
function order(a: string, b: string): number {
  let i = 0;
  while (i < a.length && a[i] === b[i]) i++;
  return (a.codePointAt(i) ?? -1) - (b.codePointAt(i) ?? -1);
}

export function concatenate(a: string, b: string): Value {
  return a.length + b.length > LARGEST ? undefined : a + b;
}

export function substring(text: string, start: bigint, end: bigint): Value {
  const characters = codePoints(text);
  if (start < 0n || start > end || end > characters.length) return NO_VALUE;
  return characters.slice(Number(start), Number(end)).join("");
}

function readInBase(text: string, base: bigint): Value {
  const digits = Array.from(text.replace(/^[+-]/, ""), (digit) => parseInt(digit, Number(base)));
  if (digits.length === 0 || digits.includes(NaN)) return NO_VALUE;
  if (digits.length > MOST_DIGITS) return undefined;
  return digits.reduce((sum, digit) => sum * base + BigInt(digit), 0n) * (text.startsWith("-") ? -1n : 1n);
}

/** A search from an index, in code points. K's backends differ on an index outside the text, so that is left open. */
function search(find: (text: string, needle: string, offset: number) => number): Hook {
  return primitive("ssi", (text: string, needle: string, index: bigint) => {
    const characters = codePoints(text);
    if (index < 0n || index > characters.length) return undefined;
    const found = find(text, needle, characters.slice(0, Number(index)).join("").length);
    return BigInt(found < 0 ? -1 : codePoints(text.slice(0, found)).length);
  });
}

function replace(text: string, needle: string, replacement: string, times: number): Value {
  if (needle === "") return undefined;
  const pieces = text.split(needle);
  if (text.length + Math.min(times, pieces.length) * replacement.length > LARGEST) return undefined;
  return pieces.reduce((whole, piece, i) => whole + (i <= times ? replacement : needle) + piece);
}

export function strings(): Family {
  const unary = (compute: (a: string) => Value): Hook => primitive("s", compute);
  const binary = (compute: (a: string, b: string) => Value): Hook => primitive("ss", compute);
  const replacing = (times: number): Hook =>
    primitive("sss", (text: string, needle: string, by: string) => replace(text, needle, by, times));
  const offsets = (needles: string, find: (needle: string) => number): number[] =>
    [...new Set(needles)].map(find).filter((offset) => offset >= 0);
  return {
    concat: binary(concatenate),
    lt: binary((a, b) => order(a, b) < 0),
    le: binary((a, b) => order(a, b) <= 0),
    gt: binary((a, b) => order(a, b) > 0),
    ge: binary((a, b) => order(a, b) >= 0),
    length: unary((a) => BigInt(codePoints(a).length)),
    ord: unary((a) => (codePoints(a).length === 1 ? BigInt(a.codePointAt(0) ?? 0) : NO_VALUE)),
    chr: primitive(
      "i",
      (code: bigint) => String.fromCodePoint(Number(code)),
      where({ 0: (n) => n >= 0n && n <= 0x10ffffn && (n < 0xd800n || n > 0xdfffn) }),
    ),
    substr: primitive("sii", substring),
    string2int: unary((a) => (/^[+-]?\d+$/.test(a) ? BigInt(a) : NO_VALUE)),
    int2string: primitive("i", (a: bigint) => a.toString()),
    string2base: primitive("si", readInBase, (args) => (where({ 1: isBase })?.(args) === false ? false : undefined)),
    base2string: primitive("ii", (a: bigint, base: bigint) => a.toString(Number(base)), where({ 1: isBase })),
    string2token: unary((a) => a),
    token2string: {
      arity: 1,
      value: ({ args: [{ op, value }] }) => (op.kind === "literal" ? String(value) : undefined),
    },
    find: search((text, needle, from) => text.indexOf(needle, from)),
    rfind: search((text, needle, from) => text.lastIndexOf(needle, from)),
    findChar: search(
      (text, needles, from) =>
        offsets(needles, (each) => text.indexOf(each, from))
          .sort((a, b) => a - b)
          .at(0) ?? -1,
    ),
    rfindChar: search(
      (text, needles, from) =>
        offsets(needles, (each) => text.lastIndexOf(each, from))
          .sort((a, b) => b - a)
          .at(0) ?? -1,
    ),
    countAllOccurrences: binary((text, needle) => (needle === "" ? undefined : BigInt(text.split(needle).length - 1))),
    replaceFirst: replacing(1),
    replaceAll: replacing(Infinity),
    replace: primitive(
      "sssi",
      (text: string, needle: string, by: string, times: bigint) => replace(text, needle, by, Number(times)),
      where({ 3: isNatural }),
    ),
  };
}
