import {
  apply,
  isSubsort,
  type Attributes,
  type Clock,
  type Operator,
  type Profile,
  type Signature,
  type Sort,
  type Term,
} from "@eunify/core";
import { suggestion, type Source } from "@eunify/core/language";
import { checkCount, Connectives } from "./connectives.js";
import { quote } from "../text/escapes.js";
import { attributesOf, findLaws, findRewritten, isComputed, type Laws } from "./laws.js";
import { at, invalid } from "../text/located.js";
import { attributeOf, type Outline, type SortSentence, type SymbolSentence } from "../text/outline.js";
import { floatKey, machineIntegerKey } from "./numbers.js";
import { findCollections, findFamilies, findOverloads, isSimple, shareLaws } from "./structure.js";
import { declareSorts, instantiate } from "./subsorts.js";

/** The declaration that an operator comes from, and the sorts that stand for its parameters. */
export interface Instance {
  readonly sentence: SymbolSentence;
  readonly sorts: readonly Sort[];
}

/** The sorts and symbols of a definition, as a signature. An operator is named as KORE spells its head: `dotk{}`. */
export class Vocabulary {
  readonly signature: Signature;
  readonly connectives: Connectives;
  /** The name of the symbol that injects a subsort. */
  readonly injection: string;
  private readonly sorts: ReadonlyMap<string, SortSentence>;
  private readonly symbols: ReadonlyMap<string, SymbolSentence>;
  private readonly marksTokens: boolean;
  private readonly laws: Laws;
  /** The symbols whose different calls may be equal, by a law or by an `anywhere` rule. */
  private readonly lawful: ReadonlySet<SymbolSentence>;
  private readonly overloaded: ReadonlySet<SymbolSentence>;
  private readonly unions = new Map<Sort, Operator>();
  private readonly lists = new Map<Sort, { readonly element: Operator; readonly concat: Operator }>();
  /** For each float and machine integer, the first of its spellings that was read. */
  private readonly spellings = new Map<string, string>();
  private readonly casts = new Map<string, Operator>();
  private onCast: ((message: string) => void) | undefined = undefined;
  private readonly operators = new Map<string, Operator>();
  private readonly instances = new Map<Operator, Instance>();
  private readonly members = new Map<Operator, readonly Operator[]>();

  constructor(
    outline: Outline,
    readonly source: Source,
    clock: Clock,
  ) {
    this.sorts = outline.sorts;
    this.symbols = outline.symbols;
    this.signature = declareSorts(outline, source, clock);
    this.connectives = new Connectives(this.signature);
    this.injection = [...this.symbols.values()].find(isInjection)?.name ?? "inj";
    this.marksTokens = [...this.sorts.values()].some((sort) => sort.attributes.has("hasDomainValues"));

    const laws = findLaws(outline, source, clock);
    const overloads = findOverloads(outline, source);
    this.laws = shareLaws(laws, overloads);
    const rewritten = findRewritten(outline, source, clock);
    const related = overloads.filter((group) => group.some((symbol) => rewritten.has(symbol) && !isComputed(symbol)));
    this.lawful = new Set([...this.laws.keys(), ...rewritten, ...related.flat()]);
    this.overloaded = new Set(overloads.flat());

    for (const { ordered, unit, element, concat } of findCollections(outline, laws)) {
      const empty = apply(this.declare(unit, {}));
      const entry = this.declare(element, {});
      const union = this.declare(concat, { assoc: true, unit: () => empty, ...(ordered ? {} : { comm: true, entry }) });
      this.unions.set(empty.sort, union);
      if (ordered) this.lists.set(empty.sort, { element: entry, concat: union });
    }
    for (const sentences of findFamilies(overloads, this.lawful)) {
      const profiles = sentences.map((sentence) => this.declaredProfile(sentence));
      const family = this.signature.declare(`${sentences[0].name}{}`, { profiles });
      const members = sentences.map((sentence) => this.declare(sentence, { overloadOf: family }));
      this.members.set(family, members);
    }
    for (const sentence of this.symbols.values()) {
      clock.tick();
      if (isSimple(sentence) && !this.operators.has(sentence.name)) this.declareAlone(sentence);
    }
  }

