import type { Constraint, Term } from "@eunify/core";
import { checkPrintable, Names, type Notation } from "@eunify/core/language";
import { Bytes, type Chunk } from "./bytes.js";
import type { Shapes } from "./shapes.js";
import { TermWriter } from "./writer.js";

/** Terms in the syntax of one module. */
export class MaudeNotation implements Notation {
  private printer: { readonly out: Bytes; readonly writer: TermWriter; readonly decoder: TextDecoder } | undefined;

  /** `spellings` maps the usual spelling of a variable to the one that a command gave it. */
  constructor(
    readonly shapes: Shapes,
    private readonly spellings?: ReadonlyMap<string, string>,
  ) {}

  names(taken: readonly Term[]): Names {
    return new Names("#", taken);
  }

  term(term: Term, names: Names): string {
    checkPrintable([term]);
    const { shapes } = this;
    if (this.printer === undefined) {
      const out = new Bytes();
      this.printer = { out, writer: new TermWriter(out), decoder: new TextDecoder() };
    }
    const of = (variable: Term): Chunk =>
      variable.value === undefined
        ? shapes.fresh(Number(names.of(variable).slice(1)), variable.sort)
        : shapes.chunk(this.variable(variable));
    this.printer.writer.write(term, shapes, { of });
    return this.printer.decoder.decode(this.printer.out.take());
  }

  constraint(constraint: Constraint, names: Names): string {
    return partsOf(constraint)
      .map((part) => (typeof part === "string" ? part : this.term(part, names)))
      .join("");
  }

  variable(variable: Term): string {
    const usual = this.shapes.grammar.spelling(variable);
    return this.spellings?.get(usual) ?? usual;
  }
}

/** Maude has no syntax for constraints. They arise only with a solver that lacks one of the theories. */
export function partsOf(constraint: Constraint): (string | Term)[] {
  if (constraint.kind === "defined") return ["defined(", constraint.term, ")"];
  return [constraint.left, constraint.kind === "equal" ? " = " : " =/= ", constraint.right];
}
