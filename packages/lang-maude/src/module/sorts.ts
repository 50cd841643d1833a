import { ANY, EunifyError, isSubsort, Signature, type Sort } from "@eunify/core";
import { COUNT_SORTS } from "@eunify/core/iterated";
import { suggestion, type Source } from "@eunify/core/language";
import { moduleOfSort, notBuiltIn } from "../prelude/names.js";
import { MAX_SORTS } from "../text/budget.js";
import { oddCharacter, shown } from "../text/cursor.js";
import type { Word } from "../text/word.js";
import { mentionedSorts, type ModuleText } from "./declarations.js";
import { unquoted, type TypeName } from "./names.js";

/** In Maude `Any` is a name like any other, so a sort of that name is kept apart from the core's. */
const DECLARED_ANY = "Any (declared)";
const coreName = (name: string): string => (name === ANY.name ? DECLARED_ANY : name);

export function sortName(sort: Sort): string {
  return sort.name === DECLARED_ANY ? ANY.name : sort.name;
}

/** The sorts of a module. Each connected component has its kind as one more sort, above the others. */
export class Sorts {
  readonly signature: Signature;
  private readonly names: Set<string>;
  /** The kind of each sort and kind, by id. */
  private readonly kinds: Sort[] = [ANY];
  /** A module of which only the sorts are known, if one is imported. */
  readonly outline: string | undefined;
  private readonly foreignKinds = new Set<Sort>();

  constructor(
    texts: readonly ModuleText[],
    private readonly source: Source,
  ) {
    const pairs = texts.flatMap((text) => text.subsorts);
    this.names = new Set(texts.flatMap((text) => text.sorts));
    for (const word of texts.flatMap(mentionedSorts)) {
      if (!this.names.has(word.text)) throw source.error(word.at, this.unknown(word.text));
    }
    if (this.names.size > MAX_SORTS) {
      const place = source.place(texts[texts.length - 1].at);
      throw new EunifyError("limit", "the module has more than the limit of 50,000 sorts", place);
    }
    const kindNames = nameKinds(this.names, pairs);
    const counts = texts.some((text) => text.operators.some(({ attributes }) => attributes.iter)) ? COUNT_SORTS : [];
    this.signature = this.order(pairs, kindNames, counts);
    const { sorts } = this.signature;
    for (const [name, kindName] of kindNames) {
      const kind = sorts.get(kindName);
      this.kinds[sorts.get(coreName(name)).id] = this.kinds[kind.id] = kind;
    }
    const outlines = texts.filter((text) => text.isOutline);
    this.outline = outlines.at(0)?.name;
    for (const name of outlines.flatMap((text) => text.sorts))
      this.foreignKinds.add(this.kindOf(sorts.get(coreName(name))));
  }

  /** What to add to the complaint about a term, which may need an operator that is not known here. */
  get caveat(): string {
    return this.outline === undefined ? "" : `; ${notBuiltIn(this.outline)}`;
  }

  /** Why terms of this kind are refused: the prelude adds to it what is not known here. */
  refusal(kind: Sort): string | undefined {
    return this.foreignKinds.has(kind) ? notBuiltIn(this.outline ?? "") : undefined;
  }

  /** `ANY` for the sort of an ill-kinded term. */
  kindOf(sort: Sort): Sort {
    if (sort.id < this.kinds.length) return this.kinds[sort.id];
    return this.kinds.find((kind) => kind !== ANY && isSubsort(sort, kind)) ?? ANY;
  }

  /** A declared sort that tells the kind of a term of `sort`. */
  qualifier(sort: Sort): Sort {
    const kind = this.kindOf(sort);
    if (sort !== kind && sort.id < this.kinds.length) return sort;
    return this.signature.sorts.all.find((each) => this.kinds[each.id] === kind) ?? kind;
  }

  resolve({ sorts, kind }: TypeName): Sort {
    const names = sorts.map((word) => word.text);
    const sort = this.find(kind ? `[${names.join()}]` : names[0]);
    if (sort !== undefined) return sort;
    throw this.source.error(sorts[0].at, `the sorts ${shown(names.join(", "))} are not of one kind`);
  }

