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
  const name = decodeName(symbol.name, "Lbl");
  // A freezer is named after the label of a production, and the position of its hole.
  const freezer = /^(#freezer.*?)_[A-Z][A-Z\d-]*(?:_[^_]*?)*?(\d+)_\d*$/.exec(name.length < 400 ? name : "");
  if (freezer !== null) return prefixTemplate(freezer[1] + freezer[2], arity);
  const template = parseFormat(attributeOf(symbol, "format") ?? "");
  const shown = new Set(template.filter((part) => typeof part === "number"));
  const complete = shown.size === arity && [...shown].every((index) => index >= 0 && index < arity);
  if (complete && template.length > 0) return template;
  const cell = cellName(symbol);
  if (cell !== undefined) return [`<${cell}> `, ...infixTemplate(" ", arity), ` </${cell}>`];
  return symbol.name.startsWith("Lbl") ? labelTemplate(name, symbol) : prefixTemplate(name, arity);
}

/** `k` for the symbol of the cell `<k>`. */
export function cellName(symbol: SymbolSentence): string | undefined {
  const name = symbol.domain.length > 0 ? /^<([\w-]+)>$/.exec(decodeName(symbol.name, "Lbl"))?.[1] : undefined;
  return name ?? (symbol.domain.length > 0 ? attributeOf(symbol, "cellName")?.match(/^[\w-]+$/)?.[0] : undefined);
}

/** K's label for a production is its syntax, with `_` for each argument, and then its module and sorts: `_+__IMP_Exp_Exp_Exp`. */
function labelTemplate(label: string, { domain, range }: SymbolSentence): Template {
  const arity = domain.length;
  const bare = (sort: string): string => decodeName(sort.split("{")[0], "Sort");
  if (arity === 0 && label.startsWith('.List{"')) return [`.${bare(range)}`];
  const sorts = domain.map((sort) => `_${bare(sort)}`).join("");
  const ending = [`_${bare(range)}${sorts}`, `_${sorts}`, ""].find((each) => label.endsWith(each)) ?? "";
  const stem = label.slice(0, label.length - ending.length);
  const shorter = stem.replace(/(?<=.)_[A-Z][A-Z\d-]*$/, "");
  // Without sorts after it, a word in capitals may be no module, as in `EVMC_SUCCESS`.
  const isModule = shorter !== stem && (ending !== "" || arity > 0 || stem.slice(shorter.length).includes("-"));
  const syntax = isModule ? shorter : label;
  // An underscore inside a word, as in `_in_keys(_)`, is an argument only if the count asks for it.
  const words = [syntax.split("_"), syntax.split(/(?<![a-z\d])_|_(?![a-z\d])/i)].find(
    ({ length }) => length === arity + 1,
  );
  if (words === undefined || arity === 0) return prefixTemplate(syntax, arity);
  const format = words.map((word, i) => (i > 0 ? ` %${i} ` : "") + word.replaceAll("%", "%%")).join("");
  return parseFormat(format.replace(/ +/g, " ").trim());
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
