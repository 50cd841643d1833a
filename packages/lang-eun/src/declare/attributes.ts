import { EunifyError, isEunifyError, Signature, variable, type Attributes, type Term } from "@eunify/core";
import type { Source } from "@eunify/core/language";
import { INJECTIVE } from "../notation/builtins.js";
import { clipped, type Word } from "../parse/lexer.js";
import type { Attribute } from "../parse/attributes.js";

const isPattern = (builtin: string | undefined): boolean => builtin?.startsWith("PATTERN.") === true;

/** The core's form of the attributes that are written and those that a plugin has added. `unit` gives the unit's term. */
export function meaningOf(written: readonly Attribute[], implied?: Attributes, unit?: () => Term): Attributes {
  let all: Attributes = { ...implied };
  for (const attribute of written) {
    if (attribute.kind === "unit") all = { ...all, unit, unitSide: attribute.side };
    else if (attribute.kind === "builtin") all = { ...all, builtin: attribute.hook.text };
    else if (attribute.kind === "custom") {
      all = { ...all, custom: new Map(all.custom).set(attribute.name, attribute.words) };
    } else all = { ...all, [attribute.kind]: true };
  }
  const computed = all.injective === true || (all.builtin !== undefined && !isPattern(all.builtin));
  return computed ? { ...all, function: true } : all;
}

/** Refuses attributes that cannot all be obeyed. The place is that of the first which does not go with those before it. */
export function checkAttributes(source: Source, name: Word, written: readonly Attribute[], implied?: Attributes): void {
  if (written.length < 2 && implied === undefined) return;
  const words = new Map<string, string>();
  for (const attribute of written) {
    if (attribute.kind !== "custom") continue;
    if ((words.get(attribute.name) ?? attribute.written) !== attribute.written) {
      throw source.error(attribute.offset, `an operator has one ${clipped(attribute.name)} at most`);
    }
    words.set(attribute.name, attribute.written);
  }
  // A plugin's attributes are one kind to the core, and a repeat says nothing new.
  const kinds = [...new Map(written.map((attribute) => [attribute.kind, attribute])).values()];
  const objectionAt = (count: number): string | undefined =>
    objectionTo(name.text, meaningOf(kinds.slice(0, count), implied, variable));
  const objection = objectionAt(kinds.length);
  if (objection === undefined) return;
  const culprit = kinds.find((_, index) => objectionAt(index + 1) === objection);
  throw source.error((culprit ?? name).offset, objection);
}

/** What a plugin can add. It serves every later signature, so it can hold no term or operator. */
const IMPLIABLE = ["assoc", "comm", "function", "injective", "custom"];

/** Adds `more` to what plugins have implied of an operator, and refuses what the reader could not pass on. */
export function mergeImplied(
  source: Source,
  name: Word,
  written: readonly Attribute[],
  before: Attributes | undefined,
  more: Attributes,
): Attributes {
  const own: Record<string, unknown> = { ...meaningOf(written, undefined, variable) };
  const given = Object.entries(more).filter(([, value]) => value);
  for (const [key, value] of given) {
    // A plugin may hand back the declaration that it was given.
    if (IMPLIABLE.includes(key) || (key === "unit" ? own.unit !== undefined : own[key] === value)) continue;
    const message = `a plugin cannot imply ${key} for ${clipped(name.text)}, but only ${IMPLIABLE.join(", ")}`;
    throw new EunifyError("plugin", message, source.place(name.offset));
  }
  const added: Attributes = Object.fromEntries(given.filter(([key]) => IMPLIABLE.includes(key)));
  const custom = added.custom && { custom: new Map([...(before?.custom ?? []), ...added.custom]) };
  const implied = { ...before, ...added, ...custom };
  checkAttributes(source, name, written, implied);
  return implied;
}

function objectionTo(name: string, attributes: Attributes): string | undefined {
  const { builtin, injective } = attributes;
  if (isPattern(builtin) && attributes.function) {
    return `${clipped(name)} cannot have both the builtin ${builtin} and ${injective ? "injective" : "function"}`;
  }
  if (isPattern(builtin) && attributes.custom !== undefined) {
    const [custom] = attributes.custom.keys();
    return `${clipped(name)} cannot have both the builtin ${builtin} and ${clipped(custom)}`;
  }
  if (injective && builtin !== undefined && !INJECTIVE.includes(builtin)) {
    return `${clipped(name)} cannot be injective: the builtin ${builtin} gives one result for different arguments`;
  }
  try {
    new Signature().declare(clipped(name), attributes);
    return undefined;
  } catch (error) {
    if (!isEunifyError(error)) throw error;
    return error.message;
  }
}
