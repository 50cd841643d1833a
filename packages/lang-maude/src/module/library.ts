import { isEunifyError, type Clock, type EunifyError } from "@eunify/core";
import { suggestion, type Source } from "@eunify/core/language";
import { SmallTerms } from "../parse/small-terms.js";
import { shown } from "../text/cursor.js";
import type { Lexicon } from "../text/lexicon.js";
import type { Word } from "../text/statement.js";
import { mentionedSorts, type ModuleText } from "./declarations.js";
import { compile, type Module } from "./module.js";
import { booleans, isBooleanModule, isPreludeModule } from "./prelude.js";

/** The modules of a text. Each is compiled when a command first needs it. */
export class Library {
  private readonly texts = new Map<string, ModuleText>();
  private readonly compiled = new Map<string, Module | EunifyError>();
  private readonly compiledWithBool = new Map<string, Module | EunifyError>();
  private readonly small = new SmallTerms();
  /** Whether the text loads another, whose modules are unknown. */
  loads = false;

  constructor(
    private readonly source: Source,
    private readonly lexicon: Lexicon,
  ) {}

  define(text: ModuleText): void {
    this.texts.set(text.name, text);
    // Modules import by name, so any of them may now mean something else.
    this.compiled.clear();
    this.compiledWithBool.clear();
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
