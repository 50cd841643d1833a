import { isEunifyError, type Clock, type EunifyError } from "@eunify/core";
import { readParameters, type Expression } from "../algebra/expression.js";
import { WEIGHT } from "../text/budget.js";
import { Cursor, isPrintable, shown } from "../text/cursor.js";
import { END, KEPT_WORDS } from "../text/lexicon.js";
import type { Scanner } from "../text/scanner.js";
import type { Statement } from "../text/statement.js";
import type { Word } from "../text/word.js";
import { ModuleText, readDeclaration } from "./declarations.js";
import { doubtsAbout, unknownDeclaration } from "./swallowed.js";
import * as keywords from "../text/keywords.js";

const THEORIES = /^[fso]?th$/;
const EQUATIONAL = /^(c?eq|cq|c?mb)$/;
/** No header has more words. */
const LONGEST_HEADER = 10_000;

/** The words after the name of a module or a view, up to and with `is`. */
export function readHeader(scanner: Scanner): Cursor {
  const { source } = scanner;
  const words: Word[] = [];
  for (let depth = 0; words.length < LONGEST_HEADER;) {
    const text = scanner.peek();
    const isLost = depth <= 0 && (keywords.startsDeclaration(text) || keywords.SURE_STARTS.has(text));
    if (text === "" || isLost || keywords.MODULE_ENDS.has(text)) break;
    words.push({ text: scanner.word(), at: source.lasting(scanner.start) });
    depth += text === "(" ? 1 : text === ")" ? -1 : 0;
    if (text === "is" && depth <= 0) break;
  }
  return new Cursor(words, source.lasting(scanner.start), source);
}

/** Reads a module whose keyword the scanner has just given. `implicit` is what it imports without saying so, unless it is a theory. Its syntax errors are added to `errors`. */
export function readModule(
  statement: Statement,
  implicit: ReadonlyMap<string, Expression>,
  errors: EunifyError[],
  clock?: Clock,
): ModuleText {
  const { scanner } = statement;
  const { source, budget, start } = scanner;
  budget.spend(WEIGHT.name, start);
  const theory = THEORIES.test(scanner.text.slice(start, scanner.at));
  const name = scanner.word();
  const module = new ModuleText(name, source.lasting(start), implicit.has("BOOL") && name !== "BOOL");
  module.theory = theory;
  if (!theory) for (const [key, each] of implicit) if (key !== "BOOL" && key !== name) module.imports.push(each);
  const report = (error: EunifyError): void => {
    budget.spend(WEIGHT.name, scanner.start);
    errors.push(error);
    module.fault ??= error;
  };
  if (!isPrintable(module.name)) report(source.error(scanner.start, `bad module name ${shown(module.name)}`));
  const attempt = (read: () => void): void => {
    try {
      read();
    } catch (error) {
      if (!isEunifyError(error) || error.code === "limit") throw error;
      report(error);
    }
  };
  if (scanner.peek() === "{") {
    attempt(() => {
      const cursor = readHeader(scanner);
      module.parameters = readParameters(cursor);
      cursor.expect("is");
    });
  } else if (scanner.peek() === "is") scanner.next();
  else report(source.error(scanner.start, 'expected "is" after the name of the module'));

  let afterEquation = false;
  for (let afterStatement = false; ;) {
    if (scanner.lexicon.names.length > KEPT_WORDS) scanner.forget();
    const first = scanner.next();
    const word = scanner.lexicon.names[first];
    if (keywords.MODULE_ENDS.has(word)) return module;
    if (first === END || keywords.MODULE_STARTS.has(word) || keywords.SURE_STARTS.has(word)) {
      scanner.at = scanner.start;
      report(source.error(start, `module ${shown(module.name)} has no end: endfm, endm, endfth or endth is missing`));
      return module;
    }
    if (word === ".") continue;
    const afterLonePeriod = statement.lonePeriod;
    statement.read(first, "declaration", clock);
    clock?.tick(statement.count);
    const at = statement.starts[0];
    if (statement.fault !== undefined) report(statement.fault);
    else if (keywords.DECLARATIONS.has(word) || keywords.IMPORTS.has(word)) {
      budget.spend(statement.count, at);
      attempt(() => readDeclaration(statement.cursor(), module, budget));
    } else if (keywords.CLASSES.has(word)) {
      module.fault ??= source.error(at, "the classes of object-oriented modules are not supported");
    } else if (keywords.STATEMENTS.has(word)) {
      const doubts = keywords.STRATEGIES.has(word) ? [] : doubtsAbout(statement);
      budget.spend(WEIGHT.variable * doubts.length, at);
      for (const doubt of doubts) module.doubts.push(doubt);
      if (EQUATIONAL.test(word)) {
        module.statements ??= { file: source.current, offsets: [] };
        module.statements.offsets.push(at, statement.starts[statement.count]);
      }
    } else {
      const message = unknownDeclaration(word);
      // A period at the end of a line may have been an operator in the equation before, or the end of one.
      if (afterStatement && (!message.includes("did you mean") || word.length < 3)) {
        budget.spend(WEIGHT.variable, at);
        if (afterLonePeriod) module.doubts.push({ word: ".", at: source.lasting(at), message });
        if (afterEquation) module.statements?.offsets.splice(-1, 1, statement.starts[statement.count]);
        continue;
      }
      report(source.error(at, message));
    }
    afterStatement = keywords.STATEMENTS.has(word);
    afterEquation = EQUATIONAL.test(word);
  }
}
