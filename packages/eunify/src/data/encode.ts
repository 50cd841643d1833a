import { apply, compare, equal, EunifyError, variable, type Clock, type Equation, type Term } from "@eunify/core";
import { contentsOf, kindOf, pathText, type Position } from "./contents.js";
import { isVariableText, SpreadMark, VariableMark } from "./variable.js";
import type { Collection, Kind, Vocabulary } from "./vocabulary.js";

/** The most collections, members and entries in one problem. */
const MOST_PARTS = 5_000_000;
const A_KIND: Readonly<Record<Kind, string>> = { array: "an array", object: "an object", Map: "a Map", Set: "a Set" };

/** A variable of the problem. If it is spread, `term` stands for the contents of its value. */
export interface Use {
  readonly variable: VariableMark;
  readonly term: Term;
  spreadIn: Collection | undefined;
  standsAlone: boolean;
}

interface Frame extends Position {
  readonly source: object;
  readonly length: number;
  readonly operands: Term[];
  index: number;
  key: Term | undefined;
}

/** Turns the two sides of one problem into terms, and keeps what is needed to turn its answers back. */
export class Encoder {
  readonly uses = new Map<string, Use>();
  /** The term of each collection; null while its contents are being read. */
  readonly terms = new Map<object, Term | null>();
  /** The values of the sort `other`, by their numbers. */
  readonly others: unknown[] = [];
  /** The keys of objects and Maps and the members of Sets, each collection's in its own order. */
  readonly keys: Term[] = [];
  private otherTerms: Map<unknown, Term> | undefined = undefined;
  private readonly path: Frame[] = [];
  private side = "";
  private parts = 0;
  private stale = false;

  constructor(
    readonly vocabulary: Vocabulary,
    private readonly clock: Clock,
  ) {}

  equation(left: unknown, right: unknown): Equation {
    for (;;) {
      const equation = { left: this.encode(left, "left"), right: this.encode(right, "right") };
      if (!this.stale) return equation;
      // As in `[X, ...X]`: the first X was taken for any value, and is now known to be an array.
      this.stale = false;
      this.terms.clear();
      this.keys.length = this.parts = 0;
    }
  }

  private encode(root: unknown, side: string): Term {
    const { path } = this;
    this.side = side;
    let term = this.enter(root);
    while (path.length > 0) {
      const frame = path[path.length - 1];
      this.clock.tick();
      if (term !== undefined) this.add(frame, term);
      if (frame.index >= frame.length) {
        term = this.leave(frame);
        continue;
      }
      const part = frame.contents[frame.index];
      if (part instanceof SpreadMark && standsAsSpread(frame)) {
        frame.operands.push(this.spread(part.variable as VariableMark, frame.kind));
        frame.index += isPaired(frame.kind) ? 2 : 1;
        term = undefined;
        continue;
      }
      if (frame.key === undefined && frame.kind === "object" && typeof part === "string" && isVariableText(part)) {
        throw this.refuse("a variable cannot be the key of an object, though it can be that of a Map");
      }
      term = this.enter(part);
    }
    return term as Term;
  }

  /** The term of a value; or undefined, once it has opened a frame for its contents. */
  private enter(value: unknown): Term | undefined {
    if (typeof value !== "object" || value === null) return this.atom(value);
    if (value instanceof VariableMark) return this.alone(value as VariableMark);
    if (value instanceof SpreadMark) throw this.refuse("a spread stands where one value is needed");
    const known = this.terms.get(value);
    if (known === null) {
      const depth = this.path.findIndex(({ source }) => source === value);
      throw this.refuse(`the data is cyclic: ${pathText(this.side, this.path.slice(0, depth))} contains itself`);
    }
    if (known !== undefined) return known;
    const kind = kindOf(value);
    if (kind === undefined) return this.atom(value);
    const contents = contentsOf(value, kind);
    const { length } = contents;
    if ((this.parts += 1 + (isPaired(kind) ? length / 2 : length)) > MOST_PARTS) {
      throw this.refuse("the data has more than 5,000,000 collections, members and entries", "limit");
    }
    this.terms.set(value, null);
    this.path.push({ kind, contents, index: 0, source: value, length, operands: [], key: undefined });
    return undefined;
  }

