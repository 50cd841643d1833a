import { escapeControls } from "@eunify/core/language";

/** What a letter after a backslash stands for in a string. */
export const ESCAPED_CHARACTERS: ReadonlyMap<string, string> = new Map([
  ["t", "\t"],
  ["n", "\n"],
  ["f", "\f"],
  ["r", "\r"],
  ['"', '"'],
  ["\\", "\\"],
]);
const ESCAPE_LETTERS = new Map([...ESCAPED_CHARACTERS].map(([letter, character]) => [character, letter]));

/** A KORE string literal, which holds printable ASCII only. */
export function quote(text: string): string {
  const escaped = text.replace(/[^ !#-[\]-~]/gu, (character) => {
    const code = character.codePointAt(0) ?? 0;
    const [letter, digits] = code < 0x100 ? ["x", 2] : code < 0x10000 ? ["u", 4] : ["U", 8];
    return `\\${ESCAPE_LETTERS.get(character) ?? letter + code.toString(16).padStart(digits, "0")}`;
  });
  return `"${escaped}"`;
}

const CODES =
  "Spce Bang Quot Hash Dolr Perc And- Apos LPar RPar Star Plus Comm Stop Slsh Coln " +
  "SCln -LT- Eqls -GT- Ques -AT- LSqB Bash RSqB Xor- Unds BQuo LBra Pipe RBra Tild";
const PUNCTUATION = new Map(CODES.split(" ").map((code, i) => [code, " !\"#$%&'()*+,./:;<=>?@[\\]^_`{|}~"[i]]));

/**
 * A name as K's user wrote it. The compiler adds `prefix`, and writes each other character than a letter, a digit
 * or a hyphen between apostrophes, as four letters or four hexadecimal digits.
 */
export function decodeName(name: string, prefix: "Lbl" | "Var" | "Sort"): string {
  const bare = name.startsWith(prefix) && name !== prefix ? name.slice(prefix.length) : name;
  const decoded = bare.replace(/'([^']*)'/g, (run, codes: string) => {
    if (codes === "Kywd") return "";
    const characters = (codes.match(/.{1,4}/g) ?? []).map((code) =>
      /^[0-9a-f]{4}$/.test(code) ? String.fromCharCode(parseInt(code, 16)) : PUNCTUATION.get(code),
    );
    return codes === "" || characters.includes(undefined) ? run : characters.join("");
  });
  return escapeControls(decoded);
}
