import { EunifyError, type Context, type Operator, type Term } from "@eunify/core";
import { applyOverRope, asRope, isRope, MAX_OPERANDS } from "@eunify/core/flat";
import type { RuleIndex } from "./rule-index.js";

const LONG_SUM = 32;

/**
 * Builds the nodes of one run, modulo the axioms. A long list or sum becomes a rope, so that a rule which takes one operand off
 * or puts one in does not copy the others.
 */
export class Builder {
  private readonly written: Context;
  /** The length of the latest rope; 0 until there is one. */
  private roped = 0;

  constructor(
    private readonly index: RuleIndex,
    private readonly context: Context,
  ) {
    this.written = context.written;
  }

  build(op: Operator, args: readonly Term[]): Term {
    if (this.roped > 0) {
      // Any node may turn out to need all the operands of a rope.
      this.context.tick(this.roped >> 6);
      const holder = op.plain ? applyOverRope(op, args) : undefined;
      if (holder !== undefined && this.written.natureOf(holder) === "free") return holder;
    }
    const term = this.written.build(op, args);
    if (!isRope(term) && term.args.length <= LONG_SUM) return term;
    const rope = term.op === op && this.isOnlyData(op) ? asRope(term) : undefined;
    if (rope !== undefined) this.roped = rope.length;
    else this.context.tick(term.args.length >> 3);
    return rope ?? term;
  }

  /** When the steps run out under `f(L) = L ; f(L ; a)`, a million ropes are waiting, and to put them together would take hours. */
  checkUnfinished(args: readonly Term[]): void {
    if (this.roped > 0 && args.some(({ size }) => size > MAX_OPERANDS))
      throw new EunifyError("limit", "the steps ran out, and the term reached so far has over 20,000,000 symbols");
  }

  /** Rules for the operator itself, and the check for a map's keys, go through all operands of each new term anyway. */
  private isOnlyData(op: Operator): boolean {
    const { assoc, entry, custom } = op.attributes;
    return assoc === true && !entry && !custom && this.index.netOf(op, this.context) === undefined;
  }
}
