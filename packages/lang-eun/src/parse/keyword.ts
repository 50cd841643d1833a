import { isEunifyError } from "@eunify/core";
import type { Lexer } from "./lexer.js";
import { acceptKeyword, parseStatement, WEAK_KEYWORDS, type Keyword } from "./statement.js";

export const RULE_ADVICE = "this is read as a problem with the operator rule; for a rule, write rule: LEFT = RIGHT";

export interface Opening {
  readonly keyword: Keyword;
  /** It is a problem, but is spaced like a rule, as `rule (X + Y) * Z = W` is. */
  readonly likeRule?: boolean;
}

/**
 * Passes over the keyword of the statement that starts here, if it has one. `rule`, `reduce` and `variants` are names
 * wherever the statement reads as a problem, so before `(` or a symbol only its end can tell: `reduce (a + b) * c` is
 * a reduction, and `reduce (a + b) * c = X` a problem. A caller that solves no problems `prefersRules`, and gets a rule
 * where the statement is spaced like one.
 */
export function openStatement(lexer: Lexer, prefersRules: boolean): Opening {
  const plain = acceptKeyword(lexer);
  const keyword = plain === undefined && lexer.is("name") && WEAK_KEYWORDS.find((word) => word === lexer.text);
  if (!keyword) return { keyword: plain ?? "unify" };
  const { start, end } = lexer;
  lexer.next();
  const body = lexer.start;
  const opensTerm =
    lexer.is("(") || (lexer.is("symbol") && (lexer.beforeDigit || lexer.source.text[lexer.end] === "("));
  const spaced = body > end && opensTerm;
  const likeRule = spaced && keyword === "rule";
  const isProblem =
    !(likeRule && prefersRules) && (parses(lexer, start, "unify") || !(spaced || parses(lexer, body, keyword)));
  lexer.seek(isProblem ? start : body);
  return isProblem ? { keyword: "unify", likeRule } : { keyword };
}

function parses(lexer: Lexer, offset: number, keyword: Keyword): boolean {
  lexer.seek(offset);
  try {
    parseStatement(lexer, keyword);
    return true;
  } catch (error) {
    if (isEunifyError(error) && error.code === "input") return false;
    throw error;
  }
}
