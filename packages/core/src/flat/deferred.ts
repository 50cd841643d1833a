import { show } from "../show.js";
import type { Operator, Sort, Term } from "../structure.js";
import { apply } from "../term.js";

const LARGEST = 0x3fffffff;
/** Working out a hash recurses through so many deferred terms at most. */
const DEEPEST = 8;

/** A concrete term whose hash is worked out only when it is asked for. Like any ground term, it needs no scratch space. */
export abstract class Deferred implements Term {
  abstract readonly args: readonly Term[];
  abstract readonly hash: number;
  readonly size: number;

  /** `depth` counts the deferred terms on the longest way down from this one. */
  constructor(
    readonly op: Operator,
    readonly sort: Sort,
    size: number,
    readonly flags: number,
    readonly depth: number,
  ) {
    this.size = Math.min(size, LARGEST) | 0;
  }

  get value(): undefined {
    return undefined;
  }

  get ground(): boolean {
    return true;
  }

  get concrete(): boolean {
    return true;
  }

  toString(): string {
    return show(this);
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return show(this);
  }
}

class Holder extends Deferred {
  private known = -1;

  constructor(
    op: Operator,
    readonly args: readonly Term[],
    depth: number,
  ) {
    let { table } = op;
    let size = 1;
    let flags = 0;
    for (const arg of args) {
      table = table.after(arg.sort);
      size += arg.size;
      flags |= arg.flags;
    }
    super(op, table.sort, size, flags, depth);
  }

  get hash(): number {
    return this.known >= 0 ? this.known : (this.known = apply(this.op, this.args).hash);
  }
}

/**
 * A plain operator applied to concrete terms, of which one is or holds a `Rope`; undefined for any other arguments. `apply`
 * would ask for the rope's hash, so each step of `length(E ; L) = 1 + length(L)` would go through all of `L`.
 */
export function applyOverRope(op: Operator, args: readonly Term[]): Term | undefined {
  let depth = 0;
  for (let i = 0; i < args.length; i++) {
    if (!args[i].concrete) return undefined;
    depth = Math.max(depth, (args[i] as Partial<Deferred>).depth ?? 0);
  }
  return depth > 0 && depth < DEEPEST ? new Holder(op, args, depth + 1) : undefined;
}
