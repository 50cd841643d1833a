import { equal, isSubsort, type Context, type Term } from "@eunify/core";
import { decide } from "@eunify/rewrite";
import { all, type Collections, type Contents } from "./contents.js";
import { NO_VALUE, type Family, type Hook, type Value } from "./hook.js";

/** The map or set whose keys a term lists, as in `keys(M)`; else the term itself. */
export function sourceOf(term: Term): Term {
  const lists = /^(MAP\.keys(_list)?|SET\.set2list)$/;
  let source = term;
  while (source.args.length === 1 && lists.test(source.op.attributes.builtin ?? "")) source = source.args[0];
  return source;
}

/** The built-ins of maps and of sets. A set is a map whose entries have a key alone. */
export class Keyed {
  constructor(private readonly collections: Collections) {}

  maps(): Family {
    return {
      ...this.common((entry, other, context) => sameValue(entry, other.find(entry.args[0]), context)),
      in_keys: this.membership(),
      lookup: {
        arity: 2,
        value: ({ args: [map, key] }, context) => {
          const found = this.lookUp(map, key, context);
          return found === false ? NO_VALUE : found;
        },
      },
      lookupOrDefault: {
        arity: 3,
        value: ({ args: [map, key, otherwise] }, context) => {
          const found = this.lookUp(map, key, context);
          return found === false ? otherwise : found;
        },
      },
      update: { arity: 3, value: (call, context) => this.change(call, [call.args.slice(1)], context) },
      remove: { arity: 2, value: (call, context) => this.change(call, [], context) },
      updateAll: this.binary((call, old, recent, context) => this.merge(call, old, recent, context)),
      removeAll: this.binary((call, map, _, context) => {
        const keys = this.collections.contentsOf(sourceOf(call.args[1]), context);
        if (keys.operands.length === 0) return call.args[0];
        return this.filter(call, map, ({ args }) => not(keys.has(args[0])), context);
      }),
      keys: this.listing(0, Infinity),
      keys_list: this.listing(0, 1),
      values: this.listing(1, 1),
    };
  }

  sets(): Family {
    return {
      ...this.common(({ args }, other) => other.has(args[0])),
      in: this.membership(),
      union: this.binary((call, first, second, context) => this.merge(call, first, second, context)),
      intersection: this.binary((call, first, second, context) => {
        if (equal(call.args[0], call.args[1])) return call.args[0];
        const [known, other] = first.closed ? [first, second] : [second, first];
        return this.filter(call, known, ({ args }) => other.has(args[0]), context);
      }),
      set2list: this.listing(0, 1),
      list2set: {
        arity: 1,
        value: (call, context) => {
          const { entries, closed } = this.collections.contentsOf(sourceOf(call.args[0]), context);
          const keys: Term[] = [];
          for (const { args } of closed ? entries : []) {
            context.tick(keys.length);
            const isNew = all(keys.map((key) => not(decide(key, args[0], context))));
            if (isNew === undefined) return undefined;
            if (isNew) keys.push(args[0]);
          }
          return closed
            ? this.collections.build(
                call,
                keys.map((key) => [key]),
                context,
              )
            : undefined;
        },
      },
    };
  }

  /** `K in keys(M)` is `K in_keys(M)`, so that conditions in the two spellings meet. */
  membership(): Hook {
    return {
      arity: 2,
      value: ({ args: [key, collection] }, context) => {
        const source = sourceOf(collection);
        const known = isUpdateAt(source, key) || this.collections.contentsOf(source, context).has(key);
        if (known !== undefined || source === collection) return known;
        const direct = context.signature.operators.find(
          ({ attributes: { builtin }, profiles }) =>
            (builtin === "MAP.in_keys" || builtin === "SET.in") &&
            profiles.some(({ domain }) => domain[1] === source.sort && isSubsort(key.sort, domain[0])),
        );
        return direct && context.build(direct, [key, source]);
      },
    };
  }

  size(): Hook {
    return {
      arity: 1,
      value: ({ args: [collection] }, context) => {
        const listsValues = collection.op.attributes.builtin === "MAP.values" && collection.args.length === 1;
        const { entries, closed } = this.collections.contentsOf(
          listsValues ? collection.args[0] : sourceOf(collection),
          context,
        );
        return closed ? BigInt(entries.length) : undefined;
      },
    };
  }