  sort(spelling: string): Sort {
    const { sorts } = this.signature;
    const sort = spelling.endsWith("}") ? sorts.find(spelling) : undefined;
    if (sort !== undefined) return sort;
    const known = sorts.all.slice(1).map((each) => each.name);
    const hint = known.includes(`${spelling}{}`) ? `; write ${spelling}{}` : suggestion(spelling, known);
    throw invalid(`unknown sort ${spelling}${hint}`);
  }

  /** The operator for a symbol or an alias, at the given sort parameters. */
  symbol(name: string, sorts: readonly Sort[]): Operator {
    const key = sorts.length === 0 ? name : spell(name, sorts);
    const known = this.operators.get(key);
    if (known !== undefined) return known;
    const sentence = this.symbols.get(name);
    if (sentence === undefined) throw invalid(`unknown symbol ${name}${suggestion(name, this.symbols.keys())}`);
    checkCount(name, "sort parameter", sentence.parameters.length, sorts.length);
    if (!isInjection(sentence)) return this.declareAlone(sentence, sorts);
    const [law] = this.laws.get(sentence) ?? (sentence.attributes.has("hook") ? ["hook"] : []);
    if (law !== undefined) throw invalid(`the attribute ${law} of the injection ${name} is not supported`);
    if (isSubsort(sorts[0], sorts[1])) return this.declare(sentence, { injection: true }, sorts);
    // Between these two an order could not hold both ways, so an undeclared injection gets no more meaning than this.
    const sequences = sorts.every((sort) => sort.name === "SortK{}" || sort.name === "SortKItem{}");
    if (sequences) return this.declare(sentence, { function: true, injective: true }, sorts);
    const message = `${sorts[0].name} is not a subsort of ${sorts[1].name}`;
    if (this.onCast === undefined) throw invalid(message);
    this.onCast(message);
    const cast = this.casts.get(key) ?? this.declare(sentence, { function: true, injective: true }, sorts);
    this.casts.set(key, cast);
    this.operators.delete(key);
    return cast;
  }

  /** During `read`, an injection into a sort that is no supersort is an unknown function, and `onCast` hears of it. */
  withCasts(onCast: (message: string) => void, read: () => void): void {
    this.onCast = onCast;
    try {
      read();
    } finally {
      this.onCast = undefined;
    }
  }

  /** A new function that is written like `op`, and has neither its equations nor its hook. */
  unknownLike(op: Operator): Operator {
    const unknown = this.signature.declare(op.name, { function: true, profiles: op.profiles });
    const instance = this.instances.get(op);
    if (instance !== undefined) this.instances.set(unknown, instance);
    return unknown;
  }

  /** The application of `op`. `pushList(X, L)` is `ListItem(X) L`, so that it matches as a list does. */
  application(op: Operator, args: readonly Term[]): Term {
    const list = op.attributes.builtin === "LIST.push" && args.length === 2 ? this.lists.get(args[1].sort) : undefined;
    const fits = list?.element.profiles[0].domain[0] === args.at(0)?.sort && op.profiles[0].range === args.at(1)?.sort;
    return list !== undefined && fits ? apply(list.concat, [apply(list.element, [args[0]]), args[1]]) : apply(op, args);
  }

  /** The names of the symbols that have an attribute. */
  marked(attribute: string): string[] {
    return [...this.symbols.values()].filter(({ attributes }) => attributes.has(attribute)).map(({ name }) => name);
  }

  /** Whether a law or an overload makes the calls of a symbol equal to other terms. */
  isEquated(sentence: SymbolSentence): boolean {
    return this.laws.has(sentence) || this.overloaded.has(sentence);
  }

  /** The concatenation of a list, set or map sort. */
  unionOf(sort: Sort): Operator | undefined {
    return this.unions.get(sort);
  }

  /** Whether a symbol joins lists, sets or maps. */
  isConcatenation(name: string): boolean {
    return this.operators.get(name)?.attributes.assoc === true;
  }

  builtinOf(name: string): string | undefined {
    return this.operators.get(name)?.attributes.builtin;
  }

