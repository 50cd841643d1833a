import { MAX_NESTING, nestingError } from "@eunify/core/language";
import { LIST, MAP, SET, type Collection } from "../notation/collections.js";
import { groupsRight, precedence } from "../notation/infix.js";
import { clipped, CLOSING, OPENING, type Lexer } from "./lexer.js";
import type { Syntax, SyntaxNode } from "./syntax.js";

type Chain = Extract<SyntaxNode, { kind: "call" | "chain" }>;

/** At this depth the rest of the term is measured, so that a refusal takes no memory. */
const DEEP = 4096;

/** An open bracket. Without a name or a collection, it only groups. */
interface Bracket {
  readonly offset: number;
  readonly name: string | undefined;
  readonly collection: Collection | undefined;
  /** How many chains were open outside it. */
  readonly chains: number;
  count: number;
  /** What the term being read is to a collection; a map's element is its key, and then its value. */
  part: "element" | "value" | "spread";
}

/** Reads one term, up to the first token that cannot go on with it, and adds it to `output`. */
export function parseTerm(lexer: Lexer, output: Syntax): void {
  new TermParser(lexer, output).run();
}

class TermParser {
  private readonly brackets: Bracket[] = [];
  private readonly chains: Chain[] = [];
  private measured = false;

  constructor(
    private readonly lexer: Lexer,
    private readonly output: Syntax,
  ) {}

  run(): void {
    const { lexer, brackets } = this;
    for (let complete = false; ;) {
      const bracket = brackets.at(-1);
      if (bracket !== undefined) lexer.skipNewlines();
      if (!complete) complete = this.operand();
      else if (lexer.is("::")) this.widen();
      else if (lexer.is("symbol")) {
        this.infix(bracket?.chains ?? 0);
        complete = false;
      } else {
        while (this.chains.length > (bracket?.chains ?? 0)) this.emit(this.chains.pop() as Chain);
        if (bracket === undefined) return;
        complete = this.afterPart(bracket);
      }
    }
  }

  private emit(node: SyntaxNode): void {
    this.output.push(node, this.lexer.budget);
  }

  /** Reads an operand or its opening bracket. This and the methods below tell whether an operand is now complete. */
  private operand(): boolean {
    const { lexer } = this;
    const { kind, text, start: offset } = lexer;
    switch (kind) {
      case "variable": {
        lexer.next();
        if (lexer.is("(")) {
          const message = `${clipped(text)} is a variable, and takes no arguments; operators start in lower case`;
          throw lexer.source.error(offset, message);
        }
        const sort = lexer.accept("::") ? lexer.word("a sort", "variable", "name") : undefined;
        this.emit({ kind, offset, name: text, sort });
        return true;
      }
      case "integer":
      case "string":
        this.emit({ kind: "literal", offset, value: kind === "string" ? text : BigInt(text) });
        lexer.next();
        return true;
      case "name":
      case "symbol":
        return this.symbol(kind === "symbol", text, offset);
      case "(":
        return this.open(offset, undefined, undefined);
      case "[":
      case "{":
      case "#{":
        return this.open(offset, undefined, kind === "[" ? LIST : kind === "{" ? MAP : SET);
      default: {
        const stop = lexer.atStatementEnd && this.chains.at(-1)?.name === "." ? "; a statement has no full stop" : "";
        throw lexer.unexpected(
          "a term",
          kind === "..." ? "; a spread stands directly in a list, a map or a set" : stop,
        );
      }
    }
  }

  private symbol(symbolic: boolean, name: string, offset: number): boolean {
    const { lexer } = this;
    const negative = name === "-" && lexer.beforeDigit;
    lexer.next();
    if (lexer.is("(")) return this.open(offset, name, undefined);
    if (negative) this.emit({ kind: "literal", offset, value: -BigInt(lexer.word("an integer", "integer").text) });
    else if (symbolic && name < "\x80") {
      if (name === "?-") throw lexer.source.error(offset, "a problem has no ?- before it: write S = T");
      const shown = clipped(name);
      throw lexer.source.error(offset, `expected a term, found ${shown}, which is infix; or write ${shown}(…)`);
    } else this.emit({ kind: "call", offset, name, count: 0 });
    return true;
  }

  private widen(): void {
    const { lexer } = this;
    const offset = lexer.start;
    lexer.next();
    if (lexer.text !== "Any") throw lexer.source.error(offset, "only a variable takes a sort in place, other than Any");
    lexer.word("Any", "variable");
    this.emit({ kind: "widen", offset, count: 1 });
  }

  private infix(floor: number): void {
    const { lexer, chains } = this;
    const name = lexer.text;
    const level = precedence(name);
    while (chains.length > floor) {
      const last = chains[chains.length - 1];
      if (last.name === name) {
        last.count++;
        return lexer.next();
      }
      const before = precedence(last.name);
      if (before < level || (before === level && groupsRight(level))) break;
      this.emit(last);
      chains.pop();
    }
    if (chains.length > MAX_NESTING) throw nestingError(lexer.source.place(lexer.start));
    chains.push({ kind: "chain", offset: lexer.start, name, count: 2 });
    lexer.next();
  }

  private open(offset: number, name: string | undefined, collection: Collection | undefined): boolean {
    if (this.brackets.length === DEEP && !this.measured) this.measure();
    const bracket: Bracket = { offset, name, collection, chains: this.chains.length, count: 0, part: "element" };
    this.brackets.push(bracket);
    this.lexer.next();
    return (name !== undefined || collection !== undefined) && this.beforePart(bracket);
  }

  /** Refuses too deep a nesting in the rest of the open brackets. */
  private measure(): void {
    const { lexer } = this;
    const { start } = lexer;
    this.measured = true;
    for (let depth = DEEP, name = -1; depth > 0 && !lexer.is("end") && !lexer.is("="); lexer.next()) {
      if (CLOSING.includes(lexer.kind)) depth--;
      else if (OPENING.includes(lexer.kind) && ++depth > MAX_NESTING) {
        throw nestingError(lexer.source.place(name < 0 ? lexer.start : name));
      }
      name = lexer.is("name") ? lexer.start : -1;
    }
    lexer.seek(start);
  }

  private beforePart(bracket: Bracket): boolean {
    const { lexer } = this;
    lexer.skipNewlines();
    if (this.close(bracket)) return true;
    bracket.part = bracket.collection !== undefined && lexer.accept("...") ? "spread" : "element";
    return false;
  }

  private afterPart(bracket: Bracket): boolean {
    const { lexer } = this;
    const { offset, name, collection, part } = bracket;
    if (collection === MAP && part === "element") {
      if (!lexer.accept(":")) throw lexer.unexpected(": after the key", lexer.is("=") ? "" : "; a set is written #{…}");
      bracket.part = "value";
      return false;
    }
    bracket.count++;
    if (collection !== undefined) {
      const kind = part === "spread" ? part : "element";
      this.emit({ kind, offset, collection, count: part === "value" ? 2 : 1 });
    }
    if (this.close(bracket)) return true;
    const several = name !== undefined || collection !== undefined;
    if (several && lexer.accept(",")) return this.beforePart(bracket);
    throw lexer.unexpected(`${several ? ", or " : ""}${collection?.close ?? ")"}`);
  }

  private close({ offset, name, collection, count }: Bracket): boolean {
    if (!this.lexer.accept(collection?.close ?? ")")) return false;
    this.brackets.pop();
    if (collection !== undefined) this.emit({ kind: "collection", offset, collection, count });
    else if (name !== undefined) this.emit({ kind: "call", offset, name, count });
    return true;
  }
}
