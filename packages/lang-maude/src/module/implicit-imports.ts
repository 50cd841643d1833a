import { readExpression, type Expression } from "../algebra/expression.js";
import type { Statement } from "../text/statement.js";

/** The modules that `set include` has every later module import. */
export class ImplicitImports {
  /** By their text. */
  readonly all = new Map<string, Expression>();

  constructor(withBool: boolean) {
    if (withBool) this.all.set("BOOL", { kind: "name", name: { text: "BOOL", at: 0 } });
  }

  /** Obeys a setting if it is `set include M on`, or one like it, and says whether it is. Throws if it is bad. */
  obey(statement: Statement): boolean {
    if (statement.word(0) !== "set" || !/^(include|protect|extend|generate-by)$/.test(statement.word(1))) return false;
    const cursor = statement.cursor();
    cursor.index = 2;
    const expression = readExpression(cursor);
    const key = cursor.words
      .slice(2, cursor.index)
      .map(({ text }) => text)
      .join(" ");
    if (cursor.accept("on")) this.all.set(key, expression);
    else if (cursor.accept("off")) this.all.delete(key);
    else throw cursor.expected("on or off");
    cursor.expect("");
    return true;
  }
}
