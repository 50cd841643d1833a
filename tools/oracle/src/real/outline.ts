// Finds the modules, views and loads of a Maude file, without eunify's reader. All else in the file is left out.

export interface Token {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

export type Part = { readonly start: number; readonly end: number } & (
  | { readonly kind: "module"; readonly name: string; readonly tokens: readonly Token[] }
  | { readonly kind: "load"; readonly target: string }
  | { readonly kind: "view" | "include" }
);

const OPENS = /^(?:[fso]?mod|[fso]?th|obj|view)$/;
const CLOSES = /^(?:end(?:[fso]?m|[fso]?th|o|v)|jbo)$/;
const HAS_CLOSE = /\b(?:end(?:[fso]?m|[fso]?th|o|v)|jbo)\b/;
/** After a syntax error Maude may take what is left of a module for commands, so none may begin as one of these. */
const REACHES_OUT = /^(?:erew|erewrite|ls|ll|cd|pushd|load|sload|in|loop)$/;

/** The tokens of a text, and apart from them its comments. */
function scan(text: string): { tokens: Token[]; comments: Token[] } {
  const pattern = /(?:\*\*\*|---)(?:[ \t]*(\()|.*)|[()[\]{},]|(?:"(?:[^"\\\n]|\\.)*"|`[()[\]{},]|[^\s()[\]{},])+/g;
  const tokens: Token[] = [];
  const comments: Token[] = [];
  for (let found = pattern.exec(text); found !== null; found = pattern.exec(text)) {
    let end = pattern.lastIndex;
    for (let depth = found.at(1) === undefined ? 0 : 1; depth > 0 && end < text.length; end++) {
      if (text[end - 1] !== "`") depth += text[end] === "(" ? 1 : text[end] === ")" ? -1 : 0;
    }
    pattern.lastIndex = end;
    const token = { text: text.slice(found.index, end), start: found.index, end };
    (/^(?:\*\*\*|---)/.test(token.text) ? comments : tokens).push(token);
  }
  return { tokens, comments };
}

export const blank = (text: string): string => text.replace(/[^\n]/g, " ");

/** The parts of a file, and its text with spaces for all else. A comment that might be read as a module's end goes too. */
export function outline(text: string): { parts: Part[]; kept: string } {
  const { tokens, comments } = scan(text);
  const parts: Part[] = [];
  for (let at = 0; at < tokens.length; at++) {
    const { text: word, start } = tokens[at];
    const previous = at > 0 ? tokens[at - 1] : undefined;
    if (previous && !text.slice(previous.end, start).includes("\n") && previous.end !== parts.at(-1)?.end) continue;
    const line = /.*/.exec(text.slice(start, start + 1000))?.[0] ?? "";
    const load = /^(?:s?load|in)\s+("[^"]+"|\S+)/.exec(line);
    const include = /^set\s+include\s+[\w-]+\s+(?:on|off)\s+\./.exec(line);
    if (/^(?:eof|quit|q)\s*\.?\s*$/.test(line)) break;
    if (load) parts.push({ kind: "load", target: load[1].replaceAll('"', ""), start, end: start + load[0].length });
    else if (include) parts.push({ kind: "include", start, end: start + include[0].length });
    else if (OPENS.test(word) && previous?.text !== "(") {
      let last = at;
      while (last < tokens.length && !CLOSES.test(tokens[last].text)) last++;
      if (last === tokens.length) break;
      const inside = tokens.slice(at, last + 1);
      if (!/^(?:is|from|\{)$/.test(inside.at(2)?.text ?? "")) continue;
      at = last;
      if (inside.some((token, i) => REACHES_OUT.test(token.text) && /^(?:\.|is)$/.test(inside[i - 1].text))) continue;
      const span = { start, end: tokens[last].end };
      parts.push(
        word === "view" ? { kind: "view", ...span } : { kind: "module", name: inside[1].text, tokens: inside, ...span },
      );
    }
  }
  const risky = comments.filter((comment) => HAS_CLOSE.test(comment.text));
  const safe = replaceSpans(text, risky, blank, (rest) => rest);
  return { parts, kept: replaceSpans(safe, parts, (part) => part, blank) };
}

/** Maps the text in each of the ordered `spans` by `inside`, and the text between them by `outside`. */
export function replaceSpans<S extends Pick<Token, "start" | "end">>(
  text: string,
  spans: readonly S[],
  inside: (text: string, span: S) => string,
  outside: (text: string) => string,
): string {
  const gap = (i: number): string => outside(text.slice(i > 0 ? spans[i - 1].end : 0, spans.at(i)?.start));
  return spans.map((span, i) => gap(i) + inside(text.slice(span.start, span.end), span)).join("") + gap(spans.length);
}
