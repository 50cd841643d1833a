import type { Literal } from "@eunify/core";
import { MAX_NESTING } from "@eunify/core/language";
import { COLLECTIONS, type Collection } from "../notation/collections.js";
import type { Word } from "./lexer.js";
import { WEIGHT, type Budget } from "./budget.js";

/** A term as written is a list of these, in postfix order: each comes after the `count` terms that it takes. */
export type SyntaxNode =
  | { readonly kind: "variable"; readonly offset: number; readonly name: string; readonly sort: Word | undefined }
  | { readonly kind: "literal"; readonly offset: number; readonly value: Literal }
  /** `::Any` after a term, which lets it stand where its own sort could not. */
  | { readonly kind: "widen"; readonly offset: number; readonly count: 1 }
  /** A `chain` is two or more operands of one infix operator. */
  | { readonly kind: "call" | "chain"; readonly offset: number; readonly name: string; count: number }
  | {
      readonly kind: "element" | "spread" | "collection";
      readonly offset: number;
      readonly collection: Collection;
      readonly count: number;
    };

const KINDS = ["variable", "literal", "widen", "call", "chain", "element", "spread", "collection"] as const;
/** So many nodes stay objects, which is the quickest for a statement of ordinary size. */
const UNPACKED = 1024;
const PAGE_BITS = 12;
const PAGE = 1 << PAGE_BITS;
const FIELDS = 4;

/**
 * A list of nodes. In a long one, a node is four integers outside the heap: its kind, its offset, the index of its
 * name, value or collection, and its count. For a variable, the last is the index of its sort, or -1.
 */
export class Syntax implements Iterable<SyntaxNode> {
  length = 0;
  private readonly first: SyntaxNode[] = [];
  private packed: Packed | undefined = undefined;
  /** How many terms no later node has taken yet, and the positions among them of those that hold a variable. */
  private untaken = 0;
  private readonly open: number[] = [];

  push(node: SyntaxNode, budget: Budget): void {
    budget.spend(weightOf(node, this.track(node)), node.offset);
    if (this.length++ < UNPACKED) this.first.push(node);
    else (this.packed ??= new Packed()).set(this.length - 1 - UNPACKED, node, budget);
  }

  at(index: number): SyntaxNode {
    return index < UNPACKED ? this.first[index] : (this.packed as Packed).get(index - UNPACKED);
  }

  [Symbol.iterator](): Iterator<SyntaxNode> {
    if (this.packed === undefined) return this.first.values();
    let index = 0;
    return { next: () => (index < this.length ? { done: false, value: this.at(index++) } : { done: true, value: 0 }) };
  }

  /** Tells whether the term that ends in `node` holds a variable. */
  private track(node: SyntaxNode): boolean {
    const { open } = this;
    let isOpen = node.kind === "variable";
    if (node.kind !== "variable" && node.kind !== "literal") this.untaken -= node.count;
    for (; open.length > 0 && open[open.length - 1] >= this.untaken; isOpen = true) open.pop();
    if (isOpen) open.push(this.untaken);
    this.untaken++;
    return isOpen;
  }
}

class Packed {
  private readonly pages: Int32Array[] = [];
  private readonly values: Literal[] = [];
  private readonly sorts: Word[] = [];
  private readonly indices = new Map<string, number>();

  set(index: number, node: SyntaxNode, budget: Budget): void {
    const at = (index % PAGE) * FIELDS;
    if (at === 0) this.pages.push(new Int32Array(PAGE * FIELDS));
    const page = this.pages[index >> PAGE_BITS];
    page[at] = KINDS.indexOf(node.kind);
    page[at + 1] = node.offset;
    if (node.kind === "literal") page[at + 2] = this.values.push(node.value) - 1;
    else if ("name" in node) page[at + 2] = this.intern(node, budget);
    else if (node.kind !== "widen") page[at + 2] = COLLECTIONS.indexOf(node.collection);
    if (node.kind === "variable") page[at + 3] = node.sort === undefined ? -1 : this.sorts.push(node.sort) - 1;
    else if (node.kind !== "literal") page[at + 3] = node.count;
  }

  get(index: number): SyntaxNode {
    const page = this.pages[index >> PAGE_BITS];
    const at = (index % PAGE) * FIELDS;
    const kind = KINDS[page[at]];
    const offset = page[at + 1];
    const subject = page[at + 2];
    const count = page[at + 3];
    switch (kind) {
      case "variable":
        return { kind, offset, name: this.values[subject] as string, sort: count < 0 ? undefined : this.sorts[count] };
      case "literal":
        return { kind, offset, value: this.values[subject] };
      case "widen":
        return { kind, offset, count: 1 };
      case "call":
      case "chain":
        return { kind, offset, name: this.values[subject] as string, count };
      default:
        return { kind, offset, collection: COLLECTIONS[subject], count };
    }
  }

  private intern({ name, offset }: Extract<SyntaxNode, { name: string }>, budget: Budget): number {
    let index = this.indices.get(name);
    if (index === undefined || name === "_") budget.spend(WEIGHT.name, offset);
    if (index === undefined) this.indices.set(name, (index = this.values.push(name) - 1));
    return index;
  }
}

function weightOf(node: SyntaxNode, open: boolean): number {
  const more = open ? WEIGHT.open : 0;
  switch (node.kind) {
    case "variable":
      return node.sort === undefined ? WEIGHT.leaf : WEIGHT.literal;
    case "literal":
      return WEIGHT.literal;
    case "chain":
      // A longer chain is refused for its depth, unless it is associative and so makes one flat term.
      return (WEIGHT.leaf + more) * Math.min(node.count - 1, MAX_NESTING) + WEIGHT.leaf;
    default:
      return node.count === 0 ? WEIGHT.leaf : WEIGHT.compound + more;
  }
}
