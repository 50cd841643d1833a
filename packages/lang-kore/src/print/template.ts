import { escapeControls } from "@eunify/core/language";
import { decodeName } from "../text/escapes.js";
import { attributeOf, type SymbolSentence } from "../text/outline.js";

/** How to write an application: text, and the indices of its arguments. */
export type Template = readonly (string | number)[];

/** The syntax that the symbol's `format` attribute gives, on one line; else its decoded name, applied. */
export function templateOf(symbol: SymbolSentence): Template {
  const arity = symbol.domain.length;
  if (symbol.name === "dotk" && arity === 0) return [".K"];
  if (symbol.name === "kseq" && arity === 2) return [0, " ~> ", 1];
  const template = parseFormat(attributeOf(symbol, "format") ?? "");
  const shown = new Set(template.filter((part) => typeof part === "number"));
  const complete = shown.size === arity && [...shown].every((index) => index >= 0 && index < arity);
  if (complete && template.length > 0) return template;
  const name = decodeName(symbol.name, "Lbl");
  const isCell = arity > 0 && /^<[\w-]+>$/.test(name);
  return isCell ? [`${name} `, ...infixTemplate(" ", arity), ` </${name.slice(1)}`] : prefixTemplate(name, arity);
}

export function prefixTemplate(name: string, arity: number): Template {
  return arity === 0 ? [name] : [`${name}(`, ...infixTemplate(", ", arity), ")"];
}

export function infixTemplate(separator: string, arity: number): Template {
  const parts: (string | number)[] = [0];
  for (let index = 1; index < arity; index++) parts.push(separator, index);
  return parts;
}

/** In a format, `%1` is an argument, `%n` a line break, and `%c`, `%r`, `%i` and `%d` set colour and indentation. */
function parseFormat(format: string): Template {
  const parts: (string | number)[] = [];
  let text = "";
  for (const [token, digits, code] of format.matchAll(/%(\d+)|%(.)|[^%]+/gs)) {
    if (digits !== undefined) {
      parts.push(text, Number(digits) - 1);
      text = "";
    } else if (code === undefined) text += token;
    else if (!"crid".includes(code)) text += code === "n" ? " " : code;
  }
  parts.push(text);
  return parts
    .map((part, i) => {
      if (typeof part === "number") return part;
      const spaced = part.replace(/\s+/g, " ").replace(/ (?=[,)\]])|(?<=[([]) |(?<=\w) (?=\()/g, "");
      return escapeControls(i === parts.length - 1 ? spaced.trimEnd() : i === 0 ? spaced.trimStart() : spaced);
    })
    .filter((part) => part !== "");
}
