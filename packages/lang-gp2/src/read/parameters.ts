import { variable, type Place, type Term } from "@eunify/core";
import { suggestion } from "@eunify/core/language";
import type { Name, Scanner } from "./scanner.js";
import { TYPES, type Vocabulary } from "../vocabulary.js";

/** Something that the GP 2 compiler lets pass, and that may be a mistake. */
export interface Warning {
  readonly message: string;
  readonly place: Place;
}

/** Reads `(a: atom; x, y: list)`, and gives the variables by name. */
export function readParameters(scanner: Scanner, vocabulary: Vocabulary, warnings: Warning[]): Map<string, Term> {
  const variables = new Map<string, Term>();
  scanner.expect("(", "to open the parameter list");
  if (scanner.accept(")")) return variables;
  do {
    const names: Name[] = [];
    do names.push(scanner.name("the name of a variable"));
    while (scanner.accept(","));
    scanner.expect(":", "and a type");
    const type = TYPES.find((each) => scanner.accept(each));
    if (type === undefined) {
      throw scanner.expected("a type (int, char, string, atom or list)", suggestion(scanner.text, TYPES));
    }
    for (const { text, offset } of names) {
      if (!variables.has(text)) variables.set(text, variable(text, vocabulary.sort(type)));
      else {
        const message = `variable ${text} is declared twice; the first declaration holds`;
        warnings.push({ message, place: scanner.source.place(offset) });
      }
    }
  } while (scanner.accept(";"));
  if (!scanner.accept(")")) throw scanner.expected('";" or ")" in the parameter list');
  return variables;
}

export function undeclared(name: string, variables: ReadonlyMap<string, Term>): string {
  return `variable ${name} is not declared${suggestion(name, [...variables.keys(), "empty"])}`;
}
