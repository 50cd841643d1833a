import { Clock, EunifyError, isEunifyError, type Place, type Theory } from "@eunify/core";
import { Source, type Entry, type ReadOptions, type SystemEntry } from "@eunify/core/language";
import { casualtiesOf } from "./declare/casualties.js";
import { Environment } from "./build/environment.js";
import { openStatement, RULE_ADVICE } from "./parse/keyword.js";
import { Lexer } from "./parse/lexer.js";
import { isQuestion, parseStatement, type Keyword } from "./parse/statement.js";
import { endOfStatement } from "./parse/recover.js";
import { systemOf } from "./system.js";

export interface EunReadOptions extends ReadOptions {
  /** The theories that will solve the problems. They say what their attributes imply; one that none knows is an error. */
  readonly theories?: readonly Theory[];
}

/** The problems of a text in the native notation, with its errors and warnings, lazily and in order. */
export function* read(text: string, options: EunReadOptions = {}): Generator<Entry, void, void> {
  const source = new Source(text);
  yield* entries(source, new Environment(source, options.theories), options, false);
}

/** The errors and warnings of a text, and then all its rules and equations, unless a declaration has an error. */
export function* readRules(text: string, options: EunReadOptions = {}): Generator<SystemEntry, void, void> {
  const source = new Source(text);
  const environment = new Environment(source, options.theories);
  let isWhole = true;
  for (const entry of entries(source, environment, options, true)) {
    if (entry.kind === "error") isWhole &&= entry.problem !== undefined && entry.error.code === "input";
    if (entry.kind !== "problem") yield entry;
  }
  if (isWhole) yield systemOf(environment.meaning());
}

function* entries(
  source: Source,
  environment: Environment,
  options: ReadOptions,
  prefersRules: boolean,
): Generator<Entry, void, void> {
  const { timeout, signal } = options;
  const lexer = new Lexer(source);
  const { checker } = environment;
  for (lexer.seek(0); !lexer.is("end");) {
    if (lexer.accept("newline") || lexer.accept(";")) continue;
    const { start } = lexer;
    const place = source.place(start);
    let keyword: Keyword = "unify";
    const clock = new Clock({ deadline: timeout === undefined ? undefined : Date.now() + timeout, signal });
    let entry: Entry | undefined;
    try {
      lexer.clock = checker.clock = clock;
      const opening = openStatement(lexer, prefersRules);
      keyword = opening.keyword;
      if (signal?.aborted) clock.check();
      if (opening.likeRule) checker.warnings.push({ kind: "warning", message: RULE_ADVICE, place });
      entry = enter(lexer, keyword, environment, place);
    } catch (error) {
      if (!isEunifyError(error)) throw error;
      lexer.clock = undefined;
      const problem = isQuestion(keyword) ? place : undefined;
      const located = error.place === undefined ? new EunifyError(error.code, error.message, place) : error;
      // A stop or a limit is told before the search for the end of the statement, which may be far.
      const stopped = error.code === "aborted" || error.code === "timeout" || error.code === "limit";
      if (stopped) yield { kind: "error", error: located, problem };
      if (error.code === "aborted" || lexer.budget.exhausted) return;
      const cause = recover(lexer, start, located);
      if (!stopped) entry = { kind: "error", error: cause, problem };
      const end = lexer.start;
      const casualties = casualtiesOf(lexer, start, end, keyword);
      if (casualties !== undefined) environment.noteFailure(casualties, place.line);
      lexer.seek(end);
    }
    lexer.clock = undefined;
    checker.forget();
    yield* checker.warnings.splice(0);
    if (entry !== undefined) yield entry;
  }
}

/** Reads one statement. In a generator's own frame, its syntax would stay in memory while the problem is solved. */
function enter(lexer: Lexer, keyword: Keyword, environment: Environment, place: Place): Entry | undefined {
  const posed = environment.enter(parseStatement(lexer, keyword), place.line);
  return posed && { kind: "problem", place, ...posed };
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
