import { suggestion } from "@eunify/core/language";
import { AXIOM, checkSorts, DECLARATION } from "./limits.js";
import type { Scanner } from "./scanner.js";

/** An attribute's sort parameters, and for each argument its string or its head symbol. */
export interface Attribute {
  readonly sorts: readonly string[];
  readonly args: readonly string[];
}

/** A stretch of the text that holds a pattern not yet built. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Sentence {
  /** Where its keyword starts. */
  readonly offset: number;
  /** Its sort variables. */
  readonly parameters: readonly string[];
  readonly attributes: ReadonlyMap<string, Attribute>;
}

export interface SortSentence extends Sentence {
  readonly name: string;
}

export interface SymbolSentence extends SortSentence {
  readonly domain: readonly string[];
  readonly range: string;
  /** For an alias, `LEFT := RIGHT`. */
  readonly alias?: { readonly left: Span; readonly right: Span };
}

export interface Axiom extends Sentence {
  readonly head: string;
  readonly pattern: Span;
}

/** The sentences of all modules. No pattern is built: most of a compiled definition is of no use to unification. */
export interface Outline {
  readonly sorts: Map<string, SortSentence>;
  readonly symbols: Map<string, SymbolSentence>;
  readonly axioms: Axiom[];
}

const KEYWORDS = ["import", "sort", "hooked-sort", "symbol", "hooked-symbol", "alias", "axiom", "claim", "endmodule"];

export function readOutline(scanner: Scanner): Outline {
  const outline: Outline = { sorts: new Map(), symbols: new Map(), axioms: [] };
  if (scanner.peek() === "[") readAttributes(scanner);
  do {
    expectKeyword(scanner, "module");
    scanner.name("the module's name");
    while (readSentence(scanner, outline));
    if (scanner.peek() === "[") readAttributes(scanner);
  } while (scanner.peek() !== "");
  return outline;
}

/** The first argument of an attribute. */
export function attributeOf(sentence: Sentence, name: string): string | undefined {
  return sentence.attributes.get(name)?.args.at(0);
}

/** Lower numbers go first. K's compiler gives heating and cooling rules no priority of their own. */
export function priorityOf(axiom: Axiom): number {
  const given = attributeOf(axiom, "priority") ?? "";
  return /^\s*-?\d+\s*$/.test(given) ? Number(given) : axiom.attributes.has("owise") ? 200 : 50;
}

/** False at the end of the module. */
function readSentence(scanner: Scanner, outline: Outline): boolean {
  const offset = scanner.start();
  const keyword = scanner.name('a sentence or "endmodule"');
  switch (keyword) {
    case "endmodule":
      return false;
    case "import":
      scanner.name("a module's name");
      readAttributes(scanner);
      return true;
    case "sort":
    case "hooked-sort": {
      const name = scanner.name("the sort's name");
      const sort = { offset, name, parameters: scanner.sorts(), attributes: readAttributes(scanner) };
      declare(scanner, outline.sorts, sort);
      checkSorts(outline.sorts.size, scanner.source, offset);
      return true;
    }
    case "symbol":
    case "hooked-symbol":
    case "alias":
      declare(scanner, outline.symbols, readSymbol(scanner, offset, keyword === "alias"));
      return true;
    case "axiom":
    case "claim": {
      const parameters = scanner.sorts();
      const start = scanner.start();
      const head = scanner.skipPattern();
      const pattern = { start, end: scanner.offset };
      const attributes = readAttributes(scanner);
      scanner.budget?.spend(AXIOM, offset);
      if (keyword === "axiom") outline.axioms.push({ offset, parameters, head, pattern, attributes });
      return true;
    }
    default:
      throw scanner.source.error(offset, `${keyword} does not start a KORE sentence${suggestion(keyword, KEYWORDS)}`);
  }
}

function readSymbol(scanner: Scanner, offset: number, isAlias: boolean): SymbolSentence {
  const name = scanner.name("the symbol's name");
  const parameters = scanner.sorts();
  scanner.expect("(");
  const domain = scanner.list(")", () => scanner.sort());
  scanner.expect(":");
  const range = scanner.sort();
  const alias = isAlias ? readAlias(scanner) : undefined;
  return { offset, name, parameters, domain, range, alias, attributes: readAttributes(scanner) };
}

function readAlias(scanner: Scanner): SymbolSentence["alias"] {
  const span = (): Span => {
    const start = scanner.start();
    scanner.skipPattern();
    return { start, end: scanner.offset };
  };
  expectKeyword(scanner, "where");
  const left = span();
  scanner.expect(":=");
  return { left, right: span() };
}

function readAttributes(scanner: Scanner): Map<string, Attribute> {
  scanner.expect("[", 'attributes, or "[]"');
  const attribute = (): [string, Attribute] => {
    const name = scanner.name("an attribute");
    const sorts = scanner.sorts();
    scanner.expect("(");
    return [name, { sorts, args: scanner.list(")", () => scanner.skipPattern()) }];
  };
  return new Map(scanner.list("]", attribute));
}

function expectKeyword(scanner: Scanner, keyword: string): void {
  const start = scanner.start();
  if (scanner.name(`"${keyword}"`) === keyword) return;
  scanner.offset = start;
  throw scanner.unexpected(`"${keyword}"`);
}

function declare<S extends SortSentence>(scanner: Scanner, declared: Map<string, S>, sentence: S): void {
  const earlier = declared.get(sentence.name);
  if (earlier !== undefined) {
    const { line } = scanner.source.place(earlier.offset);
    throw scanner.source.error(sentence.offset, `${sentence.name} is already declared, on line ${line}`);
  }
  scanner.budget?.spend(DECLARATION, sentence.offset);
  declared.set(sentence.name, sentence);
}
