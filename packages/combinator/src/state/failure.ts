import {
  isVariable,
  renameApart,
  TermMap,
  type FailureReason,
  type Operator,
  type Term,
  type TraceEvent,
} from "@eunify/core";
import { missingKey } from "@eunify/core/flat";
import { split, type List } from "../agenda.js";
import type { Failure } from "./types.js";

/** What the search for a failure's place needs of a state. */
export interface Probe {
  /** The constructors of the entries of maps and sets. */
  readonly entries: ReadonlySet<Operator>;
  /** Operators that look free, but are not. */
  readonly rewritten: ReadonlySet<Operator>;
  readonly resolve: (term: Term) => Term;
  /** Puts the unifier in force if there is just one. If there is none, it gives the step that fails, or false. */
  attempt(left: Term, right: Term): TraceEvent | boolean;
}

type Part = readonly [left: Term, right: Term, path: List<number | string>, whole?: true];

const LONGEST_SHOWN = 200;
const CAUSES: Readonly<Record<FailureReason, string>> = {
  clash: "",
  occurs: ": a variable would occur inside its own value",
  sort: ": no value has the sort that is needed",
  length: ": they cannot have the same number of parts",
  undefined: ": a term would be undefined, as with a repeated key",
  condition: ": a constraint would be false",
};

/** Unifies two terms part by part, from left to right, and describes the first part that fails. */
export function locate(first: Term, second: Term, probe: Probe): Failure {
  const { resolve, entries } = probe;
  const stack: Part[] = [[resolve(first), resolve(second), undefined]];
  const seen = new Map<Term, Term>();
  for (let part = stack.pop(); part !== undefined; part = stack.pop()) {
    const [left, right] = [part[0], part[1]].map((side) => (isVariable(side) ? resolve(side) : side));
    const [, , path, whole] = part;
    if (!whole && seen.get(left) === right) continue;
    seen.set(left, right);
    const entry = entryOf(left, entries) ?? entryOf(right, entries);
    const parts =
      whole || probe.rewritten.has(left.op)
        ? []
        : entry
          ? fields(entry, left, right, path)
          : argumentsOf(left, right, path);
    if (parts.length === 0) {
      const event = probe.attempt(left, right);
      if (event !== true) return describe(resolve(left), resolve(right), path, event, entry);
    } else if (entry || !left.op.plain || !right.op.plain) stack.push([left, right, path, true]);
    for (const each of parts.reverse()) stack.push(each);
  }
  // No part fails alone: their choices rule each other out, or evaluation has dropped what is undefined.
  return describe(first, second, undefined, probe.attempt(first, second), undefined);
}

function entryOf({ op }: Term, entries: ReadonlySet<Operator>): Operator | undefined {
  return entries.has(op) ? op : op.attributes.entry;
}

/** The operands of a union. The empty collection is its one constant that has the sort of an entry. */
function operandsOf(term: Term, entry: Operator): readonly Term[] {
  const isEmpty = term.concrete && term.args.length === 0 && term.sort === entry.profiles.at(0)?.range;
  return term.op.attributes.entry === entry ? term.args : isEmpty ? [] : [term];
}

function fields(entry: Operator, left: Term, right: Term, tail: List<number | string>): Part[] {
  const values = new TermMap<Term>();
  for (const { op, args } of operandsOf(right, entry)) if (op === entry) values.set(args[0], args[1]);
  return operandsOf(left, entry).flatMap(({ op, args }): Part[] => {
    const value = op === entry && values.get(args[0]);
    return value ? [[args[1], value, { head: keyName(args[0]), tail }]] : [];
  });
}

/** The arguments of one constructor, or the elements at the front of two lists. */
function argumentsOf(left: Term, right: Term, tail: List<number | string>): Part[] {
  const { op } = left.op.plain ? right : left;
  if (op.plain) return op === left.op ? left.args.map((arg, head) => [arg, right.args[head], { head, tail }]) : [];
  const { assoc, comm, custom } = op.attributes;
  const [a, b] = [left, right].map((side) => (side.op === op ? side.args : [side]));
  const parts: Part[] = [];
  if (!assoc || comm || custom || op.attributes.function) return parts;
  for (let head = 0; a[head]?.op.plain && b[head]?.op.plain && !isVariable(a[head]) && !isVariable(b[head]); head++) {
    const [x, y] = [a[head], b[head]];
    // `[a]` only wraps its element, and is no step of the way.
    const wraps = x.op === y.op && x.args.length === 1 && x.op.profiles.some((p) => p.domain[0] !== p.range);
    parts.push(wraps ? [x.args[0], y.args[0], { head, tail }] : [x, y, { head, tail }]);
  }
  return parts;
}

function keyName(key: Term): string {
  return String(key.value ?? key);
}

function describe(
  left: Term,
  right: Term,
  way: List<number | string>,
  event: TraceEvent | boolean,
  entry: Operator | undefined,
): Failure {
  const path = split(way)[0].reverse();
  let count = 0;
  const naming = renameApart([left, right], ({ value }) => (typeof value === "string" ? value : `_${++count}`));
  const [first, second] = naming.applyAll([left, right]).map((term) => clip(String(term)));
  const message = `cannot unify ${first} with ${second}${path.length === 0 ? "" : `, at ${clip(path.join("."))}`}`;
  const [a, b] = [left, right].map((side) => (entry ? operandsOf(side, entry) : []));
  const missing = entry && (missingKey(entry, a, b) ?? missingKey(entry, b, a));
  const { reason = "clash", key: repeated } = event as TraceEvent;
  if (missing === undefined && reason === "undefined" && repeated !== undefined) {
    const key = keyName(repeated);
    return { reason, left, right, path, key, message: `${message}: the key ${clip(key)} would be there twice` };
  }
  if (missing === undefined) return { reason, left, right, path, message: message + CAUSES[reason] };
  const key = keyName(missing);
  return { reason: "missing", left, right, path, key, message: `${message}: the key ${clip(key)} is missing` };
}

function clip(text: string): string {
  return text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN)}…` : text;
}
