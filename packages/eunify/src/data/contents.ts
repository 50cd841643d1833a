import { isSpread, isVariable } from "./variable.js";
import type { Kind } from "./vocabulary.js";

const LONGEST_PATH = 24;
const LONGEST_KEY = 40;

/** Undefined for an object that is not looked into. Those of another realm, such as a frame, count as ours do. */
export function kindOf(value: object): Kind | undefined {
  if (Array.isArray(value)) return "array";
  const prototype = Object.getPrototypeOf(value) as object | null;
  if (prototype === Object.prototype || prototype === null) return "object";
  if (Object.getPrototypeOf(prototype) === null && Object.hasOwn(prototype, "isPrototypeOf")) return "object";
  const tag: unknown = Reflect.get(value, Symbol.toStringTag);
  if (value instanceof Map || (tag === "Map" && Symbol.iterator in value)) return "Map";
  return value instanceof Set || (tag === "Set" && Symbol.iterator in value) ? "Set" : undefined;
}

/** The members of an array or a Set; the keys and values of an object or a Map in turn, where a spread is both. */
export function contentsOf(value: object, kind: Kind): readonly unknown[] {
  if (kind === "array") return value as unknown[];
  if (kind === "Set") return [...(value as Set<unknown>)];
  const contents: unknown[] = [];
  if (kind === "Map") {
    for (const [key, each] of value as Map<unknown, unknown>) contents.push(key, each);
    return contents;
  }
  const record = value as Record<PropertyKey, unknown>;
  for (const key of Object.keys(record)) contents.push(key, record[key]);
  for (const key of Object.getOwnPropertySymbols(record)) {
    if (!Object.prototype.propertyIsEnumerable.call(record, key)) continue;
    const each = record[key];
    contents.push(isSpread(each) && each.key === key ? each : key, each);
  }
  return contents;
}

/** A place among the contents of a collection. */
export interface Position {
  readonly kind: Kind;
  readonly contents: readonly unknown[];
  readonly index: number;
}

/** The way down from `root`, as in `left.items[2]`. A long one loses its middle. */
export function pathText(root: string, path: readonly Position[]): string {
  const text = (steps: readonly Position[]): string => steps.map(stepText).join("");
  if (path.length <= LONGEST_PATH) return root + text(path);
  return `${root}${text(path.slice(0, LONGEST_PATH / 2))} … ${text(path.slice(-LONGEST_PATH / 2))}`;
}

function stepText({ kind, contents, index }: Position): string {
  if (kind === "array") return `[${index}]`;
  if (kind === "Set") return `.values()[${index}]`;
  if (kind === "Map" && index % 2 === 0) return `.keys()[${index / 2}]`;
  const key = contents[index - (index % 2)];
  const text = keyText(key);
  if (kind === "Map") return text === undefined ? `.values()[${index >> 1}]` : `.get(${text})`;
  return typeof key === "string" && /^[A-Za-z_$][\w$]{0,39}$/.test(key) ? `.${key}` : `[${text}]`;
}

function keyText(key: unknown): string | undefined {
  if (typeof key === "string") return JSON.stringify(key.length > LONGEST_KEY ? `${key.slice(0, LONGEST_KEY)}…` : key);
  if (typeof key === "bigint") return `${key}n`;
  if (typeof key === "number" || typeof key === "boolean" || typeof key === "symbol") return String(key);
  return isVariable(key) ? key.variableName : undefined;
}

/** Assignment would reach the prototype for a key such as `__proto__`. */
export function setOwn(target: Record<PropertyKey, unknown>, key: PropertyKey, value: unknown): void {
  if (key in target)
    Object.defineProperty(target, key, { value, writable: true, enumerable: true, configurable: true });
  else target[key] = value;
}
