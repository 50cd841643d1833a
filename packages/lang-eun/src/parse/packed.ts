import type { Literal } from "@eunify/core";
import { COLLECTIONS, type Collection } from "../notation/collections.js";
import { WEIGHT, type Budget } from "./budget.js";
import type { Word } from "./lexer.js";
import { NameIndex } from "./name-index.js";
import { NameList } from "./name-list.js";
import type { SyntaxNode } from "./node.js";

const KINDS = ["variable", "literal", "widen", "call", "chain", "element", "spread", "collection"] as const;
const PAGE_BYTES = 1 << 16;
/** A node is at most a byte and three numbers of five. */
const NODE_BYTES = 16;
const LARGEST_INLINE = 2n ** 30n;
/** Of the two bits that a node's first byte has for each of its numbers, this says that the number follows. */
const FOLLOWS = 3;

/**
 * A long list of nodes, as a few bytes each outside the heap. A node is its kind; its offset, counted from that of the last
 * node of its kind; and two numbers, which share the kind's byte if they are small. Sorts and most literals are indices, and a
 * small integer stands in place. A name is its index plus one, or zero at its first use. A number has seven bits in a byte,
 * whose top bit says that more follow.
 */
export class PackedNodes {
  private readonly pages: Uint8Array[] = [];
  private page = new Uint8Array(0);
  private end = PAGE_BYTES;
  private count = 0;
  private readonly offsets = KINDS.map(() => 0);
  private readonly values: Literal[] = [];
  private readonly sorts: Word[] = [];
  private readonly names = new NameList();
  /** Reading needs none, and gives its memory back. */
  private index: NameIndex | undefined = undefined;

  push(node: SyntaxNode, budget: Budget): void {
    const subject = this.subjectOf(node, budget);
    if (this.end > PAGE_BYTES - NODE_BYTES) {
      this.pages.push((this.page = new Uint8Array(PAGE_BYTES)));
      this.end = 0;
    }
    const kind = KINDS.indexOf(node.kind);
    const distance = node.offset - this.offsets[kind];
    this.offsets[kind] = node.offset;
    this.count++;
    const count = this.countOf(node);
    this.write(kind | (Math.min(subject, FOLLOWS) << 3) | (Math.min(count, FOLLOWS) << 5));
    this.write((distance << 1) ^ (distance >> 31));
    if (subject >= FOLLOWS) this.write(subject);
    if (count >= FOLLOWS) this.write(count);
  }

  /** Gives a function that gives the nodes in turn, and then undefined. */
  reader(): () => SyntaxNode | undefined {
    const { pages, values, names, sorts } = this;
    const offsets = KINDS.map(() => 0);
    this.index = undefined;
    let [page, turned, at, left, met] = [pages[0], 1, 0, this.count, 0];
    const nameOf = (subject: number): string => names.at(subject === 0 ? met++ : subject - 1);
    const read = (): number => {
      let number = 0;
      for (let shift = 0, byte = 128; byte > 127; shift += 7) number |= ((byte = page[at++]) & 127) << shift;
      return number;
    };
    const numberIn = (bits: number): number => ((bits & FOLLOWS) === FOLLOWS ? read() : bits & FOLLOWS);
    return () => {
      if (left-- <= 0) return undefined;
      if (at > PAGE_BYTES - NODE_BYTES) [page, at] = [pages[turned++], 0];
      const head = read();
      const code = head & 7;
      const kind = KINDS[code];
      const distance = read();
      const offset = (offsets[code] += (distance >>> 1) ^ -(distance & 1));
      const subject = numberIn(head >> 3);
      if (kind === "literal")
        return new LiteralNode(kind, offset, subject & 1 ? BigInt(subject >> 1) : values[subject >> 1]);
      const count = numberIn(head >> 5);
      switch (kind) {
        case "variable":
          return { kind, offset, name: nameOf(subject), sort: count === 0 ? undefined : sorts[count - 1] };
        case "widen":
          return { kind, offset, count: 1 };
        case "call":
        case "chain":
          return new NamedNode(kind, offset, nameOf(subject), count);
        default:
          return new CollectionNode(kind, offset, COLLECTIONS[subject], count);
      }
    };
  }

  private subjectOf(node: SyntaxNode, budget: Budget): number {
    if (node.kind === "literal") {
      const { value } = node;
      const isInline = typeof value === "bigint" && value >= 0n && value < LARGEST_INLINE;
      return isInline ? 2 * Number(value) + 1 : 2 * (this.values.push(value) - 1);
    }
    if (node.kind === "widen") return 0;
    if ("collection" in node) return COLLECTIONS.indexOf(node.collection);
    const { name } = node;
    const index = (this.index ??= new NameIndex(this.names)).numberOf(name);
    if (index === undefined || name === "_") budget.spend(WEIGHT.name, node.offset);
    if (index !== undefined) return index + 1;
    this.names.push(name);
    return 0;
  }

  private countOf(node: SyntaxNode): number {
    if (node.kind === "variable") return node.sort === undefined ? 0 : this.sorts.push(node.sort);
    return node.kind === "literal" ? 0 : node.count;
  }

  private write(number: number): void {
    let rest = number;
    for (; rest > 127; rest >>>= 7) this.page[this.end++] = rest | 128;
    this.page[this.end++] = rest;
  }
}

// V8 may come to put all that one object literal makes among the long-lived objects, where millions of dead nodes would take
// hundreds of megabytes. It does not do that with a class.
class LiteralNode {
  constructor(
    readonly kind: "literal",
    readonly offset: number,
    readonly value: Literal,
  ) {}
}

class NamedNode {
  constructor(
    readonly kind: "call" | "chain",
    readonly offset: number,
    readonly name: string,
    readonly count: number,
  ) {}
}

class CollectionNode {
  constructor(
    readonly kind: "element" | "spread" | "collection",
    readonly offset: number,
    readonly collection: Collection,
    readonly count: number,
  ) {}
}
