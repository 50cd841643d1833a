import { escapeControls } from "@eunify/core/language";

// GP 2 has no escapes, and a backslash is an ordinary character. So `\uXXXX` is an escape only for what cannot be
// printed as it is, and for a backslash that would otherwise start such an escape.

const SPECIAL = /[\\\p{Cs}]/u;

function unescaped(sequence: string): string | undefined {
  if (!/^\\u[0-9a-f]{4}$/.test(sequence)) return undefined;
  const character = String.fromCharCode(parseInt(sequence.slice(2), 16));
  return SPECIAL.test(character) || escapeControls(character) !== character ? character : undefined;
}

/** The characters, by code point, of what stands between the quotes of a string. */
export function charactersOf(body: string): string[] {
  if (!body.includes("\\u")) return [...body];
  return (body.match(/\\u[0-9a-f]{4}|[^]/gu) ?? []).flatMap((piece) => unescaped(piece) ?? [...piece]);
}

export function quote(characters: readonly string[]): string {
  const pieces = characters.map((character, i) => {
    const misread = character === "\\" ? unescaped(characters.slice(i, i + 6).join("")) : SPECIAL.exec(character);
    return misread ? `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}` : character;
  });
  return `"${escapeControls(pieces.join(""))}"`;
}
