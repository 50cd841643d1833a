import { isPrintable, shown, type Cursor } from "../text/cursor.js";
import type { Word } from "../text/word.js";

/** A sort, or with `kind` the kind of one or more sorts. */
export interface TypeName {
  readonly sorts: readonly Word[];
  readonly kind: boolean;
}

/** A name such as `Nat` or `Map{Key,List{Nat}}`. */
export function readStructuredName(cursor: Cursor, what: string): Word {
  const { text, at } = cursor.name(what);
  let name = text;
  while (cursor.text === "{") {
    const inside = cursor.group("{", "}");
    name += `{${inside.map((word) => word.text).join("")}}`;
  }
  if (!isPrintable(name)) throw cursor.source.error(at, `unexpected character in ${shown(name)}`);
  return { text: unquoted(name), at };
}

/** A sort's name without the backquotes that make it one token. */
export function unquoted(name: string): string {
  return name.replace(/`(?=[[\]{},])/g, "");
}

export function readType(cursor: Cursor, what = "a sort"): TypeName {
  if (!cursor.accept("[")) return { sorts: [readStructuredName(cursor, what)], kind: false };
  const sorts = [];
  do sorts.push(readStructuredName(cursor, "a sort"));
  while (cursor.accept(","));
  cursor.expect("]");
  return { sorts, kind: true };
}

/** The words of an operator's name, and each underscore apart. */
export function partsOf(words: readonly Word[]): string[] {
  return words.flatMap((word) => word.text.match(/[_(),[\]{}]|(?:"(?:\\.|[^"\\])*"|[^_`(),[\]{}"]+|")+/g) ?? []);
}