  private common(isIn: (entry: Term, other: Contents, context: Context) => boolean | undefined): Family {
    return {
      size: this.size(),
      inclusion: this.binary((_, part, whole, context) =>
        all([
          ...part.entries.map((entry) => isIn(entry, whole, context)),
          ...part.unknown.map((rest) => whole.unknown.some((each) => equal(each, rest)) || undefined),
        ]),
      ),
      difference: this.binary((call, first, second, context) => {
        if (second.operands.length === 0) return call.args[0];
        if (equal(call.args[0], call.args[1])) return this.collections.build(call, [], context);
        return this.filter(call, first, (entry) => not(isIn(entry, second, context)), context);
      }),
      // Which of several keys is chosen is up to K's backend.
      choice: {
        arity: 1,
        value: ({ args }, context) => {
          const { entries, closed } = this.collections.contentsOf(args[0], context);
          return closed && entries.length <= 1 ? (entries.at(0)?.args[0] ?? NO_VALUE) : undefined;
        },
      },
    };
  }

  private binary(compute: (call: Term, first: Contents, second: Contents, context: Context) => Value): Hook {
    return {
      arity: 2,
      value: (call, context) => {
        const [first, second] = call.args.map((arg) => this.collections.contentsOf(arg, context));
        return compute(call, first, second, context);
      },
    };
  }

  /** The keys or values of all entries. Their order is up to K's backend, so a list may have `most` different ones. */
  private listing(position: 0 | 1, most: number): Hook {
    return {
      arity: 1,
      value: (call, context) => {
        const { entries, closed } = this.collections.contentsOf(call.args[0], context);
        const items = entries.map(({ args }) => args.slice(position, position + 1));
        if (!closed || items.some(({ length }) => length === 0)) return undefined;
        const isSettled = items.length <= most || items.every(([item]) => equal(item, items[0][0]));
        return isSettled ? this.collections.build(call, items, context) : undefined;
      },
    };
  }

  private lookUp(map: Term, key: Term, context: Context): Term | false | undefined {
    if (isUpdateAt(map, key)) return map.args[2];
    const found = this.collections.contentsOf(map, context).find(key);
    return found && found.args.at(1);
  }

  /** The map that is the first argument, with `entries` in place of the one whose key is the second. */
  private change(call: Term, entries: readonly (readonly Term[])[], context: Context): Value {
    const map = this.collections.contentsOf(call.args[0], context);
    const found = map.find(call.args[1]);
    if (found === undefined) return undefined;
    return this.collections.build(call, [...map.operands.filter((each) => each !== found), ...entries], context);
  }

  /** All of `second`, and the entries of `first` with other keys. */
  private merge(call: Term, first: Contents, second: Contents, context: Context): Value {
    if (second.operands.length === 0 || equal(call.args[0], call.args[1])) return call.args[0];
    return this.filter(call, first, ({ args }) => not(second.has(args[0])), context, second.operands);
  }

  private filter(
    call: Term,
    { entries, closed }: Contents,
    keeps: (entry: Term) => boolean | undefined,
    context: Context,
    added: readonly Term[] = [],
  ): Value {
    if (!closed) return undefined;
    const verdicts = entries.map(keeps);
    if (verdicts.includes(undefined)) return undefined;
    return this.collections.build(call, [...entries.filter((_, i) => verdicts[i]), ...added], context);
  }
}

function not(truth: boolean | undefined): boolean | undefined {
  return truth === undefined ? undefined : !truth;
}

function isUpdateAt({ op, args }: Term, key: Term): boolean {
  return op.attributes.builtin === "MAP.update" && args.length === 3 && equal(args[1], key);
}

function sameValue(entry: Term, other: Term | false | undefined, context: Context): boolean | undefined {
  if (other === false || other === undefined) return other;
  return all(
    entry.args
      .slice(1)
      .map((value, i) => (i + 1 < other.args.length ? decide(value, other.args[i + 1], context) : undefined)),
  );
}
