import { WEIGHT } from "./budget.js";
import type { Lexer, Word } from "./lexer.js";
import { parseTerm } from "./term.js";
import { Syntax } from "./syntax.js";

const FLAGS = ["assoc", "comm", "function", "injective"] as const;

export const ATTRIBUTE_NAMES: readonly string[] = [...FLAGS, "unit", "left", "right", "builtin"];

/** One attribute of an operator. `written` is its text without spaces, by which a repeat is known. */
export type Attribute = { readonly offset: number; readonly written: string } & (
  | { readonly kind: (typeof FLAGS)[number] }
  | { readonly kind: "unit"; readonly side: "left" | "right" | undefined; readonly term: Syntax }
  | { readonly kind: "builtin"; readonly hook: Word }
  | { readonly kind: "custom"; readonly name: string; readonly words: readonly string[] }
);

/** Reads `[assoc, unit e]`, if that comes next. */
export function parseAttributes(lexer: Lexer): Attribute[] {
  const attributes: Attribute[] = [];
  if (!lexer.accept("[")) return attributes;
  for (lexer.skipNewlines(); !lexer.accept("]"); lexer.skipNewlines()) {
    lexer.budget.spend(WEIGHT.declared, lexer.start);
    attributes.push(parseAttribute(lexer));
    lexer.skipNewlines();
    lexer.accept(",");
  }
  return attributes;
}

function parseAttribute(lexer: Lexer): Attribute {
  const offset = lexer.start;
  const place = (): { offset: number; written: string } => ({
    offset,
    written: lexer.source.text.slice(offset, lexer.start).replace(/("(?:[^"\\]|\\.)*")|\s+/g, "$1"),
  });
  const flag = FLAGS.find((name) => lexer.acceptWord(name));
  if (flag !== undefined) return { kind: flag, offset, written: flag };
  if (lexer.acceptWord("builtin")) {
    return { kind: "builtin", hook: lexer.word('a name in quotes, such as "INT.add"', "string"), ...place() };
  }
  const side = lexer.acceptWord("left") ? "left" : lexer.acceptWord("right") ? "right" : undefined;
  if (lexer.acceptWord("unit")) {
    const term = new Syntax();
    parseTerm(lexer, term);
    return { kind: "unit", side, term, ...place() };
  }
  if (side !== undefined) throw lexer.unexpected("unit");
  if (!lexer.is("name") && !lexer.is("variable")) throw lexer.unexpected("an attribute or ]");
  const [name, ...words] = parseWords(lexer);
  if (name === "id" && lexer.is(":")) throw lexer.source.error(offset, "id: is written unit, as in [assoc, unit e]");
  if (!lexer.is(",") && !lexer.is("]") && !lexer.is("newline")) throw lexer.unexpected(", or ]");
  return { kind: "custom", name, words, offset, written: JSON.stringify([name, ...words]) };
}

/** Tokens with no space between them make one word, as in `abelian-group` and `-1`. */
function parseWords(lexer: Lexer): string[] {
  const words: string[] = [];
  for (let end = -1; ["name", "variable", "symbol", "integer", "string"].includes(lexer.kind); lexer.next()) {
    lexer.budget.spend(WEIGHT.leaf, lexer.start);
    if (lexer.start === end) words[words.length - 1] += lexer.text;
    else words.push(lexer.text);
    end = lexer.end;
  }
  return words;
}