  /** The sort written `Name`, or the kind written `[Name,Other]`. */
  find(written: string): Sort | undefined {
    const text = unquoted(written);
    if (this.names.has(text)) return this.signature.sorts.get(coreName(text));
    if (!text.startsWith("[")) return undefined;
    const kinds = new Set(
      membersOf(text).map((name) =>
        this.names.has(name) ? this.kindOf(this.signature.sorts.get(coreName(name))) : undefined,
      ),
    );
    return kinds.size === 1 ? [...kinds][0] : undefined;
  }

  /** The complaint about a text that `find` does not know. */
  unknown(written: string): string {
    const text = unquoted(written);
    const name = (text.startsWith("[") ? membersOf(text) : [text]).find((each) => !this.names.has(each));
    if (name === undefined) return `the sorts of ${shown(text)} are not of one kind`;
    const home = moduleOfSort(name);
    const hint = home === undefined ? suggestion(name, this.names) : `; import ${home}`;
    return oddCharacter(name) ?? `unknown sort ${shown(name)}${hint}`;
  }

  /** The sorts of `counts` come last, as they are in no kind. */
  private order(
    pairs: readonly (readonly [Word, Word])[],
    kindNames: ReadonlyMap<string, string>,
    counts: readonly string[],
  ): Signature {
    const sorts = [...[...this.names].map(coreName), ...kindNames.values(), ...counts];
    const subsorts = pairs.map(([lower, upper]) => [coreName(lower.text), coreName(upper.text)] as const);
    const toKinds = [...kindNames].map(([name, kind]) => [coreName(name), kind] as const);
    const cycle = firstCycle(pairs);
    if (cycle === undefined) return new Signature({ sorts, subsorts: [...subsorts, ...toKinds] });
    throw this.source.error(
      cycle[cycle.length - 1].at,
      `subsort cycle: ${shown(cycle.map((w) => w.text).join(" < "))}`,
    );
  }
}

/** The names in `[A,Map{B,C}]`. */
function membersOf(kind: string): string[] {
  const names = [""];
  let depth = 0;
  for (const character of kind.slice(1, -1)) {
    depth += character === "{" ? 1 : character === "}" ? -1 : 0;
    if (character === "," && depth === 0) names.push("");
    else names[names.length - 1] += character;
  }
  return names;
}

/** The name of each sort's kind, which lists the maximal sorts of the component. */
function nameKinds(names: ReadonlySet<string>, pairs: readonly (readonly [Word, Word])[]): Map<string, string> {
  const neighbours = new Map([...names].map((name) => [name, [] as string[]]));
  for (const [lower, upper] of pairs) {
    neighbours.get(lower.text)?.push(upper.text);
    neighbours.get(upper.text)?.push(lower.text);
  }
  const below = new Set(pairs.map(([lower]) => lower.text));
  const kinds = new Map<string, string>();
  for (const name of names) {
    if (kinds.has(name)) continue;
    const component = new Set([name]);
    for (const member of component) for (const next of neighbours.get(member) ?? []) component.add(next);
    const kind = `[${[...component].filter((member) => !below.has(member)).join()}]`;
    for (const member of component) kinds.set(member, kind);
  }
  return kinds;
}

/** A chain of subsorts that comes back to its start, if there is one. */
function firstCycle(pairs: readonly (readonly [Word, Word])[]): Word[] | undefined {
  const untried = new Map<string, Word[]>(pairs.map(([lower]) => [lower.text, []]));
  for (const [lower, upper] of pairs) untried.get(lower.text)?.push(upper);
  for (const [start] of pairs) {
    const path = [start];
    const onPath = new Set([start.text]);
    while (path.length > 0) {
      const next = untried.get(path[path.length - 1].text)?.pop();
      if (next === undefined) onPath.delete((path.pop() as Word).text);
      else if (onPath.has(next.text)) return [...path.slice(path.findIndex(({ text }) => text === next.text)), next];
      else onPath.add(path[path.push(next) - 1].text);
    }
  }
  return undefined;
}
