import { Clock, isEunifyError, type EunifyError, type Term } from "@eunify/core";
import { SmallTerms } from "@eunify/core/language";
import { Carrier } from "../algebra/carry.js";
import { Resolver } from "../algebra/resolver.js";
import type { Unit } from "../algebra/step.js";
import { closureOf } from "../algebra/unit.js";
import { KEPT_WORDS, type Lexicon } from "../text/lexicon.js";
import type { Scanner } from "../text/scanner.js";
import type { Word } from "../text/word.js";
import type { DeclaredAttributes } from "./attributes.js";
import { mentionedSorts, type ModuleText, type OperatorText } from "./declarations.js";
import { Definitions, type Fallback } from "./definitions.js";
import { leanUnit } from "./lean.js";
import { compile, type Module, type ModuleParts, type Origin } from "./module.js";
import { lackBooleanWord, statementsIn } from "./origins.js";

const MOST_HELD = 200_000;
/** So many places in a table of tokens take the memory of one declaration. */
const TOKENS_PER_DECLARATION = 200;

/** The modules of a text. Each is compiled when a command first needs it. */
export class Library {
  private readonly definitions: Definitions;
  private resolver: Resolver | undefined = undefined;
  /** Without and with the implicit import of `BOOL`. A module that a command has named is there by its name too. */
  private readonly compiled = [0, 1].map(() => new Map<Unit | string, Module | EunifyError>());
  private readonly lean = new WeakSet<Module>();
  private readonly small = new SmallTerms();

  /** The lexicon of the compiled modules. */
  private lexicon: Lexicon;
  /** The size of the compiled modules, in declarations. */
  private held = 0;
  /** The length of the lexicon when a module was last compiled. */
  private neededWords = 0;

  /** `untimed` stops the work that belongs to no one command. */
  constructor(
    private readonly scanner: Scanner,
    prelude: Fallback,
    private readonly untimed = new Clock({}),
  ) {
    this.definitions = new Definitions(scanner.source, prelude);
    this.lexicon = scanner.lexicon;
  }

  /** Frees the words and variables of past commands, once they are enough to be worth compiling the modules again. */
  tidy(): void {
    if (this.scanner.lexicon.names.length <= KEPT_WORDS + 1.1 * this.neededWords) return;
    this.scanner.forget();
    this.clear();
  }

  private clear(): void {
    for (const cache of this.compiled) cache.clear();
    this.lexicon = this.scanner.lexicon;
    this.held = this.neededWords = 0;
  }

  /** Adds a module or a view. */
  define(text: ModuleText): void {
    this.definitions.add(text);
    // Modules import by name, so any of them may now mean something else.
    this.resolver = undefined;
    this.clear();
  }

  /** Makes a module unusable from here on. */
  spoil(name: string, fault: EunifyError): void {
    const text = this.definitions.modules.get(name);
    if (text === undefined) return;
    text.fault ??= fault;
    this.define(text);
  }

  /** Throws if the module cannot be used. `needsBool` asks for the implicit import of `BOOL`, where there is one. */
  module(name: Word, clock: Clock, needsBool = false): Module {
    if (this.lexicon !== this.scanner.lexicon) this.clear();
    const known = this.compiled[Number(needsBool)].get(name.text);
    if (known !== undefined && !isEunifyError(known)) return known;
    const lean = needsBool ? undefined : leanUnit(name.text, this.definitions);
    const module = this.moduleOf(lean ?? this.unit(name, clock), clock, needsBool);
    if (lean !== undefined) this.lean.add(module);
    // Where one command has needed all of `NAT`, more will.
    if (this.lean.has(this.compiled[0].get(name.text) as Module)) this.compiled[0].set(name.text, module);
    this.compiled[Number(needsBool)].set(name.text, module);
    return module;
  }

  /** Whether a module has only the numerals of `NAT`. With `needsBool` it has all. */
  isLean(module: Module): boolean {
    return this.lean.has(module);
  }

  private unit(name: Word, clock: Clock): Unit {
    this.resolver ??= new Resolver(this.definitions, this.scanner.source, (unit, own) =>
      this.moduleOf(unit, own, true),
    );
    return this.resolver.module(name, clock);
  }

