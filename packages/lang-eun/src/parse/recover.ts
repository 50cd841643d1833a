import { CLOSING, OPENING, type Lexer, type TokenKind } from "./lexer.js";
import { acceptKeyword } from "./statement.js";

/** Where a bad statement ends, and the innermost bracket that is still open there. */
export interface Break {
  readonly offset: number;
  readonly unclosed: number | undefined;
}

/** Brackets inside this many others are only counted. */
const MOST_TRACKED = 4096;
const OPERAND: readonly TokenKind[] = ["name", "variable", "integer", "string", "bad"];

/**
 * Finds the end of the bad statement at `start`. A line end inside brackets is its end only if a statement plainly
 * follows: a keyword, or text up to an `=`, which no bracket can hold.
 */
export function endOfStatement(lexer: Lexer, start: number): Break {
  const open: number[] = [];
  /** The last break directly inside each open bracket. */
  const breaks: (Break | undefined)[] = [];
  /** The last break that no term could go on over. */
  let hard: Break | undefined;
  let untracked = 0;
  let afterOperand = false;
  lexer.seek(start);
  for (;;) {
    if (lexer.atStatementEnd) {
      const here = { offset: lexer.start, unclosed: open.at(-1) };
      if (open.length === 0) return here;
      const semicolon = lexer.is(";");
      while (lexer.is("newline") || lexer.is(";")) lexer.next();
      if (lexer.is("end")) return here;
      const { kind } = lexer;
      if (semicolon || (afterOperand && (OPERAND.includes(kind) || OPENING.includes(kind)))) hard = here;
      if (acceptKeyword(lexer) !== undefined && !endsPart(lexer)) return here;
      breaks[open.length - 1] = here;
      continue;
    }
    const { kind } = lexer;
    if (kind === "=") {
      const found = breaks.at(-1) ?? (open.length > 0 ? hard : undefined);
      if (found !== undefined) return found;
    } else if (OPENING.includes(kind)) {
      if (open.length === MOST_TRACKED) untracked++;
      else breaks[open.push(lexer.start) - 1] = undefined;
    } else if (CLOSING.includes(kind) && untracked > 0) {
      untracked--;
    } else if (CLOSING.includes(kind)) {
      open.pop();
      breaks.pop();
    } else if (kind === "bad" && lexer.source.text[lexer.end] === "\n") {
      // An unclosed string has taken the rest of its line, closing brackets and all.
      if (lexer.source.text[lexer.start] === '"') return { offset: lexer.end, unclosed: undefined };
    }
    afterOperand = OPERAND.includes(kind) || CLOSING.includes(kind);
    lexer.next();
  }
}

function endsPart(lexer: Lexer): boolean {
  return lexer.atStatementEnd || lexer.is(",") || lexer.is(":") || CLOSING.includes(lexer.kind);
}
