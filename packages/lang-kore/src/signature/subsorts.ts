import { isEunifyError, Signature, type Clock } from "@eunify/core";
import { suggestion, type Source } from "@eunify/core/language";
import { checkSorts } from "../text/limits.js";
import { locate } from "../text/located.js";
import type { Outline } from "../text/outline.js";
import { Scanner } from "../text/scanner.js";

const ITEM = "SortKItem{}";
const SEQUENCE = "SortK{}";

/** A signature with the definition's sorts and subsorts, and as yet no operator. Sorts are named as KORE spells them. */
export function declareSorts(outline: Outline, source: Source, clock: Clock): Signature {
  const sorts = new Set<string>();
  for (const { name, parameters, offset } of outline.sorts.values()) {
    for (const sort of parameters.length === 0 ? [`${name}{}`] : instancesOf(name, source, clock)) {
      checkSorts(sorts.add(sort).size, source, offset);
    }
  }
  const subsorts: [string, string][] = [];
  const offsets: number[] = [];
  for (const { attributes, parameters, offset } of outline.axioms) {
    const pair = attributes.get("subsort")?.sorts;
    if (pair === undefined) continue;
    if (pair.length !== 2) throw source.error(offset, "the subsort attribute takes two sorts");
    for (const [lower, upper] of groundPairs(pair, parameters, sorts)) {
      const unknown = [lower, upper].find((sort) => !sorts.has(sort));
      if (unknown !== undefined) throw source.error(offset, `unknown sort ${unknown}${suggestion(unknown, sorts)}`);
      if (lower === upper) continue;
      subsorts.push([lower, upper]);
      offsets.push(offset);
    }
  }
  try {
    return new Signature({ sorts, subsorts: [...subsorts, ...impliedItems(sorts, subsorts)] });
  } catch (error) {
    const message = isEunifyError(error) ? error.message : "";
    const culprit = subsorts.findIndex(([lower, upper]) => message.includes(` ${lower} < ${upper}`));
    throw locate(error, source, offsets[culprit] ?? 0);
  }
}

/** The spelling of a sort, with each of `parameters` replaced by the value at its index. */
export function instantiate(sort: string, parameters: readonly string[], values: readonly string[]): string {
  if (parameters.length === 0) return sort;
  return sort.replace(/[^{}, ]+\{?/g, (word) => values[parameters.indexOf(word)] ?? word);
}

/** A signature's sorts are fixed from the start, so a parametric sort has just the instances that the text spells out. */
function* instancesOf(name: string, source: Source, clock: Clock): Generator<string> {
  const scanner = new Scanner(source, 0, clock);
  const { text } = source;
  for (let start = text.indexOf(name); start >= 0; start = text.indexOf(name, scanner.offset)) {
    scanner.offset = start;
    try {
      const sort = scanner.sort();
      const hasVariable = /[^{}][,}]/.test(sort);
      if (sort.startsWith(`${name}{`) && !hasVariable) yield sort;
    } catch (error) {
      // The name may stand in a comment or a string, followed by anything.
      if (!isEunifyError(error) || error.code !== "input") throw error;
    }
    scanner.offset = Math.max(scanner.offset, start + 1);
  }
}

/** The pair itself; or, if the lower sort is like `SortMInt{Width}`, the pair for each instance of it. */
function groundPairs(pair: readonly string[], parameters: readonly string[], sorts: Set<string>): string[][] {
  const parameter = parameters.find((each) => pair[0].endsWith(`{${each}}`));
  if (parameter === undefined) return [[...pair]];
  const prefix = pair[0].slice(0, -parameter.length - 1);
  return [...sorts]
    .filter((sort) => sort.startsWith(prefix))
    .map((sort) => [sort, instantiate(pair[1], [parameter], [sort.slice(prefix.length, -1)])]);
}

/** In K every sort but `K` is below `KItem`, whether or not the compiler wrote an axiom to say so. */
function impliedItems(sorts: Set<string>, subsorts: readonly [string, string][]): [string, string][] {
  if (!sorts.has(ITEM)) return [];
  const notBelow = new Set([ITEM, SEQUENCE]);
  for (const sort of notBelow) for (const [lower, upper] of subsorts) if (lower === sort) notBelow.add(upper);
  return [...sorts].filter((sort) => !notBelow.has(sort)).map((sort) => [sort, ITEM]);
}
