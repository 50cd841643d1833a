import type { Profile, Sort } from "@eunify/core";
import type { Source } from "@eunify/core/language";
import { shown } from "../text/cursor.js";
import { SPECIALS } from "../text/lexicon.js";
import { spelling, type DeclaredAttributes } from "./attributes.js";
import type { OperatorText } from "./declarations.js";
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
  /** Why a command may not use the operator. */
  readonly refusal: string | undefined;
}

export function prefixName(parts: readonly string[]): string {
  const isWord = (part: string): boolean => part !== "_" && !SPECIALS.includes(part);
  const quoted = (part: string, i: number): boolean => (isWord(part) ? i > 0 && isWord(parts[i - 1]) : part !== "_");
  return parts.map((part, i) => (quoted(part, i) ? `\`${part}` : part)).join("");
}

export function familiesOf(operators: readonly OperatorText[], sorts: Sorts, source: Source): Family[] {
  const groups = new Map<string, { kinds: Profile; profiles: Map<string, Profile>; texts: OperatorText[] }>();
  const keyOf = ({ domain, range }: Profile): string => [...domain, range].map((sort) => sort.id).join();
  for (const text of operators) {
    const profile = { domain: text.domain.map((type) => sorts.resolve(type)), range: sorts.resolve(text.range) };
    const kinds = { domain: profile.domain.map((sort) => sorts.kindOf(sort)), range: sorts.kindOf(profile.range) };
    const key = `${keyOf(kinds)} ${prefixName(text.parts)}`;
    const group = groups.get(key) ?? { kinds, profiles: new Map<string, Profile>(), texts: [] };
    groups.set(key, group);
    group.profiles.set(keyOf(profile), profile);
    group.texts.push(text);
  }
  return [...groups.values()].map(({ kinds, profiles, texts }) => {
    const { parts } = texts[0];
    const name = prefixName(parts);
    const foreign = [...kinds.domain, kinds.range].map((kind) => sorts.refusal(kind)).find(Boolean);
    const attributes = foreign === undefined ? sharedAttributes(name, texts, source) : texts[0].attributes;
    const refusal = foreign ?? refusalOf(shown(name), attributes, kinds);
    return { name, parts, kinds, profiles: [...profiles.values()], attributes, refusal };
  });
}

function sharedAttributes(name: string, texts: readonly OperatorText[], source: Source): DeclaredAttributes {
  const stated = texts.filter((text) => !text.attributes.ditto);
  if (stated.length === 0) {
    throw source.error(texts[0].at, `ditto needs another declaration of ${shown(name)} in the same kinds`);
  }
  const axioms = ({ attributes: { assoc, comm, identity, unsupported } }: OperatorText): string =>
    JSON.stringify([assoc, comm, comm ?? identity?.side, identity && spelling(identity.words), unsupported]);
  const odd = stated.find((text) => axioms(text) !== axioms(stated[0]));
  if (odd !== undefined) {
    throw source.error(
      odd.at,
      `the declarations of ${shown(name)} differ in their axioms; repeat them, or write ditto`,
    );
  }
  return stated[0].attributes;
}

function refusalOf(name: string, attributes: DeclaredAttributes, { domain, range }: Profile): string | undefined {
  const { assoc, comm, identity, unsupported } = attributes;
  if (unsupported !== undefined) return `the attribute ${unsupported} of ${name} is not supported`;
  if (!assoc && !comm && identity === undefined) return undefined;
  if (domain.length !== 2) return `${name} must take 2 arguments to be assoc or comm, or to have an identity`;
  const side = comm ? undefined : identity?.side;
  if (assoc && side !== undefined) return `assoc with a one-sided identity (${side} id: of ${name}) is not supported`;
  const alike: Sort[] = assoc || comm ? [...domain] : [];
  if (assoc || identity !== undefined) alike.push(range);
  if (identity !== undefined && side !== "left") alike.push(domain[0]);
  if (identity !== undefined && side !== "right") alike.push(domain[1]);
  if (new Set(alike).size > 1) return `the sorts of ${name} must be of one kind for its axioms to hold`;
  return undefined;
}
