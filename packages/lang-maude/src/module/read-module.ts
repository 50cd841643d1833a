import { isEunifyError, type Clock, type EunifyError } from "@eunify/core";
import { WEIGHT } from "../text/budget.js";
import { Cursor, isPrintable, shown } from "../text/cursor.js";
import * as keywords from "../text/keywords.js";
import { END, KEPT_WORDS } from "../text/lexicon.js";
import type { Statement } from "../text/statement.js";
import { ModuleText, readDeclaration } from "./declarations.js";
import { doubtsAbout, unknownDeclaration } from "./swallowed.js";

/** Reads a module whose keyword the scanner has just given. Its syntax errors are added to `errors`. */
export function readModule(
  statement: Statement,
  includesBool: boolean,
  errors: EunifyError[],
  clock?: Clock,
): ModuleText {
  const { scanner } = statement;
  const { source, budget, start } = scanner;
  budget.spend(WEIGHT.name, start);
  const module = new ModuleText(scanner.word(), start, includesBool);
  const report = (error: EunifyError): void => {
    budget.spend(WEIGHT.name, scanner.start);
    errors.push(error);
    module.fault ??= error;
  };
  if (!isPrintable(module.name)) report(source.error(scanner.start, `bad module name ${shown(module.name)}`));
  if (scanner.peek() === "{") {
    module.fault = source.error(scanner.start, `parameterised modules are not supported: ${shown(module.name)}`);
    while (scanner.peek() !== "is" && scanner.next() !== END);
  }
  if (scanner.peek() === "is") scanner.next();
  else report(source.error(scanner.start, 'expected "is" after the name of the module'));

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
      try {
        readDeclaration(new Cursor(statement.words(), statement.starts[statement.count], source), module, budget);
      } catch (error) {
        if (!isEunifyError(error) || error.code === "limit") throw error;
        report(error);
      }
    } else if (keywords.CLASSES.has(word)) {
      module.fault ??= source.error(at, "the classes of object-oriented modules are not supported");
    } else if (keywords.STATEMENTS.has(word)) {
      const doubts = keywords.STRATEGIES.has(word) ? [] : doubtsAbout(statement);
      budget.spend(WEIGHT.variable * doubts.length, at);
      module.doubts.push(...doubts);
    } else {
      const message = unknownDeclaration(word);
      // A period at the end of a line may have been an operator in the equation before, or the end of one.
      if (afterStatement && (!message.includes("did you mean") || word.length < 3)) {
        budget.spend(WEIGHT.variable, at);
        if (afterLonePeriod) module.doubts.push({ word: ".", at, message });
        continue;
      }
      report(source.error(at, message));
    }
    afterStatement = keywords.STATEMENTS.has(word);
  }
}