  private add(frame: Frame, term: Term): void {
    const { kind, key } = frame;
    frame.index++;
    if (kind !== "array" && key === undefined) this.keys.push(term);
    frame.key = key === undefined && isPaired(kind) ? term : undefined;
    if (frame.key !== undefined) return;
    frame.operands.push(apply(this.vocabulary.collections[kind].element, key === undefined ? [term] : [key, term]));
  }

  private leave(frame: Frame): Term {
    this.path.pop();
    const collection = this.vocabulary.collections[frame.kind];
    const operands = frame.kind === "array" ? frame.operands : this.distinct(frame.operands);
    const contents = operands.length > 1 ? apply(collection.union, operands) : (operands.at(0) ?? collection.empty);
    const term = this.whole(collection, contents);
    this.terms.set(frame.source, term);
    return term;
  }

  /** Drops repeats, as JavaScript does for primitives. Sorting makes equal collections `equal` terms in their turn. */
  private distinct(operands: Term[]): Term[] {
    if (operands.length < 2) return operands;
    const byKey = (a: Term, b: Term): number => {
      this.clock.tick();
      return a.args.length > 0 && b.args.length > 0 ? compare(a.args[0], b.args[0]) : compare(a, b);
    };
    return operands.sort(byKey).filter((operand, i) => {
      if (i === 0 || byKey(operands[i - 1], operand) !== 0) return true;
      if (equal(operands[i - 1], operand)) return false;
      throw this.refuse("two keys of a Map are equal, and their values differ");
    });
  }

  private whole(collection: Collection, contents: Term): Term {
    return apply(collection.whole, [contents, apply(this.vocabulary.tag)]);
  }

  private atom(value: unknown): Term {
    const { vocabulary } = this;
    const { signature } = vocabulary;
    if (typeof value === "string") return signature.literal(vocabulary.string, value);
    if (typeof value === "bigint") return signature.literal(vocabulary.bigint, value);
    if (typeof value === "boolean") return signature.literal(vocabulary.boolean, value);
    if (Object.is(value, -0)) return vocabulary.negativeZero;
    if (typeof value === "number") return signature.literal(vocabulary.number, String(value));
    const number = (this.otherTerms ??= new Map<unknown, Term>()).get(value)?.value;
    const term = signature.literal(vocabulary.other, number ?? String(this.others.push(value) - 1));
    if (number === undefined) this.otherTerms.set(value, term);
    return term;
  }

  private alone(mark: VariableMark): Term {
    const use = this.useOf(mark);
    use.standsAlone = true;
    return use.spreadIn === undefined ? use.term : this.whole(use.spreadIn, use.term);
  }

  private spread(mark: VariableMark, kind: Kind): Term {
    const use = this.useOf(mark);
    if (use.spreadIn === undefined) {
      use.spreadIn = this.vocabulary.collections[kind];
      this.stale ||= use.standsAlone;
    } else if (use.spreadIn.kind !== kind) {
      const message = `${mark.variableName} is spread both in ${A_KIND[use.spreadIn.kind]} and in ${A_KIND[kind]}`;
      this.path.pop();
      throw this.refuse(message);
    }
    return use.term;
  }

  private useOf(mark: VariableMark): Use {
    const name = mark.variableName;
    let use = this.uses.get(name);
    if (use === undefined) {
      this.uses.set(name, (use = { variable: mark, term: variable(name), spreadIn: undefined, standsAlone: false }));
    } else if (use.variable.introduced !== mark.introduced) {
      throw this.refuse(`${name} names both a variable from vars and one that an answer introduced`);
    }
    return use;
  }

  private refuse(message: string, code: "input" | "limit" = "input"): EunifyError {
    return new EunifyError(code, `${message}, at ${pathText(this.side, this.path)}`);
  }
}

function isPaired(kind: Kind): boolean {
  return kind === "object" || kind === "Map";
}

/** In an object or a Map, a spread is a key together with its value. */
function standsAsSpread({ kind, contents, index, key }: Frame): boolean {
  return !isPaired(kind) || (key === undefined && contents[index + 1] === contents[index]);
}
