import type { Source } from "@eunify/core/language";
import type { Grammar } from "../parse/grammar.js";
import { isBooleanWord } from "../prelude/names.js";
import { Lexicon } from "../text/lexicon.js";
import { Scanner } from "../text/scanner.js";
import { Sources } from "../text/sources.js";
import type { Word } from "../text/word.js";
import type { Spans } from "./spans.js";

/** An equation or a membership: its words after the keyword, up to the period. */
export interface StatementText {
  readonly keyword: "eq" | "ceq" | "mb" | "cmb";
  readonly words: readonly Word[];
  readonly source: Source;
}

export function statementsIn({ file, offsets }: Spans, source: Sources): StatementText[] {
  const scanner = new Scanner(new Sources(), new Lexicon());
  scanner.open(file);
  const statements: StatementText[] = [];
  for (let i = 0; i < offsets.length; i += 2) {
    const end = offsets[i + 1];
    scanner.at = offsets[i];
    const keyword = scanner.word().replace("cq", "ceq") as StatementText["keyword"];
    const words: Word[] = [];
    for (let text = scanner.word(); scanner.start < end; text = scanner.word()) {
      words.push({ text: text.slice(0, end - scanner.start), at: source.lasting(scanner.start, file) });
    }
    statements.push({ keyword, words, source });
  }
  return statements;
}

/** Whether statements have a word of `BOOL` that a grammar does not know. */
export function lackBooleanWord(statements: readonly StatementText[], grammar: Grammar): boolean {
  const isLacking = ({ text }: Word): boolean => isBooleanWord(text) && !grammar.usage(grammar.lexicon.intern(text));
  return statements.some(({ words }) => words.some(isLacking));
}
