import { ANY, EunifyError, type SortOrder, type Term } from "@eunify/core";
import { indexedVariable } from "@eunify/core/engine";
import type { Adapter } from "./view.js";

/** Integer keys are kept in an array as long as that has no longer gap than this. */
const LONGEST_GAP = 256;

/** Which variable stands for which of a program's nodes. */
export class NodeVariables<T> {
  /** Most programs number their variables with a counter. Those keys are kept by their distance from the first. */
  private readonly numbered: (Term | undefined)[] = [];
  private first = 0;
  private readonly byKey = new Map<unknown, Term>();
  /** The variables that came from nodes, and those nodes, both at the variable's `hash`. */
  private readonly variables: Term[] = [];
  private readonly sources: T[] = [];
  private readonly brought = new Map<Term, T>();

  constructor(
    private readonly adapter: Adapter<T>,
    private readonly sorts: SortOrder,
  ) {}

  variableOf(key: unknown, sort: string | undefined, node: T): Term {
    let variable = this.find(key);
    if (variable === undefined) {
      variable = indexedVariable(sort === undefined ? ANY : this.sorts.get(sort), this.variables.length);
      this.variables.push(variable);
      this.sources.push(node);
      this.add(key, variable);
    }
    return variable;
  }

  nodeOf(variable: Term): T {
    const { hash } = variable;
    if (hash < this.variables.length && this.variables[hash] === variable) return this.sources[hash];
    if (!this.brought.has(variable)) {
      const node = this.adapter.fresh(variable.sort.name);
      const view = this.adapter.view(node);
      if (view?.kind !== "variable" || this.find(view.key))
        throw new EunifyError("input", "fresh must give a new variable");
      this.add(view.key, variable);
      this.brought.set(variable, node);
    }
    return this.brought.get(variable) as T;
  }

  keyOf(variable: Term): unknown {
    return (this.adapter.view(this.nodeOf(variable)) as { key: unknown }).key;
  }

  private find(key: unknown): Term | undefined {
    const index = Number.isSafeInteger(key) ? (key as number) - this.first : -1;
    const found = index >= 0 && index < this.numbered.length ? this.numbered[index] : undefined;
    return found ?? (this.byKey.size === 0 ? undefined : this.byKey.get(key));
  }

  private add(key: unknown, variable: Term): void {
    const { numbered } = this;
    if (key === undefined) throw new EunifyError("input", "the view of a variable needs a key");
    if (numbered.length === 0 && Number.isSafeInteger(key)) this.first = (key as number) - 16;
    const index = Number.isSafeInteger(key) ? (key as number) - this.first : -1;
    if (index < 0 || index > numbered.length + LONGEST_GAP) return void this.byKey.set(key, variable);
    while (numbered.length < index) numbered.push(undefined);
    numbered[index] = variable;
  }
}
