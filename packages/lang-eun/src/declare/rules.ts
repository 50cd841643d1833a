import type { Term } from "@eunify/core";
import type { DeclaredEquation } from "./operators.js";

/** A `rule` statement, or an `eq` with `[variant]`. */
export interface DeclaredRule extends DeclaredEquation {
  readonly variant: boolean;
}

/** Stands for the head of a rule that may apply to a term in which no name shows that. */
export const ANY_HEAD = "";

/** Rules in the order of the text, and by the operator at the top of their left sides. */
export class DeclaredRules {
  readonly all: DeclaredRule[] = [];
  private readonly byHead = new Map<string, DeclaredRule[]>();

  add(rule: DeclaredRule, { op }: Term): void {
    this.all.push(rule);
    // Under `op + [unit 0]`, the left side `X + a` matches a lone `a`.
    const named = op.kind === "symbol" && /^[^[{#]/.test(op.name) && !op.attributes.unit && !op.attributes.custom;
    const head = named ? op.name : ANY_HEAD;
    const known = this.byHead.get(head);
    if (known === undefined) this.byHead.set(head, [rule]);
    else known.push(rule);
  }

  withHead(name: string): readonly DeclaredRule[] {
    return this.byHead.get(name) ?? [];
  }
}
