import type { Operator, Term } from "@eunify/core";
import { hasCall } from "@eunify/core/engine";

export function isConnective(op: Operator): boolean {
  return op.attributes.builtin?.startsWith("PATTERN.") === true;
}

/** Tells which terms have a pattern inside. It remembers those that have none, so nested calls are walked once. */
export class PatternFinder {
  private readonly without = new WeakSet<Term>();

  isIn(terms: readonly Term[]): boolean {
    if (!terms.some(hasCall)) return false;
    const open = new Set(terms);
    for (const term of open) {
      if (isConnective(term.op)) return true;
      if (!this.without.has(term)) for (const arg of term.args) if (hasCall(arg)) open.add(arg);
    }
    for (const term of terms) this.without.add(term);
    return false;
  }
}
