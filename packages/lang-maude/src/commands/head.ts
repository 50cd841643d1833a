import { CLOSE, OPEN } from "../text/lexicon.js";
import type { Statement } from "../text/statement.js";

/** The commands that are run, by their full names. */
export type Keyword =
  | "unify"
  | "irredundant unify"
  | "match"
  | "xmatch"
  | "variant unify"
  | "filtered variant unify"
  | "variant match"
  | "get variants"
  | "get irredundant variants"
  | "reduce";

const LONG: readonly Keyword[] = [
  "irredundant unify",
  "variant unify",
  "variant match",
  "filtered variant unify",
  "get variants",
  "get irredundant variants",
];

const unabridged = (word: string): string => (word === "irred" ? "irredundant" : word === "red" ? "reduce" : word);

/** The keyword that a statement starts with, or else the index of the word that is wrong and what should stand there. */
export function keywordOf(statement: Statement): Keyword | { readonly index: number; readonly message: string } {
  const first = unabridged(statement.word(0));
  const isShort = first === "unify" || first === "match" || first === "reduce" || first === "xmatch";
  return isShort ? first : longKeyword(statement, first);
}

function longKeyword(statement: Statement, first: string): ReturnType<typeof keywordOf> {
  let candidates = LONG.map((keyword) => keyword.split(" ")).filter((words) => words[0] === first);
  for (let index = 1; ; index++) {
    const fitting = candidates.filter((words) => words[index] === unabridged(statement.word(index)));
    if (fitting.length === 0) {
      const expected = candidates.map((words) => words[index]).join(" or ");
      return { index, message: `expected ${expected} after ${statement.word(index - 1)}` };
    }
    if (fitting[0].length === index + 1) return fitting[0].join(" ") as Keyword;
    candidates = fitting;
  }
}

export function isMinimal(keyword: Keyword): boolean {
  return (
    keyword === "irredundant unify" || keyword === "filtered variant unify" || keyword === "get irredundant variants"
  );
}

/** The number of words in a keyword. */
export function lengthOf(keyword: Keyword): number {
  return keyword === "unify" || keyword === "match" || keyword === "reduce" ? 1 : keyword.split(" ").length;
}

/**
 * Where `such that` or `s.t.` stands, from token `from` on: the index of its first word, and the one after its last. In
 * parentheses, those words belong to an operator.
 */
export function findSuchThat(statement: Statement, from: number): readonly [start: number, end: number] | undefined {
  const { ids, count, scanner } = statement;
  const [such, that, short] = [
    scanner.lexicon.intern("such"),
    scanner.lexicon.intern("that"),
    scanner.lexicon.intern("s.t."),
  ];
  for (let at = from, depth = 0; at < count; at++) {
    depth += ids[at] === OPEN ? 1 : ids[at] === CLOSE ? -1 : 0;
    if (depth > 0) continue;
    if (ids[at] === short) return [at, at + 1];
    if (ids[at] === such && at + 1 < count && ids[at + 1] === that) return [at, at + 2];
  }
  return undefined;
}
