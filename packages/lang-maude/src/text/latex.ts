const OPENING = /\s*\(/y;

/**
 * The offset after the `( … )` of a `latex` attribute, which starts at `at`. It is not made of Maude's tokens:
 * parentheses do not count within braces or after a backslash. Gives `at` if there is no such text.
 */
export function afterLatex(text: string, at: number): number {
  OPENING.lastIndex = at;
  if (!OPENING.test(text)) return at;
  for (let i = OPENING.lastIndex, depth = 1, braces = 0; i < text.length && braces >= 0; i++) {
    const character = text[i];
    if (character === "\\") i++;
    else if (character === "{" || character === "}") braces += character === "{" ? 1 : -1;
    else if (braces === 0 && character === "(") depth++;
    else if (braces === 0 && character === ")" && --depth === 0) return i + 1;
  }
  return at;
}
