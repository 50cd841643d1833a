import { CLOSING, OPENING, type Lexer, type TokenKind } from "../parse/lexer.js";
import { acceptKeyword, isQuestion, nearKeyword, type Keyword, type Question } from "../parse/statement.js";
import { ANY_HEAD } from "./rules.js";

/** What a declaration that has an error was meant to declare. */
export interface Casualties {
  readonly keyword: Exclude<Keyword, Question>;
  /** Sorts, for `sort`; otherwise operators and variables. */
  readonly names: readonly string[];
  readonly units: readonly string[];
}

const NAMES: readonly TokenKind[] = ["name", "variable", "symbol"];

/**
 * Goes by the tokens from `start` to `end`, as they may not parse. `read` is what they were read as. Gives nothing for
 * what was meant as a problem.
 */
export function casualtiesOf(lexer: Lexer, start: number, end: number, read: Keyword): Casualties | undefined {
  lexer.seek(start);
  if (read !== "unify") lexer.next();
  const keyword = read === "unify" ? (acceptKeyword(lexer) ?? acceptMisspelt(lexer, end)) : read;
  if (keyword === undefined || isQuestion(keyword)) return undefined;
  if (keyword === "rule") {
    const heads = OPENING.includes(lexer.kind) && !lexer.is("(") ? [] : headsOf(lexer, end);
    return { keyword, names: heads.length === 0 ? [ANY_HEAD] : heads, units: [] };
  }
  if (keyword === "eq") return { keyword, names: headsOf(lexer, end), units: [] };
  const names = new Set<string>();
  const units: string[] = [];
  for (let inHead = true, afterUnit = false; lexer.start < end; lexer.next()) {
    if (keyword !== "sort" && (lexer.is(":") || lexer.is("::") || lexer.is("["))) inHead = false;
    if (inHead && NAMES.includes(lexer.kind) && (lexer.text !== "_" || keyword === "var")) names.add(lexer.text);
    if (afterUnit && lexer.is("name")) units.push(lexer.text);
    afterUnit = !inHead && (lexer.text === "unit" || lexer.text === "id" || (afterUnit && lexer.is(":")));
  }
  return { keyword, names: [...names], units };
}

/** Passes over a word that is near a keyword, as in `ops a, b : -> S`, unless the statement looks like a problem. */
function acceptMisspelt(lexer: Lexer, end: number): Keyword | undefined {
  const keyword = lexer.is("name") || lexer.is("variable") ? nearKeyword(lexer.text) : undefined;
  if (keyword === undefined) return undefined;
  lexer.next();
  if (lexer.is("name") || lexer.is("variable")) return keyword;
  const { start } = lexer;
  if (!lexer.is("symbol")) return undefined;
  for (; lexer.start < end; lexer.next()) if (lexer.is("=") || lexer.is("!=")) return undefined;
  lexer.seek(start);
  return keyword;
}

/** The operators that may be at the top of an equation's left side: the outermost, and of those the infix ones. */
function headsOf(lexer: Lexer, end: number): string[] {
  const heads = new Set<string>();
  for (let depth = 0, best = Infinity; lexer.start < end && !lexer.is("="); lexer.next()) {
    depth += OPENING.includes(lexer.kind) ? 1 : CLOSING.includes(lexer.kind) ? -1 : 0;
    if (!lexer.is("name") && !lexer.is("symbol")) continue;
    // In a left side, `==` and the like stand for a mistyped `=`.
    if (heads.size > 0 && depth === 0 && /^(=.*|->|→|⇒)$/.test(lexer.text)) break;
    const rank = 2 * depth + (lexer.is("symbol") ? 0 : 1);
    if (rank < best) heads.clear();
    if (rank === (best = Math.min(best, rank))) heads.add(lexer.text);
  }
  return [...heads];
}
