/**
 * Writes out a tree of any depth. `layout` gives the text of one node, or its parts in order: text, and nodes that are
 * laid out in turn, from left to right.
 */
export function render<N extends object>(root: N, layout: (node: N) => string | readonly (string | N)[]): string {
  const stack: (string | N)[] = [root];
  let text = "";
  let pieces: string[] = [];
  for (let item = stack.pop(); item !== undefined; item = stack.pop()) {
    const parts = typeof item === "string" ? item : layout(item);
    if (typeof parts !== "string") for (let i = parts.length - 1; i >= 0; i--) stack.push(parts[i]);
    else if (pieces.push(parts) === 8192) {
      text += pieces.join("");
      pieces = [];
    }
  }
  return text + pieces.join("");
}

/** Writes control characters, and those that reorder or break a line, as `\uXXXX`, so that text stays text. */
export function escapeControls(text: string): string {
  return text.replace(
    // eslint-disable-next-line no-control-regex -- Naming the properties Cc and Bidi_Control would slow each start by 0.5 ms.
    /[\0-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
