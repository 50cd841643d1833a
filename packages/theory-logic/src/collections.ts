import { equal, isSubsort, type Context, type Literal, type Term } from "@eunify/core";
import { decide } from "@eunify/rewrite";
import { integerOf } from "./literals.js";

interface Contents {
  readonly entries: readonly Term[];
  /** Whether there is nothing else: no variable and no call that could stand for more. */
  readonly closed: boolean;
}

/** The queries of maps, sets and lists, where what is known of the collection decides them. */
export function queryCollection(hook: string, args: readonly Term[], context: Context): Term | Literal | undefined {
  switch (`${hook}/${args.length}`) {
    case "MAP.in_keys/2":
    case "SET.in/2": {
      const found = lookUp(args[1], args[0], context);
      return found === undefined ? undefined : found !== false;
    }
    case "MAP.lookup/2":
    case "MAP.lookupOrDefault/3": {
      const found = lookUp(args[0], args[1], context);
      return found === false ? args.at(2) : found?.args.at(1);
    }
    case "MAP.size/1":
    case "SET.size/1":
    case "LIST.size/1": {
      const contents = contentsOf(args[0], context);
      return contents?.closed ? BigInt(contents.entries.length) : undefined;
    }
    case "LIST.get/2": {
      const contents = contentsOf(args[0], context);
      const index = integerOf(args[1]);
      return contents?.closed && index !== undefined ? contents.entries.at(Number(index))?.args[0] : undefined;
    }
    default:
      return undefined;
  }
}

/** Whether a map surely lacks the key, or a list the index, that a built-in asks for. */
export function lacksMember(hook: string, args: readonly Term[], context: Context): boolean {
  if (hook === "MAP.lookup") return lookUp(args[0], args[1], context) === false;
  const contents = contentsOf(args[0], context);
  const index = integerOf(args[1]);
  return contents?.closed === true && index !== undefined && contents.entries.at(Number(index)) === undefined;
}

/** The entry with `key`; false if there surely is none. */
function lookUp(collection: Term, key: Term, context: Context): Term | false | undefined {
  const contents = contentsOf(collection, context);
  const found = contents?.entries.find((entry) => equal(entry.args[0], key));
  if (found !== undefined || !contents?.closed) return found;
  return contents.entries.every((entry) => decide(entry.args[0], key, context) === false) ? false : undefined;
}

function contentsOf(collection: Term, context: Context): Contents | undefined {
  const union = context.signature.operators.find(
    ({ attributes, profiles }) =>
      attributes.assoc &&
      attributes.unit &&
      profiles.some(({ range }) => range.id !== 0 && isSubsort(collection.sort, range)),
  );
  if (union === undefined) return undefined;
  const unit = context.unitOf(union) as Term;
  const operands = collection.op === union ? collection.args : equal(collection, unit) ? [] : [collection];
  const entries = operands.filter((operand) => operand.args.length > 0 && context.natureOf(operand) === "free");
  return { entries, closed: entries.length === operands.length };
}
