import { MAX_NESTING } from "@eunify/core/language";
import { WEIGHT, type Budget } from "./budget.js";
import type { SyntaxNode } from "./node.js";
import { PackedNodes } from "./packed.js";

export type { SyntaxNode };

/** So many nodes stay objects, which is the quickest for a statement of ordinary size. */
const UNPACKED = 1024;

/** The nodes of a statement's terms. */
export class Syntax implements Iterable<SyntaxNode> {
  length = 0;
  last: SyntaxNode | undefined = undefined;
  /** The most terms that have waited at one time for a later node to take them. */
  height = 0;
  private readonly front: SyntaxNode[] = [];
  private rest: PackedNodes | undefined = undefined;
  /** How many terms no later node has taken yet, and the positions among them of those that hold a variable. */
  private untaken = 0;
  private readonly open: number[] = [];

  get first(): SyntaxNode {
    return this.front[0];
  }

  push(node: SyntaxNode, budget: Budget): void {
    budget.spend(weightOf(node, this.track(node)), node.offset);
    if (this.length < UNPACKED) this.front.push(node);
    else (this.rest ??= new PackedNodes()).push(node, budget);
    this.length++;
    this.last = node;
  }

  [Symbol.iterator](): Iterator<SyntaxNode> {
    if (this.rest === undefined) return this.front.values();
    const read = this.rest.reader();
    let index = 0;
    // One result serves all steps: V8 may take millions of them for long-lived, and keep them as garbage.
    const result: { done: boolean; value: SyntaxNode | undefined } = { done: false, value: undefined };
    return {
      next: () => {
        result.value = index < UNPACKED ? this.front[index++] : read();
        result.done = result.value === undefined;
        return result as IteratorResult<SyntaxNode>;
      },
    };
  }

  /** Tells whether the term that ends in `node` holds a variable. */
  private track(node: SyntaxNode): boolean {
    const { open } = this;
    let isOpen = node.kind === "variable";
    if (node.kind !== "variable" && node.kind !== "literal") this.untaken -= node.count;
    for (; open.length > 0 && open[open.length - 1] >= this.untaken; isOpen = true) open.pop();
    if (isOpen) open.push(this.untaken);
    if (++this.untaken > this.height) this.height = this.untaken;
    return isOpen;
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
