import type { Profile, Sort } from "@eunify/core";
import type { Source } from "@eunify/core/language";
import { shown } from "../text/cursor.js";
import { SPECIALS } from "../text/lexicon.js";
import { spelling, type DeclaredAttributes } from "./attributes.js";
import type { OperatorText } from "./declarations.js";
import { instancesOf } from "./polymorphs.js";
import type { Sorts } from "./sorts.js";

/** The declarations that share a name and kinds. They make one operator. */
export interface Family {
  /** The name as one token, as in ``_`[_`]``. */
  readonly name: string;
  readonly parts: readonly string[];
  /** The profile at the level of kinds. */
  readonly kinds: Profile;
  readonly profiles: readonly Profile[];
  readonly attributes: DeclaredAttributes;
  /** The arguments of the hook of each declaration that has one. They tell the sorts of quoted identifiers apart. */
  readonly hooks: readonly { readonly args: readonly string[]; readonly range: Sort }[];
  /** Why a command may not use the operator. */
  readonly refusal: string | undefined;
}

export function prefixName(parts: readonly string[]): string {
  const isWord = (part: string): boolean => part !== "_" && !SPECIALS.includes(part);
  const quoted = (part: string, i: number): boolean => (isWord(part) ? i > 0 && isWord(parts[i - 1]) : part !== "_");
  return parts.map((part, i) => (quoted(part, i) ? `\`${part}` : part)).join("");
}

interface Group {
  readonly kinds: Profile;
  readonly profiles: Map<string, Profile>;
  readonly texts: OperatorText[];
  readonly hooks: Family["hooks"][number][];
}

/** A `poly` operator makes a family in each kind, unless the module has its own operator of that name there. */
export function familiesOf(operators: readonly OperatorText[], sorts: Sorts, source: Source): Family[] {
  const groups = new Map<string, Group>();
  const keyOf = ({ domain, range }: Profile): string => [...domain, range].map((sort) => sort.id).join();
  const add = (text: OperatorText, profile: Profile): void => {
    const { poly, special } = text.attributes;
    const kinds = { domain: profile.domain.map((sort) => sorts.kindOf(sort)), range: sorts.kindOf(profile.range) };
    const key = `${keyOf(kinds)} ${prefixName(text.parts)}`;
    const group: Group = groups.get(key) ?? { kinds, profiles: new Map(), texts: [], hooks: [] };
    if (poly && group.texts.length > 0 && !group.texts[0].attributes.poly) return;
    groups.set(key, group);
    group.profiles.set(keyOf(profile), profile);
    if (group.texts.at(-1) !== text) group.texts.push(text);
    if (special) group.hooks.push({ args: special.args, range: profile.range });
  };
  for (const text of operators) {
    if (text.attributes.poly) continue;
    add(text, { domain: text.domain.map((type) => sorts.resolve(type)), range: sorts.resolve(text.range) });
  }
  for (const text of operators) if (text.attributes.poly) for (const each of instancesOf(text, sorts)) add(text, each);
  return [...groups.values()].map(({ kinds, profiles, texts, hooks }) => {
    const { parts } = texts[0];
    const name = prefixName(parts);
    const foreign = [...kinds.domain, kinds.range].map((kind) => sorts.refusal(kind)).find(Boolean);
    const attributes = foreign === undefined ? sharedAttributes(name, texts, source) : texts[0].attributes;
    const refusal = foreign ?? refusalOf(shown(name), attributes, kinds);
    return { name, parts, kinds, profiles: [...profiles.values()], attributes, hooks, refusal };
  });
}

function sharedAttributes(name: string, texts: readonly OperatorText[], source: Source): DeclaredAttributes {
  const stated = texts.filter((text) => !text.attributes.ditto);
  if (stated.length === 0) {
    throw source.error(texts[0].at, `ditto needs another declaration of ${shown(name)} in the same kinds`);
  }
  const axioms = ({ attributes: { assoc, comm, identity, idem, iter } }: OperatorText): string =>
    JSON.stringify([assoc, comm, comm ?? identity?.side, identity && spelling(identity.words), idem, iter]);
  const odd = stated.find((text) => axioms(text) !== axioms(stated[0]));
  if (odd !== undefined) {
    throw source.error(
      odd.at,
      `the declarations of ${shown(name)} differ in their axioms; repeat them, or write ditto`,
    );
  }
  const [{ attributes }] = stated;
  const special = stated.find((text) => text.attributes.special)?.attributes.special;
  return special === attributes.special ? attributes : { ...attributes, special };
}

function refusalOf(name: string, attributes: DeclaredAttributes, { domain, range }: Profile): string | undefined {
  const { assoc, comm, identity, idem, iter, special } = attributes;
  if (standsForLiterals(special?.hook)) return `${name} gives the sorts of literals, and is not a term`;
  if (special?.hook === "Bubble") return `${name} stands for any run of tokens (a bubble), which is not supported`;
  if (iter && (domain.length !== 1 || domain[0] !== range))
    return `${name} must take 1 argument, of its own kind, to be iter`;
  if (!assoc && !comm && !idem && identity === undefined) return undefined;
  if (domain.length !== 2) {
    return `${name} must take 2 arguments to be ${idem ? "idem" : "assoc or comm, or to have an identity"}`;
  }
  const side = comm ? undefined : identity?.side;
  if (idem && assoc) return `idem cannot stand with assoc, as it does on ${name}: Maude ignores it there`;
  if (idem && side !== undefined) return `idem with a one-sided identity (${side} id: of ${name}) is not supported`;
  if (assoc && side !== undefined) return `assoc with a one-sided identity (${side} id: of ${name}) is not supported`;
  const alike: Sort[] = assoc || comm || idem ? [...domain] : [];
  if (assoc || idem || identity !== undefined) alike.push(range);
  if (identity !== undefined && side !== "left") alike.push(domain[0]);
  if (identity !== undefined && side !== "right") alike.push(domain[1]);
  if (new Set(alike).size > 1) return `the sorts of ${name} must be of one kind for its axioms to hold`;
  return undefined;
}

const LITERAL_HOOKS = ["FloatSymbol", "StringSymbol", "QuotedIdentifierSymbol"];

/** Whether a constant, such as `<Strings>`, only gives the sorts of literals. */
export const standsForLiterals = (hook: string | undefined): boolean => LITERAL_HOOKS.includes(hook ?? "");
