import type { Clock, EunifyError } from "@eunify/core";
import { ModuleText, readDeclaration } from "../module/declarations.js";
import { readHeader } from "../module/read-module.js";
import { WEIGHT } from "../text/budget.js";
import { shown, type Cursor } from "../text/cursor.js";
import { isInputError } from "../text/errors.js";
import { END } from "../text/lexicon.js";
import type { Statement } from "../text/statement.js";
import type { Word } from "../text/word.js";
import {
  readExpression,
  readMapping,
  readParameters,
  wordsUpTo,
  type Expression,
  type Mappings,
} from "./expression.js";
import * as keywords from "../text/keywords.js";

/** `op LEFT to term RIGHT`. */
export interface TermMapping {
  readonly left: readonly Word[];
  readonly right: readonly Word[];
}

/** A view as it is written. Its name, parameters, variables and fault are held as those of a module are. */
export class ViewText extends ModuleText {
  ends: { readonly from: Expression; readonly to: Expression } | undefined = undefined;
  readonly mappings: Mappings = { sorts: [], operators: [] };
  readonly terms: TermMapping[] = [];
}

/** Reads a view whose keyword the scanner has just given. Its syntax errors are added to `errors`. */
export function readView(statement: Statement, errors: EunifyError[], clock?: Clock): ViewText {
  const { scanner } = statement;
  const { source, budget, start } = scanner;
  budget.spend(WEIGHT.name, start);
  const view = new ViewText(scanner.word(), source.lasting(start), false);
  const attempt = (read: () => void): void => {
    try {
      read();
    } catch (error) {
      if (!isInputError(error)) throw error;
      budget.spend(WEIGHT.name, scanner.start);
      errors.push(error);
      view.fault ??= error;
    }
  };
  attempt(() => {
    const cursor = readHeader(scanner);
    view.parameters = readParameters(cursor);
    cursor.expect("from");
    const from = readExpression(cursor);
    cursor.expect("to");
    view.ends = { from, to: readExpression(cursor) };
    cursor.expect("is");
  });
  for (let first = scanner.next(); ; first = scanner.next()) {
    const word = scanner.lexicon.names[first];
    if (keywords.MODULE_ENDS.has(word)) return view;
    if (first === END || word === "view" || keywords.MODULE_STARTS.has(word) || keywords.SURE_STARTS.has(word)) {
      scanner.at = scanner.start;
      errors.push((view.fault ??= source.error(start, `view ${shown(view.name)} has no end: endv is missing`)));
      return view;
    }
    statement.read(first, "declaration", clock);
    budget.spend(WEIGHT.variable * statement.count, statement.starts[0]);
    attempt(() => {
      if (statement.fault !== undefined) throw statement.fault;
      if (word === "var" || word === "vars") readDeclaration(statement.cursor(), view, budget);
      else readViewMapping(statement.cursor(), view);
    });
  }
}

function readViewMapping(cursor: Cursor, view: ViewText): void {
  const { words } = cursor;
  const toTerm = words.some(({ text }, i) => text === "to" && words[i + 1]?.text === "term" && i + 2 < words.length);
  if (toTerm && cursor.accept("op")) {
    const left = wordsUpTo(cursor, ["to"]);
    view.terms.push({ left, right: words.slice(cursor.index + 2) });
    return;
  }
  readMapping(cursor, view.mappings, []);
  cursor.expect("");
}
