import { apply, EunifyError, type Term } from "@eunify/core";
import type { TermBuilder } from "@eunify/lang-eun";

/** A term, or a literal. A number has to be an integer, and a string is never parsed. */
export type Value = Term | number | bigint | string | boolean;

export type CollectionSort = "List" | "Map" | "Set";

/** Makes terms of a program's values. */
export class Builders {
  constructor(readonly native: TermBuilder) {}

  term(value: Value): Term {
    if (typeof value === "object" && value?.op !== undefined) {
      this.native.signature.check(value);
      return value;
    }
    if (typeof value === "string" || typeof value === "boolean" || typeof value === "bigint")
      return this.native.literal(value);
    if (Number.isSafeInteger(value)) return this.native.literal(BigInt(value as number));
    if (typeof value === "number")
      throw new EunifyError("input", `${value} is no exact integer; write a large one as a bigint`);
    const found = Array.isArray(value) ? "an array; make it a term with list" : value === null ? "null" : typeof value;
    throw new EunifyError("input", `expected a term, an integer, a string or a boolean, found ${found}`);
  }

  /** Each member is the arguments of one element or entry. */
  collection(sort: CollectionSort, members: readonly (readonly Term[])[], rest: Term | undefined): Term {
    const { empty, element, union } = this.native.collection(sort);
    const parts = members.map((args) => apply(element, args));
    if (rest !== undefined) parts.push(rest);
    if (rest !== undefined && parts.length === 1) parts.push(empty);
    return parts.length > 1 ? this.native.checked(union, parts) : (parts.at(0) ?? empty);
  }
}
