import { EunifyError, isSubsort, mapConstraint, type Problem, type Term } from "@eunify/core";
import { Source, type Entry, type ReadOptions } from "@eunify/core/language";
import { startClock, type KoreDefinition } from "./definition.js";
import { Budget } from "../text/limits.js";
import { locate } from "../text/located.js";
import { Meaning } from "./meaning.js";
import { PatternParser } from "./parser.js";
import { Scanner } from "../text/scanner.js";

export interface KoreReadOptions extends ReadOptions {
  /** Gives each problem the definition's readable notation in place of KORE. */
  readonly readable?: boolean;
}

/** Reads problems `PATTERN = PATTERN`, one a line. */
export function* read(text: string, definition: KoreDefinition, options: KoreReadOptions = {}): Iterable<Entry> {
  const source = new Source(text);
  const scanner = new Scanner(source);
  const notation = options.readable ? definition.readable : definition.notation;
  let stop: string | undefined;
  // The generator keeps no entry, so that a large problem is freed before the next is read.
  const readLine = (): Entry => {
    const start = scanner.offset;
    const place = source.place(start);
    const lineEnd = text.indexOf("\n", start);
    if (lineEnd >= 0) scanner.end = lineEnd;
    scanner.clock = startClock(options);
    try {
      scanner.clock.check();
      const budget = new Budget(source, "problem", definition.symbols, (name) =>
        definition.vocabulary.isConcatenation(name),
      );
      if (!budget.surelyFits(scanner.end - start)) budget.spendOnPatterns(start, scanner.end, scanner.clock);
      return { kind: "problem", place, notation, problem: readProblem(scanner, definition) };
    } catch (thrown) {
      const error = locate(thrown, source, start);
      stop = error.code;
      return { kind: "error", error, problem: place };
    }
  };
  while (stop !== "aborted") {
    scanner.end = text.length;
    try {
      if (scanner.peek() === "") return;
    } catch (error) {
      yield { kind: "error", error: locate(error, source, scanner.offset) };
      return;
    }
    yield readLine();
    scanner.offset = Math.max(scanner.offset, scanner.end);
  }
}

function readProblem(scanner: Scanner, { vocabulary, aliases, impurity, signature }: KoreDefinition): Problem {
  const parser = new PatternParser(scanner, vocabulary, { strict: true });
  const first = parser.pattern();
  const sign = scanner.start();
  scanner.expect("=");
  const second = parser.pattern();
  if (scanner.peek() !== "") throw scanner.unexpected("the end of the line");
  if (!isSubsort(first.sort, second.sort) && !isSubsort(second.sort, first.sort)) {
    const sorts = `${first.sort.name} and ${second.sort.name}`;
    throw scanner.source.error(sign, `the sides have the sorts ${sorts}; inject both into one sort`);
  }
  const meaning = new Meaning(vocabulary.connectives, aliases, scanner.clock);
  try {
    const [left, right] = [meaning.guarded(first), meaning.guarded(second)];
    const separate = (term: Term): Term => impurity.separate(term, scanner.clock);
    const equations = [{ left: separate(left.term), right: separate(right.term) }];
    const conditions = [...left.conditions, ...right.conditions].map((each) => mapConstraint(each, separate));
    return { signature, equations, conditions, variables: [...parser.variables.values()] };
  } catch (thrown) {
    // The place of an error in an alias is in the definition, which is another text.
    const { code, message, place } = locate(thrown, vocabulary.source, 0);
    const where = code === "input" ? `, on line ${place?.line} of the definition` : "";
    throw new EunifyError(code, message + where);
  }
}
