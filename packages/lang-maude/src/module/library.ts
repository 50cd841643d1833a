import { isEunifyError, type Clock, type EunifyError } from "@eunify/core";
import { suggestion, type Source } from "@eunify/core/language";
import { SmallTerms } from "../parse/small-terms.js";
import { shown } from "../text/cursor.js";
import { KEPT_WORDS, type Lexicon } from "../text/lexicon.js";
import type { Scanner } from "../text/scanner.js";
import type { Word } from "../text/statement.js";
import { mentionedSorts, type ModuleText } from "./declarations.js";
import { compile, type Module } from "./module.js";
import { booleans, isBooleanModule, isPreludeModule } from "./prelude.js";

const MOST_HELD = 200_000;
/** So many places in a table of tokens take the memory of one declaration. */
const TOKENS_PER_DECLARATION = 200;

/** The modules of a text. Each is compiled when a command first needs it. */
export class Library {
  private readonly texts = new Map<string, ModuleText>();
  private readonly compiled = new Map<string, Module | EunifyError>();
  private readonly compiledWithBool = new Map<string, Module | EunifyError>();
  private readonly small = new SmallTerms();
  /** Whether the text loads another, whose modules are unknown. */
  loads = false;

  private readonly source: Source;
  /** The lexicon of the compiled modules. */
  private lexicon: Lexicon;
  /** The size of the compiled modules, in declarations. */
  private held = 0;
  /** The length of the lexicon when a module was last compiled. */
  private neededWords = 0;

  constructor(private readonly scanner: Scanner) {
    this.source = scanner.source;
    this.lexicon = scanner.lexicon;
  }

  /** Frees the words and variables of past commands, once they are enough to be worth compiling the modules again. */
  tidy(): void {
    if (this.scanner.lexicon.names.length <= KEPT_WORDS + 1.1 * this.neededWords) return;
    this.scanner.forget();
    this.clear();
  }

  private clear(): void {
    this.compiled.clear();
    this.compiledWithBool.clear();
    this.lexicon = this.scanner.lexicon;
    this.held = this.neededWords = 0;
  }

  define(text: ModuleText): void {
    this.texts.set(text.name, text);
    // Modules import by name, so any of them may now mean something else.
    this.clear();
  }

  /** Makes a module unusable from here on. */
  spoil(name: string, fault: EunifyError): void {
    const text = this.texts.get(name);
    if (text === undefined) return;
    text.fault ??= fault;
    this.define(text);
  }

  /** Throws if the module cannot be used. `needsBool` asks for the implicit import of `BOOL`, where there is one. */
  module(name: Word, clock: Clock, needsBool = false): Module {
    if (this.lexicon !== this.scanner.lexicon) this.clear();
    const cache = needsBool ? this.compiledWithBool : this.compiled;
    let module = cache.get(name.text);
    if (module === undefined) {
      const text = this.texts.get(name.text) ?? (isBooleanModule(name.text) ? booleans(this.lexicon) : undefined);
      if (text === undefined) throw this.missing(name);
      try {
        module = this.link(text, clock, needsBool);
      } catch (error) {
        if (!isEunifyError(error) || error.place === undefined) throw error;
        module = error;
      }
      this.neededWords = this.lexicon.names.length;
      cache.set(name.text, module);
    }
    if (isEunifyError(module)) throw module;
    return module;
  }

  private link(top: ModuleText, clock: Clock, needsBool: boolean): Module {
    const found = new Set([top]);
    let prelude: string | undefined;
    let withBool = false;
    for (const text of found) {
      if (text.fault !== undefined) throw text.fault;
      for (const name of text.imports) {
        const imported = this.texts.get(name.text);
        if (imported !== undefined) found.add(imported);
        else if (isBooleanModule(name.text)) withBool = true;
        else if (isPreludeModule(name.text) && !this.texts.has(name.text.split("{")[0])) prelude ??= name.text;
        else throw this.missing(name);
      }
    }
    const texts = [...found].reverse();
    if (prelude !== undefined || texts.some((text) => text.includesBool)) withBool ||= needsBool || lacksBool(texts);
    if (withBool) texts.unshift(booleans(this.lexicon));
    // Each compiled module has its own copy of all that it imports, and a table as long as the lexicon.
    let size = this.lexicon.names.length / TOKENS_PER_DECLARATION;
    for (const { operators, variables, sorts } of texts) size += operators.length + variables.length + sorts.length;
    if (this.held > MOST_HELD) this.clear();
    this.held += size;
    return compile({ top, texts, prelude, source: this.source, lexicon: this.lexicon, small: this.small }, clock);
  }

  private missing({ text, at }: Word): EunifyError {
    const name = shown(text);
    const error = (message: string): EunifyError => this.source.error(at, message);
    if (isPreludeModule(text)) return error(`the prelude's module ${name} is not supported`);
    if (text.includes("{")) return error(`parameterised modules are not supported: ${name}`);
    const hint = this.loads ? "; load is not supported" : shown(suggestion(text, this.texts.keys()));
    return error(`unknown module ${name}${hint}`);
  }
}

/** Whether modules use the sort `Bool` and do not declare it. */
function lacksBool(texts: readonly ModuleText[]): boolean {
  const mentioned = texts.flatMap(mentionedSorts).some((sort) => sort.text === "Bool");
  return mentioned && !texts.some((text) => text.sorts.includes("Bool"));
}
