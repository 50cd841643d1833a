import type { Context, Term } from "@eunify/core";
import { integerOf } from "../literals.js";
import type { Collections, Contents } from "./contents.js";
import { isNatural, NO_VALUE, where, type Family, type Hook, type Value } from "./hook.js";
import type { Keyed } from "./keyed.js";

/** A longer list is not made. */
const LONGEST = 1 << 16;

type Operand = Term | readonly Term[];

/** How many entries stand before the first unknown part, and after the last. */
function knownEnds({ operands, unknown, closed }: Contents): readonly [front: number, back: number] {
  if (closed) return [operands.length, operands.length];
  return [operands.indexOf(unknown[0]), operands.length - 1 - operands.lastIndexOf(unknown[unknown.length - 1])];
}

export function lists(collections: Collections, keyed: Keyed): Family {
  /** A built-in whose first argument is a list, and whose next `count` are integers. */
  function indexed(
    arity: number,
    count: number,
    compute: (call: Term, list: Contents, integers: number[], context: Context) => Value,
  ): Hook {
    return {
      arity,
      value(call, context) {
        const integers = call.args.slice(1, 1 + count).map(integerOf);
        if (integers.includes(undefined)) return undefined;
        return compute(call, collections.contentsOf(call.args[0], context), integers.map(Number), context);
      },
    };
  }

  function overwrite(call: Term, list: Contents, index: number, part: readonly Operand[], context: Context): Value {
    if (index < 0) return NO_VALUE;
    if (part.length === 0) return call.args[0];
    if (index + part.length > knownEnds(list)[0]) return list.closed ? NO_VALUE : undefined;
    const { operands } = list;
    return collections.build(
      call,
      [...operands.slice(0, index), ...part, ...operands.slice(index + part.length)],
      context,
    );
  }

  const copies = (count: number, item: Term): Operand[] => new Array<Operand>(count).fill([item]);

  return {
    size: keyed.size(),
    in: keyed.membership(),
    push: {
      arity: 2,
      value: (call, context) =>
        collections.build(call, [[call.args[0]], ...collections.contentsOf(call.args[1], context).operands], context),
    },
    make: {
      arity: 2,
      value(call, context) {
        const length = Number(integerOf(call.args[0]) ?? Infinity);
        return length > LONGEST ? undefined : collections.build(call, copies(length, call.args[1]), context);
      },
      isDefined: where({ 0: isNatural }),
    },
    get: indexed(2, 1, (_, list, [index]) => {
      const [front, back] = knownEnds(list);
      if (index < front && -index <= back) return list.operands.at(index)?.args[0];
      return list.closed ? NO_VALUE : undefined;
    }),
    update: indexed(3, 1, (call, list, [index], context) => overwrite(call, list, index, [[call.args[2]]], context)),
    updateAll: indexed(3, 1, (call, list, [index], context) => {
      const { operands, closed } = collections.contentsOf(call.args[2], context);
      return closed || index < 0 ? overwrite(call, list, index, operands, context) : undefined;
    }),
    fill: indexed(4, 2, (call, list, [index, length], context) => {
      if (length < 0) return NO_VALUE;
      return overwrite(call, list, index, copies(Math.min(length, list.operands.length + 1), call.args[3]), context);
    }),
    range: indexed(3, 2, (call, list, [fromFront, fromBack], context) => {
      const { operands, closed } = list;
      if (fromFront < 0 || fromBack < 0 || (closed && fromFront + fromBack > operands.length)) return NO_VALUE;
      const [front, back] = knownEnds(list);
      if (fromFront > front || fromBack > back) return undefined;
      return collections.build(call, operands.slice(fromFront, operands.length - fromBack), context);
    }),
  };
}
