import { EunifyError, variable, type Place, type Sort, type Term, type Theory } from "@eunify/core";
import { Source } from "@eunify/core/language";
import { Checker } from "../vet/checker.js";
import { buildTerms } from "../build/elaborate.js";
import { Environment, type Meaning } from "../build/environment.js";
import { Recent } from "../build/recent.js";
import { openStatement } from "../parse/keyword.js";
import { clipped, Lexer } from "../parse/lexer.js";
import { parseStatement } from "../parse/statement.js";
import { parseTerm } from "../parse/term.js";
import { Syntax } from "../parse/syntax.js";
import { keyOf, type VariableKey } from "../declare/variables.js";

const MOST_WARNINGS = 100;

export interface Warning {
  readonly message: string;
  readonly place: Place;
}

/** A term, with a variable of its own in each hole. */
export interface Template {
  readonly term: Term;
  readonly holes: readonly Term[];
}

/** Takes in a text of declarations alone. It throws at the first fault. */
export function readDeclarations(text: string, theories: readonly Theory[]): Meaning {
  const source = new Source(text);
  const lexer = new Lexer(source);
  const environment = new Environment(source, theories);
  for (lexer.seek(0); !lexer.is("end");) {
    if (lexer.accept("newline") || lexer.accept(";")) continue;
    const { start } = lexer;
    const statement = parseStatement(lexer, openStatement(lexer, true).keyword);
    if (environment.enter(statement, source.place(start).line) === undefined) continue;
    throw source.error(start, "expected a declaration, found a problem");
  }
  return environment.meaning();
}

/** Reads single terms, in which one name is one variable, with one sort. */
export class TermReader {
  readonly warnings: Warning[] = [];
  private readonly sorts = new Map<string, string>();
  private readonly variables = new Recent<string, Term>();

  constructor(
    private readonly meaning: Meaning,
    private readonly theories: readonly Theory[],
  ) {}

  /** The sort of a named variable. Without a declaration, its first use decides. */
  sortOf(name: string, stated: string | undefined): string {
    const known = this.sorts.get(name) ?? this.meaning.variables.sortOf(name) ?? stated ?? "Any";
    if (stated !== undefined && stated !== known) {
      const both = `${clipped(known)} and ${clipped(stated)}`;
      throw new EunifyError("input", `${clipped(name)} cannot have both the sorts ${both}; declare it, with var`);
    }
    this.sorts.set(name, known);
    return known;
  }

  /** One name gives one object where it can, as a state finds that sooner than it finds the name. */
  variable(name: string | undefined, sort?: Sort): Term {
    if (name === undefined) return variable(name, sort);
    let known = this.variables.get(name);
    if (known === undefined) this.variables.set(name, (known = variable(name, sort)));
    return known;
  }

  /** Reads the term that has a hole between each two of `pieces`. */
  read(pieces: readonly string[]): Template {
    const source = new Source(pieces.join(" _ "));
    const lexer = new Lexer(source);
    const syntax = new Syntax();
    lexer.seek(0);
    lexer.skipNewlines();
    parseTerm(lexer, syntax);
    lexer.skipNewlines();
    if (!lexer.is("end")) throw lexer.unexpected("the end of the term");

    const { scope, operators } = this.meaning;
    const checker = new Checker(source, operators, this.theories);
    checker.checkDepth(scope, syntax);
    const { terms, variables } = buildTerms(
      syntax,
      this.sortsIn(syntax, source),
      scope,
      (term, node, offsets) => checker.inspect(scope, term, node, offsets),
      (name, sort) => this.variable(name, sort),
    );
    scope.complete();
    checker.checkHabits([]);
    for (const each of checker.warnings) {
      if (each.kind === "warning" && this.warnings.length < MOST_WARNINGS)
        this.warnings.push({ message: each.message, place: each.place });
    }
    let offset = -2;
    const holes = pieces.slice(0, -1).map((piece) => {
      const hole = variables.get((offset += piece.length + 3));
      if (hole === undefined) throw source.error(offset, "a hole stands for a whole term, not for a part of a text");
      return hole;
    });
    return { term: terms[0], holes };
  }

  private sortsIn(syntax: Syntax, source: Source): Map<VariableKey, string> {
    const found = new Map<VariableKey, string>();
    const occurrences = [...syntax].filter((node) => node.kind === "variable");
    // A sort in place holds for the whole term, so those come first.
    for (const node of [...occurrences.filter(({ sort }) => sort), ...occurrences]) {
      try {
        const stated = node.sort && this.meaning.scope.signature.sorts.get(node.sort.text).name;
        found.set(keyOf(node), node.name === "_" ? (stated ?? "Any") : this.sortOf(node.name, stated));
      } catch (error) {
        throw source.error(node.offset, (error as Error).message);
      }
    }
    return found;
  }
}
