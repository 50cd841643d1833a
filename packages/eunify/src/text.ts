/** The text as every reader expects it: with no byte-order mark, and no line that ends in a lone CR. */
export function plainText(text: string): string {
  const unmarked = text.startsWith("\ufeff") ? text.slice(1) : text;
  return unmarked.includes("\r") ? unmarked.replace(/\r(?!\r?\n)/g, "\n") : unmarked;
}