  private moduleOf(unit: Unit, clock: Clock, needsBool: boolean): Module {
    const cache = this.compiled[Number(needsBool)];
    let module = cache.get(unit);
    if (module === undefined) {
      try {
        module = this.link(unit, clock, needsBool);
      } catch (error) {
        if (!isEunifyError(error) || error.place === undefined) throw error;
        module = error;
      }
      this.neededWords = this.lexicon.names.length;
      cache.set(unit, module);
    }
    if (isEunifyError(module)) throw module;
    return module;
  }

  private link(top: Unit, clock: Clock, needsBool: boolean): Module {
    let units = closureOf(top);
    const withBool = units.some(({ text }) => text.includesBool) && (needsBool || lacksBool(units));
    if (withBool) units = closureOf(this.unit({ text: "BOOL", at: top.text.at }, clock), top);
    const texts = units.map(({ text }) => text);
    // Each compiled module has its own copy of all that it imports, and a table as long as the lexicon.
    let size = this.lexicon.names.length / TOKENS_PER_DECLARATION;
    for (const { operators, variables, sorts } of texts) size += operators.length + variables.length + sorts.length;
    if (this.held > MOST_HELD) this.clear();
    this.held += size;
    const { lexicon, small, scanner } = this;
    const identities = this.identities(units, top, clock, withBool);
    const origins = (module: Module): Origin[] => this.origins(units, top, module, withBool);
    return compile({ top: top.text, texts, identities, origins, source: scanner.source, lexicon, small }, clock);
  }

  /** An imported identity is parsed where it is written. One word needs none of that, unless it may have been renamed. */
  private identities(units: readonly Unit[], top: Unit, clock: Clock, withBool: boolean): ModuleParts["identities"] {
    const identities = new Map<DeclaredAttributes["identity"], (into: Module) => Term>();
    for (const unit of units) {
      for (const { attributes, at } of unit === top ? [] : unit.text.operators) {
        const { identity } = attributes;
        if (identity === undefined || (identity.words.length === 1 && unit.original === undefined)) continue;
        identities.set(identity, (into) => {
          const original = unit.original ?? unit;
          const home = this.moduleOf(original, clock, withBool);
          const written = original.text.operators.find((op) => op.at === at) as OperatorText;
          const {
            domain,
            range,
            attributes: { identity: { words } = identity },
          } = written;
          const { sorts } = home.grammar;
          const kind = sorts.kindOf(sorts.resolve(domain.at(identity.side === "right" ? 1 : 0) ?? range));
          return this.carrier(home, unit, into, withBool).term(home.parser.term(words, kind, clock));
        });
      }
    }
    return identities;
  }

  private origins(units: readonly Unit[], top: Unit, into: Module, withBool: boolean): Origin[] {
    return units.flatMap((unit): Origin[] => {
      const original = unit.original ?? unit;
      if (original.text.statements === undefined) return [];
      const statements = statementsIn(original.text.statements, this.scanner.source);
      if (unit === top) return [{ module: into, statements, term: (term) => term, sort: (sort) => sort }];
      let home: Module | undefined;
      let made: Carrier | undefined;
      // `top` may have `BOOL` through another import, such as `NAT`, and then has not asked for it.
      const needsBool = (): boolean =>
        withBool || lackBooleanWord(statements, this.moduleOf(original, this.untimed, false).grammar);
      const module = (): Module => (home ??= this.moduleOf(original, this.untimed, needsBool()));
      const carrier = (): Carrier => (made ??= this.carrier(module(), unit, into, needsBool()));
      const origin: Origin = {
        get module() {
          return module();
        },
        statements,
        term: (term) => carrier().term(term),
        sort: (sort) => carrier().sort(sort),
      };
      return [origin];
    });
  }

  private carrier(home: Module, { steps }: Unit, into: Module, withBool: boolean): Carrier {
    return new Carrier(home, steps, into, (unit) => this.moduleOf(unit, this.untimed, withBool), this.untimed);
  }
}

/** Whether modules use the sort `Bool`, and do not make Booleans of their own. */
function lacksBool(units: readonly Unit[]): boolean {
  const texts = units.map(({ text }) => text);
  if (!texts.some((text) => mentionedSorts(text).some((sort) => sort.text === "Bool"))) return false;
  return !texts.some((text) => text.sorts.includes("Bool")) || !texts.some(declaresTruth);
}

function declaresTruth({ operators }: ModuleText): boolean {
  return operators.some(({ range }) => range.sorts[0].text === "Bool");
}
