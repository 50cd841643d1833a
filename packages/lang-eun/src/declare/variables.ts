import { isSubsort, variable, type SortOrder, type Term } from "@eunify/core";
import type { Source } from "@eunify/core/language";
import { clipped } from "../parse/lexer.js";
import type { DeclaredSorts } from "./sorts.js";
import type { Syntax, SyntaxNode } from "../parse/syntax.js";

type Occurrence = Extract<SyntaxNode, { kind: "variable" }>;

/** What tells one variable of a statement from the others: its name, or for `_` its place. */
export type VariableKey = string | number;

export function keyOf({ name, offset }: Occurrence): VariableKey {
  return name === "_" ? offset : name;
}

/** The variables declared so far. */
export class DeclaredVariables {
  /** The declared variables that are named as fresh ones would be. It only grows. */
  readonly numbered: Term[] = [];
  private readonly declared = new Map<string, string>();

  constructor(
    private readonly source: Source,
    private readonly sorts: DeclaredSorts,
  ) {}

  declare(name: string, sort: string): void {
    if (/^_\d+$/.test(name) && !this.declared.has(name)) this.numbered.push(variable(name));
    this.declared.set(name, sort);
  }

  sortOf(name: string): string | undefined {
    return this.declared.get(name);
  }

  /** The one sort of each variable of a statement, where it is not `Any`. A sort in place hides a declared one. */
  sortsIn(syntax: Syntax, order: SortOrder): Map<VariableKey, string> {
    const found = new Map<VariableKey, string>();
    const fixed = new Set<VariableKey>();
    const conflict = (node: Occurrence, sort: string): Error => {
      const other = clipped(found.get(keyOf(node)) ?? "");
      return this.source.error(
        node.offset,
        `${clipped(node.name)} cannot have both the sorts ${other} and ${clipped(sort)}`,
      );
    };
    for (const node of syntax) {
      if (node.kind !== "variable") continue;
      const key = keyOf(node);
      if (node.sort === undefined) {
        const sort = this.declared.get(node.name);
        if (sort !== undefined && !fixed.has(key)) found.set(key, sort);
        continue;
      }
      const sort = this.sorts.known(node.sort);
      if (fixed.has(key) && found.get(key) !== sort) throw conflict(node, sort);
      found.set(key, sort);
      fixed.add(key);
    }
    let previous: SyntaxNode | undefined;
    for (const spread of syntax) {
      const node = previous;
      previous = spread;
      if (spread.kind !== "spread" || node?.kind !== "variable") continue;
      const key = keyOf(node);
      const [own, wanted] = [order.get(found.get(key) ?? "Any"), order.get(spread.collection.sort)];
      if (isSubsort(own, wanted)) continue;
      if (fixed.has(key) || !isSubsort(wanted, own)) throw conflict(node, wanted.name);
      found.set(key, wanted.name);
    }
    return found;
  }
}
