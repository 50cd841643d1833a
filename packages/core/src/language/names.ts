import type { Term } from "../term.js";

/** Names nameless variables `prefix1`, `prefix2` and so on, in the order asked, and never as one of `taken`. */
export class Names {
  private readonly given = new Map<Term, string>();
  private readonly taken = new Set<unknown>();
  private last = 0;

  constructor(
    private readonly prefix: string,
    taken: readonly Term[] = [],
  ) {
    for (const { value } of taken) if (typeof value === "string" && value.startsWith(prefix)) this.taken.add(value);
  }

  of(variable: Term): string {
    if (typeof variable.value === "string") return variable.value;
    let name = this.given.get(variable);
    if (name === undefined) {
      do name = this.prefix + ++this.last;
      while (this.taken.has(name));
      this.given.set(variable, name);
    }
    return name;
  }
}
