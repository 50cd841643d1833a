import type { Operator, Signature, Term } from "@eunify/core";
import { compactConstants } from "@eunify/core/language";
import { NameIndex } from "../parse/name-index.js";
import { NameList } from "../parse/name-list.js";

/** Constants without a declaration, for a signature that has very many. */
export class ManyConstants {
  /** Numbered as the signature's operators are. The place of any other operator has the empty name. */
  private readonly names = new NameList();
  private readonly index = new NameIndex(this.names);
  private readonly declare: (holder?: Operator) => Term;

  constructor(private readonly signature: Signature) {
    this.declare = compactConstants(signature, this.names);
  }

  named(name: string): Term | undefined {
    const id = this.index.numberOf(name);
    if (id === undefined) return undefined;
    const term = this.signature.operators[id] as Operator & Term;
    return term.args[0] ?? term;
  }

  /** `name` must be new. Applying `holder` to the constant will take no more memory. */
  add(name: string, holder?: Operator): Term {
    const { names, signature } = this;
    while (names.length < signature.operators.length) names.push("");
    names.push(name);
    return this.declare(holder);
  }
}
