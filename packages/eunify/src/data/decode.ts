import { equal, type Term, type Unifier } from "@eunify/core";
import { setOwn } from "./contents.js";
import type { Encoder, Use } from "./encode.js";
import { introduce, type SpreadMark, type VariableMark } from "./variable.js";
import type { Collection } from "./vocabulary.js";

/** A collection whose keys, or members, must turn out distinct: in `{ a: 1, ...Rest }`, Rest must have no `a`. */
export interface Constraint {
  readonly kind: "defined";
  readonly value: Record<PropertyKey, unknown> | Map<unknown, unknown> | Set<unknown>;
}

/** One unifier, as plain data. */
export interface Answer<Name extends string = string> {
  /** The value of each variable that does not stay free. */
  readonly bindings: { readonly [Each in Name]?: unknown };
  /** What must also hold of the variables that are left. */
  readonly constraints: readonly Constraint[];
}

/** The collections of one answer are made empty and filled later, so that no call nests. */
interface Draft {
  readonly unfilled: [target: object, collection: Collection, contents: Term][];
  /** By tag, so that what the user shared stays shared. */
  readonly made: Map<Term, object>;
  readonly introduced: Map<Term, VariableMark>;
}

/** Turns the unifiers of one problem into plain data. */
export class Decoder {
  private originals: Map<Term, object> | undefined = undefined;
  private places: Map<Term, number> | undefined = undefined;

  constructor(private readonly encoder: Encoder) {}

  answer({ variables, values, constraints }: Unifier): Answer {
    const draft: Draft = { unfilled: [], made: new Map(), introduced: new Map() };
    const bindings: Record<string, unknown> = {};
    for (let i = 0; i < variables.length; i++) {
      if (equal(variables[i], values[i])) continue;
      const { variable, spreadIn } = this.useOf(variables[i]);
      const value = spreadIn === undefined ? this.value(values[i], draft) : this.open(spreadIn, values[i], draft);
      setOwn(bindings, variable.variableName, value);
    }
    // A free variable named `constructor` must not seem to have a value.
    for (const name of this.encoder.uses.keys()) {
      if (name in bindings && !Object.hasOwn(bindings, name)) Object.setPrototypeOf(bindings, null);
    }
    const owed = constraints.map((constraint): Constraint => {
      if (constraint.kind !== "defined") throw new Error(`plain data gave a constraint of kind ${constraint.kind}`);
      const value = this.open(this.collectionOf(constraint.term), constraint.term, draft);
      return { kind: "defined", value: value as Constraint["value"] };
    });
    for (const [target, collection, contents] of draft.unfilled) this.fill(target, collection, contents, draft);
    return { bindings, constraints: owed };
  }

  private value(term: Term, draft: Draft): unknown {
    if (term.op.kind === "literal") return this.atom(term);
    if (term.args.length === 0) return this.variable(term, draft);
    const [contents, tag] = term.args;
    let value = (term.ground ? this.original(tag) : undefined) ?? draft.made.get(tag);
    if (value === undefined) draft.made.set(tag, (value = this.open(this.collectionOf(term), contents, draft)));
    return value;
  }

  private atom(term: Term): unknown {
    const { vocabulary, others } = this.encoder;
    if (term.sort === vocabulary.number) return term === vocabulary.negativeZero ? -0 : Number(term.value);
    return term.sort === vocabulary.other ? others[Number(term.value)] : term.value;
  }

  private variable(term: Term, { introduced }: Draft): VariableMark {
    if (term.value !== undefined) return this.useOf(term).variable;
    let mark = introduced.get(term);
    if (mark === undefined) introduced.set(term, (mark = introduce(this.encoder.uses)));
    return mark;
  }

  private open(collection: Collection, contents: Term, draft: Draft): object {
    const { kind } = collection;
    const target = kind === "array" ? [] : kind === "object" ? {} : kind === "Map" ? new Map() : new Set();
    draft.unfilled.push([target, collection, contents]);
    return target;
  }

  private fill(target: object, { kind, union, element, empty }: Collection, contents: Term, draft: Draft): void {
    const operands = contents.op === union ? contents.args : contents.op === empty.op ? [] : [contents];
    for (const operand of kind === "array" ? operands : this.inOrder(operands)) {
      const spread: SpreadMark | undefined = operand.op === element ? undefined : this.variable(operand, draft).spread;
      const first = spread ?? this.value(operand.args[0], draft);
      if (kind === "array") (target as unknown[]).push(first);
      else if (kind === "Set") (target as Set<unknown>).add(first);
      else {
        const second = spread ?? this.value(operand.args[1], draft);
        if (kind === "Map") (target as Map<unknown, unknown>).set(first, second);
        else setOwn(target as Record<PropertyKey, unknown>, spread?.key ?? (first as PropertyKey), second);
      }
    }
  }

  /** The user's own object, for the tag of a collection that had no variable. */
  private original(tag: Term): object | undefined {
    if (this.originals === undefined) {
      this.originals = new Map();
      for (const [source, term] of this.encoder.terms) if (term?.ground) this.originals.set(term.args[1], source);
    }
    return this.originals.get(tag);
  }

  /** Entries in the order in which the user gave their keys, and then spreads. */
  private inOrder(operands: readonly Term[]): readonly Term[] {
    if (operands.length < 2) return operands;
    const { keys } = this.encoder;
    if (this.places === undefined) {
      this.places = new Map();
      for (let i = 0; i < keys.length; i++) this.places.set(anchorOf(keys[i]), i);
    }
    const { places } = this;
    const placeOf = ({ args }: Term): number =>
      args.length === 0 ? keys.length + 1 : (places.get(anchorOf(args[0])) ?? keys.length);
    return operands
      .map((operand) => ({ operand, place: placeOf(operand) }))
      .sort((a, b) => a.place - b.place)
      .map(({ operand }) => operand);
  }

  private useOf(variable: Term): Use {
    return this.encoder.uses.get(variable.value as string) as Use;
  }

  private collectionOf({ op }: Term): Collection {
    return this.encoder.vocabulary.collectionOf.get(op) as Collection;
  }
}

/** The part of a key that comes through a search as the same object: a literal, or a collection's tag. */
function anchorOf(key: Term): Term {
  return key.args.at(1) ?? key;
}
