import type { Term } from "../structure.js";

/** Most answers have so few variables that a list is quicker than a map. */
const LONGEST_LIST = 24;

/** Names nameless variables `prefix1`, `prefix2` and so on, in the order asked, and never as one of `taken`. */
export class Names {
  private readonly listed: Term[] = [];
  private readonly names: string[] = [];
  private others: Map<Term, string> | undefined = undefined;
  private taken: Set<string> | undefined = undefined;
  private last = 0;

  constructor(
    private readonly prefix: string,
    taken: readonly Term[] = [],
  ) {
    for (const { value } of taken) {
      if (typeof value === "string" && value.startsWith(prefix)) (this.taken ??= new Set()).add(value);
    }
  }

  of(variable: Term): string {
    if (typeof variable.value === "string") return variable.value;
    const { listed } = this;
    for (let i = 0; i < listed.length; i++) if (listed[i] === variable) return this.names[i];
    return this.others?.get(variable) ?? this.create(variable);
  }

  private create(variable: Term): string {
    let name: string;
    do name = this.prefix + ++this.last;
    while (this.taken?.has(name));
    if (this.listed.length === LONGEST_LIST) (this.others ??= new Map()).set(variable, name);
    else this.names[this.listed.push(variable) - 1] = name;
    return name;
  }
}
