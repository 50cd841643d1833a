import { variable, type Sort, type Term } from "@eunify/core";

/**
 * A numbered supply of variables. Inside this package each variable is one object, so a `Map` can hold them, and has a
 * name, so that answers come in the same order in every run.
 */
export class Names {
  private readonly bySort: (Term[] | undefined)[] = [];

  constructor(private readonly prefix: string) {}

  at(index: number, sort: Sort): Term {
    return ((this.bySort[sort.id] ??= [])[index] ??= variable(`${this.prefix}${index}`, sort));
  }

  has({ op, value }: Term): boolean {
    return op.kind === "variable" && typeof value === "string" && value.startsWith(this.prefix);
  }
}
