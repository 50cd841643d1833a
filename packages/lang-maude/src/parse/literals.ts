// The tokens of floats, strings and quoted identifiers. Each value has one usual spelling, which is how it is held.

const FLOAT = /^[+-]?(Infinity|(\d+\.\d*|\.\d+)([eE][+-]?\d+)?|\d+[eE][+-]?\d+)$/;
const ESCAPES = "abtnvfr";
/** The code of `\a`. Those of the other escapes follow it. */
const FIRST_ESCAPE = 7;

/** A float has up to 17 digits, as in `1.0000000000000001e-1`. */
export function floatSpelling(word: string): string | undefined {
  if (!FLOAT.test(word)) return undefined;
  const value = Number(word);
  if (!Number.isFinite(value)) return String(value);
  const [digits, exponent] = value.toExponential(16).split("e");
  return digits.replace(/(?<=\.\d+?)0+$/, "") + (exponent === "+0" ? "" : `e${exponent}`);
}

function isString(word: string): boolean {
  if (!word.startsWith('"')) return false;
  let at = 1;
  while (at < word.length && word[at] !== '"') at += word[at] === "\\" ? 2 : 1;
  return at === word.length - 1;
}

/** A string is a row of bytes. Those that are not printable ASCII are written as escapes. */
export function stringSpelling(word: string): string | undefined {
  if (!isString(word)) return undefined;
  const encoder = new TextEncoder();
  return word.replace(/\\([0-7]{1,3})|\\(.)|[^ -~]/gsu, (whole, octal?: string, escaped?: string) => {
    if (octal !== undefined) return byteSpelling(parseInt(octal, 8) & 0xff);
    if (escaped === "\n") return "";
    if (escaped !== undefined && ESCAPES.includes(escaped)) return whole;
    return Array.from(encoder.encode(escaped ?? whole), byteSpelling).join("");
  });
}

/** Whether a string in its usual spelling has one byte. */
export function isCharacter(spelling: string): boolean {
  return /^"([^\\]|\\\D|\\\d{3})"$/.test(spelling);
}

function byteSpelling(byte: number): string {
  const character = String.fromCharCode(byte);
  if (character === '"' || character === "\\") return `\\${character}`;
  if (byte >= 32 && byte < 127) return character;
  return `\\${ESCAPES[byte - FIRST_ESCAPE] ?? byte.toString(8).padStart(3, "0")}`;
}

/** Why a word that looks like a built-in value has no meaning in a module. */
export function whyNoValue(word: string): string | undefined {
  if (/^(-0+|00+|-?\d+\/0\d*)$/.test(word)) return "is not a number";
  const needs = (what: string, module: string): string => `is not declared, and ${what} need the module ${module}`;
  if (/^\d+$/.test(word)) return needs("numerals", "NAT");
  if (/^-\d+$/.test(word)) return needs("negative numerals", "INT");
  if (/^-?\d+\/\d+$/.test(word)) return needs("fractions", "RAT");
  if (FLOAT.test(word)) return needs("floats", "FLOAT");
  if (isString(word)) return needs("strings", "STRING");
  return word.startsWith("'") && !word.includes(":") ? needs("quoted identifiers", "QID") : undefined;
}

/** What a quoted identifier names at the meta-level, in the words of the hook `QuotedIdentifierSymbol`. */
export function qidClass(word: string): "sortQid" | "kindQid" | "constantQid" | "variableQid" | undefined {
  const name = word.slice(1);
  const mark = Math.max(name.lastIndexOf("."), name.lastIndexOf(":"));
  const type = name.slice(mark + 1);
  const isKind = type.startsWith("`[") && type.endsWith("`]") && isSortList(type.slice(2, -2));
  if (mark === 0 || !(isKind || isSortList(type, 1))) return undefined;
  if (mark < 0) return isKind ? "kindQid" : "sortQid";
  return name[mark] === "." ? "constantQid" : "variableQid";
}

/** Whether a text is up to `most` names such as ``Map`{K`,V`}``, with commas between them. */
function isSortList(text: string, most = Infinity): boolean {
  let [depth, count, last] = [0, 1, ","];
  for (const [, special = "name"] of text.matchAll(/`([[\]{},])|./gs)) {
    const afterName = last === "name" || last === "}";
    if (special === "name" ? last === "}" : !afterName || special === "[" || special === "]") return false;
    if (special === "{") depth++;
    else if (special === "}" && --depth < 0) return false;
    else if (special === "," && depth === 0) count++;
    last = special;
  }
  return depth === 0 && count <= most && (last === "name" || last === "}");
}
