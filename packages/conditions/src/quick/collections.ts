import { equal, isSubsort, type Context, type Term } from "@eunify/core";
import { either, same, type Fact } from "../facts.js";
import { hookOf } from "../hooks.js";

/** Beyond this many operands, a union is not spelt out pair by pair. */
const MOST_OPERANDS = 12;

export function membership(key: Term, collection: Term, holds: boolean): Fact {
  return { kind: "member", left: key, right: collection, holds };
}

/** The entries of a list, a set or a map, and the operands that stand for any number of them. */
export function contentsOf(collection: Term, context: Context): { entries: Term[]; rest: Term[] } {
  const whole = { entries: [], rest: [collection] };
  if (collection.op.kind !== "symbol" || context.natureOf(collection) === "function") return whole;
  const join = context.signature.operators.find(
    ({ attributes, profiles }) =>
      attributes.assoc &&
      attributes.unit &&
      !attributes.function &&
      !attributes.custom?.size &&
      profiles.some(({ range }) => range.id !== 0 && isSubsort(collection.sort, range)),
  );
  if (join === undefined) return whole;
  const isEmpty = equal(collection, context.unitOf(join) as Term);
  const operands = collection.op === join ? collection.args : isEmpty ? [] : [collection];
  const isEntry = (operand: Term): boolean => operand.args.length > 0 && context.natureOf(operand) === "free";
  return { entries: operands.filter(isEntry), rest: operands.filter((operand) => !isEntry(operand)) };
}

/** Membership in a collection in terms of its parts. Undefined if it has none. */
export function memberOfParts(key: Term, collection: Term, holds: boolean, context: Context): Fact[] | undefined {
  const [first, second] = collection.args;
  const some = (parts: Fact[]): Fact[] => (holds ? [either(parts.map((part) => [part]))] : parts);
  const all = (parts: Fact[]): Fact[] => (holds ? parts : [either(parts.map((part) => [part]))]);
  if (hookOf(collection, 1) === "MAP.keys") return [membership(key, first, holds)];
  if (hookOf(collection, 3) === "MAP.update") return some([same(key, second, holds), membership(key, first, holds)]);
  switch (hookOf(collection, 2) ?? "") {
    case "MAP.remove":
      return all([same(key, second, !holds), membership(key, first, holds)]);
    case "SET.union":
      return some([membership(key, first, holds), membership(key, second, holds)]);
    case "SET.intersection":
      return all([membership(key, first, holds), membership(key, second, holds)]);
    case "SET.difference":
      return all([membership(key, first, holds), membership(key, second, !holds)]);
  }
  const { entries, rest } = contentsOf(collection, context);
  if (rest[0] === collection) return undefined;
  return some([
    ...entries.map((entry) => same(key, entry.args[0], holds)),
    ...rest.map((part) => membership(key, part, holds)),
  ]);
}

/** What follows from a disjoint union's having a value: no key is there twice. */
export function disjointness({ op, args }: Term): Fact[] {
  if (args.length > MOST_OPERANDS) return [];
  const keys = args.filter((arg) => arg.op === op.attributes.entry).map((entry) => entry.args[0]);
  const rest = args.filter((arg) => arg.op !== op.attributes.entry);
  return keys.flatMap((key, i) => [
    ...keys.slice(0, i).map((other) => same(key, other, false)),
    ...rest.map((part) => membership(key, part, false)),
  ]);
}
