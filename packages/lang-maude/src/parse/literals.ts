// The tokens of floats, strings and quoted identifiers. Each value has one usual spelling, which is how it is held.

const FLOAT = /^[+-]?(Infinity|(\d+\.\d*|\.\d+)([eE][+-]?\d+)?|\d+[eE][+-]?\d+)$/;
const STRING = /^"(?:[^"\\]|\\.)*"$/s;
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

/** A string is a row of bytes. Those that are not printable ASCII are written as escapes. */
export function stringSpelling(word: string): { readonly text: string; readonly length: number } | undefined {
  if (!word.startsWith('"') || !STRING.test(word)) return undefined;
  const encoder = new TextEncoder();
  let text = "";
  let length = 0;
  for (const [plain, octal, escaped] of word.slice(1, -1).matchAll(/\\([0-7]{1,3})|\\(.)|[^\\]+/gsu)) {
    const named = escaped ? ESCAPES.indexOf(escaped) : -1;
    if (escaped === "\n") continue;
    const code = octal ? parseInt(octal, 8) & 0xff : FIRST_ESCAPE + named;
    for (const byte of octal || named >= 0 ? [code] : encoder.encode(escaped || plain)) {
      text += byteSpelling(byte);
      length++;
    }
  }
  return { text: `"${text}"`, length };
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
  if (STRING.test(word)) return needs("strings", "STRING");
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
