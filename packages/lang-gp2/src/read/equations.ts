import { Clock, EunifyError, isEunifyError, variable, type Equation, type Problem, type Term } from "@eunify/core";
import { Source, type Entry, type ReadOptions } from "@eunify/core/language";
import { ExpressionReader, type Scope } from "./expression.js";
import { checkSymbols } from "./limits.js";
import { LabelNotation } from "../notation.js";
import { readParameters, undeclared, type Warning } from "./parameters.js";
import { Scanner } from "./scanner.js";
import { TYPES, Vocabulary } from "../vocabulary.js";

const PROGRAM = /^[ \t]*(Main|interface)[ \t]*=/m;

/** Reads label equations, one problem a line: `(a: atom; x, y: list) a:x = y:2`. Commas join them into a system. */
export function* read(text: string, options: ReadOptions = {}): Iterable<Entry> {
  const source = new Source(text);
  const program = PROGRAM.exec(text);
  if (program !== null) {
    const message = "this is a GP 2 program, not a list of label equations: analyse it with eunify overlaps";
    yield { kind: "error", error: source.error(program.index + program[0].indexOf(program[1]), message) };
    return;
  }
  const vocabulary = new Vocabulary();
  const expressions = new ExpressionReader(vocabulary);
  for (let start = 0, end: number; start < text.length; start = end + 1) {
    end = text.indexOf("\n", start);
    if (end < 0) end = text.length;
    if (yield* readLine(source, start, end, vocabulary, expressions, options)) return;
  }
}

/** The entries of one line, and whether the reading was aborted. Once it has ended, it holds on to no problem. */
function* readLine(
  source: Source,
  start: number,
  end: number,
  vocabulary: Vocabulary,
  expressions: ExpressionReader,
  options: ReadOptions,
): Generator<Entry, boolean> {
  const line = source.text.slice(start, end);
  const place = source.place(start + line.length - line.trimStart().length);
  const deadline = options.timeout === undefined ? undefined : Date.now() + options.timeout;
  const clock = new Clock({ deadline, signal: options.signal });
  const warnings: Warning[] = [];
  let entry: Entry;
  try {
    if (options.signal?.aborted) clock.check();
    checkSymbols(source, start, end, "problem", clock);
    const scanner = new Scanner(source, clock, line, start);
    if (scanner.sees("end")) return false;
    const declares = scanner.at("(") && opensWithParameters(line);
    const variables = declares ? readParameters(scanner, vocabulary, warnings) : new Map<string, Term>();
    const notation = new LabelNotation(vocabulary, [...variables.values()]);
    entry = { kind: "problem", place, notation, problem: readSystem(scanner, vocabulary, expressions, variables) };
  } catch (error) {
    if (!isEunifyError(error)) throw error;
    const located = error.place ? error : new EunifyError(error.code, error.message, place);
    entry = { kind: "error", error: located, problem: place };
  }
  for (const warning of warnings) yield { kind: "warning", ...warning };
  yield entry;
  return entry.kind === "error" && entry.error.code === "aborted";
}

/** A label in parentheses names no type, and has an operator after it. */
function opensWithParameters(line: string): boolean {
  const close = line.indexOf(")");
  const inside = line.slice(line.indexOf("(") + 1, close).trim();
  if (close < 0 || inside === "" || /:\s*(int|char|string|atom|list)$/.test(inside)) return true;
  return !/^[-+*/.:=)]/.test(line.slice(close + 1).trimStart());
}

function readSystem(
  scanner: Scanner,
  vocabulary: Vocabulary,
  expressions: ExpressionReader,
  variables: ReadonlyMap<string, Term>,
): Problem {
  const { source } = scanner;
  const fresh = new Map<string, Term>();
  const scope: Scope = {
    variable({ text, offset }) {
      const declared = variables.get(text) ?? fresh.get(text);
      if (declared !== undefined) return declared;
      // The fresh variables of an answer, such as `list1`, read back without a declaration.
      const type = TYPES.find((each) => text.startsWith(each) && /^\d+$/.test(text.slice(each.length)));
      if (type !== undefined) {
        const created = variable(text, vocabulary.sort(type));
        fresh.set(text, created);
        return created;
      }
      const advice = variables.size === 0 ? `: start the line with a parameter list, such as (${text}: list)` : "";
      throw source.error(offset, undeclared(text, variables) + advice);
    },
    node: ({ text }) => vocabulary.nodeNamed(text),
    admit({ name, attributes }, offset) {
      if (!attributes.function || attributes.builtin) return;
      throw source.error(offset, `${name} can stand in a rule, but not in a label equation`);
    },
  };
  const equations: Equation[] = [];
  do {
    const left = expressions.read(scanner, scope, "list");
    scanner.expect("=", "between two labels");
    equations.push({ left, right: expressions.read(scanner, scope, "list") });
  } while (scanner.accept(",") || scanner.accept("and") || (scanner.accept(";") && !scanner.sees("end")));
  if (!scanner.sees("end")) throw scanner.expected('"," or the end of the line');
  return { signature: vocabulary.signature, equations };
}
