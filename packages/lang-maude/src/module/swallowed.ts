import { suggestion } from "@eunify/core/language";
import { oddCharacter, shown } from "../text/cursor.js";
import * as keywords from "../text/keywords.js";
import { CLOSE, OPEN } from "../text/lexicon.js";
import type { Statement } from "../text/statement.js";

/** A word that shows a mistake, unless the module turns out to have an operator or a variable with that token. */
export interface Doubt {
  readonly word: string;
  readonly at: number;
  readonly message: string;
}

export function unknownDeclaration(word: string): string {
  const hint = suggestion(word, [...keywords.DECLARATIONS, ...keywords.IMPORTS, ...keywords.MODULE_ENDS]);
  return oddCharacter(word) ?? `unknown declaration ${shown(word)}${hint}`;
}

/**
 * Signs that a statement which is passed over has run on into a declaration, which would be lost with it: a period in
 * its midst, or a keyword at the start of one of its lines.
 */
export function doubtsAbout(statement: Statement): Doubt[] {
  const { ids, starts, count, scanner } = statement;
  const doubts = new Map<number, Doubt>();
  for (let index = 1, depth = 0; index < count - 1; index++) {
    const token = ids[index];
    depth += token === OPEN ? 1 : token === CLOSE ? -1 : 0;
    if (depth > 0 || doubts.has(token)) continue;
    const word = statement.word(index);
    if (word === ".") {
      doubts.set(token, {
        word,
        at: scanner.source.lasting(starts[index + 1]),
        message: unknownDeclaration(statement.word(index + 1)),
      });
    } else if (keywords.DECLARATIONS.has(word) || keywords.IMPORTS.has(word)) {
      if (!scanner.text.slice(starts[index - 1], starts[index]).includes("\n")) continue;
      doubts.set(token, { word, at: scanner.source.lasting(starts[index]), message: `missing period before ${word}` });
    }
  }
  return [...doubts.values()];
}