  /** The value of `\dv{sort}(text)`. */
  literal(sort: Sort, text: string): Term {
    const hook = this.hookOf(sort);
    if (hook === "INT.Int") {
      if (!/^[-+]?\d+$/.test(text)) throw invalid(`${quote(text.slice(0, 40))} is not an integer`);
      return this.signature.literal(sort, BigInt(text));
    }
    if (hook === "FLOAT.Float" || hook?.startsWith("MINT.MInt")) {
      const key = `${sort.id} ${hook === "FLOAT.Float" ? floatKey(text) : machineIntegerKey(text, sort.name)}`;
      if (!this.spellings.has(key)) this.spellings.set(key, text);
      return this.signature.literal(sort, this.spellings.get(key) ?? text);
    }
    if (hook !== "BOOL.Bool") return this.signature.literal(sort, text);
    if (text !== "true" && text !== "false") throw invalid(`${quote(text.slice(0, 40))} is neither "true" nor "false"`);
    return this.signature.literal(sort, text === "true");
  }

  /** Older definitions do not say which sorts have domain values, and then any may. */
  hasDomainValues(sort: Sort): boolean {
    return !this.marksTokens || this.sentenceOf(sort)?.attributes.has("hasDomainValues") === true;
  }

  /** Whether a sort is declared to have domain values. */
  isTokenSort(sort: Sort): boolean {
    return ["hasDomainValues", "token"].some((name) => this.sentenceOf(sort)?.attributes.has(name));
  }

  /** Whether neither a law nor an overload makes one application of `op` equal to another term. */
  isFree(op: Operator): boolean {
    const sentence = this.instances.get(op)?.sentence;
    return sentence !== undefined && !this.laws.has(sentence) && !this.overloaded.has(sentence);
  }

  /** Whether `op` stands for a family of overloads. */
  isFamily(op: Operator): boolean {
    return this.members.has(op);
  }

  hookOf(sort: Sort): string | undefined {
    const sentence = this.sentenceOf(sort);
    return sentence && attributeOf(sentence, "hook");
  }

  declarationOf(name: string): SymbolSentence | undefined {
    return this.symbols.get(name);
  }

  instanceOf(op: Operator): Instance | undefined {
    return this.instances.get(op);
  }

  /** The symbol to write for a term. Of an overload family it is the least member that fits the arguments and `sort`. */
  memberFor({ op, args }: Term, sort: Sort): Operator {
    const members = this.members.get(op);
    if (members === undefined) return op;
    const below = members.filter(({ profiles }) => isSubsort(profiles[0].range, sort));
    let least: Operator | undefined;
    for (const member of below) {
      const [{ domain, range }] = member.profiles;
      if (!args.every((arg, i) => isSubsort(arg.sort, domain[i]))) continue;
      if (least === undefined || isSubsort(range, least.profiles[0].range)) least = member;
    }
    return least ?? below.at(0) ?? members[0];
  }

  private sentenceOf(sort: Sort): SortSentence | undefined {
    return this.sorts.get(sort.name.slice(0, sort.name.indexOf("{")));
  }

  /** Declares a symbol that is part of no collection and no family. */
  private declareAlone(sentence: SymbolSentence, sorts?: readonly Sort[]): Operator {
    return this.declare(sentence, attributesOf(sentence, this.lawful.has(sentence)), sorts);
  }

  private declare(sentence: SymbolSentence, attributes: Attributes, sorts: readonly Sort[] = []): Operator {
    const profile = sorts.length === 0 ? this.declaredProfile(sentence) : this.profile(sentence, sorts);
    const op = this.signature.declare(spell(sentence.name, sorts), { ...attributes, profiles: [profile] });
    this.operators.set(sorts.length === 0 ? sentence.name : op.name, op);
    this.instances.set(op, { sentence, sorts });
    return op;
  }

  private declaredProfile(sentence: SymbolSentence): Profile {
    return at(this.source, sentence.offset, () => this.profile(sentence, []));
  }

  private profile({ domain, range, parameters }: SymbolSentence, sorts: readonly Sort[]): Profile {
    const names = sorts.map((sort) => sort.name);
    const resolve = (spelling: string): Sort =>
      sorts[parameters.indexOf(spelling)] ?? this.sort(instantiate(spelling, parameters, names));
    return { domain: domain.map(resolve), range: resolve(range) };
  }
}

function spell(name: string, sorts: readonly Sort[]): string {
  return `${name}{${sorts.map((sort) => sort.name).join(", ")}}`;
}

function isInjection({ name, attributes, parameters, domain, range }: SymbolSentence): boolean {
  const shaped = parameters.length === 2 && domain.length === 1 && domain[0] === parameters[0];
  return shaped && range === parameters[1] && (attributes.has("sortInjection") || name === "inj");
}
