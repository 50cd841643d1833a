import { Clock, EunifyError, isEunifyError, type Theory } from "@eunify/core";
import { Source, type Entry, type ReadOptions } from "@eunify/core/language";
import { Environment } from "./environment.js";
import { Lexer } from "./lexer.js";
import { acceptKeyword, parseStatement, type Keyword } from "./parse-statement.js";
import { notation } from "./print.js";
import { endOfStatement } from "./recover.js";

export interface EunReadOptions extends ReadOptions {
  /** The theories that will solve the problems. They say what their attributes imply; one that none knows is an error. */
  readonly theories?: readonly Theory[];
}

/** The problems of a text in the native notation, with its errors and warnings, lazily and in order. */
export function* read(text: string, options: EunReadOptions = {}): Generator<Entry, void, void> {
  const { timeout, signal, theories } = options;
  const source = new Source(text);
  const lexer = new Lexer(source);
  const environment = new Environment(source, theories);
  const { checker } = environment;
  for (lexer.seek(0); !lexer.is("end");) {
    if (lexer.accept("newline") || lexer.accept(";")) continue;
    const { start } = lexer;
    const place = source.place(start);
    const keyword: Keyword = acceptKeyword(lexer) ?? "unify";
    const clock = new Clock({ deadline: timeout === undefined ? undefined : Date.now() + timeout, signal });
    let entry: Entry | undefined;
    try {
      if (signal?.aborted) clock.check();
      lexer.clock = checker.clock = clock;
      const problem = environment.enter(parseStatement(lexer, keyword));
      if (problem !== undefined) entry = { kind: "problem", place, problem, notation };
    } catch (error) {
      if (!isEunifyError(error)) throw error;
      lexer.clock = undefined;
      const located = error.place === undefined ? new EunifyError(error.code, error.message, place) : error;
      const problem = keyword === "unify" || keyword === "match" ? place : undefined;
      if (error.code === "aborted") return yield { kind: "error", error: located, problem };
      entry = { kind: "error", error: recover(lexer, start, located), problem };
    }
    lexer.clock = undefined;
    yield* checker.warnings.splice(0);
    if (entry !== undefined) yield entry;
  }
}

/** Moves to the end of the bad statement at `start`, and gives the error to report. */
function recover(lexer: Lexer, start: number, error: EunifyError): EunifyError {
  const stopped = lexer.start;
  const atEquals = lexer.is("=");
  const { offset, unclosed } = endOfStatement(lexer, start);
  lexer.seek(offset);
  if (unclosed === undefined || error.code !== "input" || (stopped < offset && !atEquals)) return error;
  const { source } = lexer;
  return source.error(unclosed, `this ${source.text[unclosed] === "#" ? "#{" : source.text[unclosed]} is never closed`);
}
