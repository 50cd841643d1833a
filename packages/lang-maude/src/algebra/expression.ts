import { readAttributes, type DeclaredAttributes } from "../module/attributes.js";
import { partsOf, readStructuredName, readType, type TypeName } from "../module/names.js";
import { shown, type Cursor } from "../text/cursor.js";
import type { Word } from "../text/word.js";

/** A module expression as it is written. */
export type Expression =
  | { readonly kind: "name"; readonly name: Word }
  | { readonly kind: "sum"; readonly parts: readonly Expression[] }
  | { readonly kind: "renaming"; readonly of: Expression; readonly mappings: Mappings }
  | { readonly kind: "instance"; readonly of: Expression; readonly args: readonly Argument[] };

/** A parameter, or a view with its own arguments. */
export interface Argument {
  readonly name: Word;
  readonly args: readonly Argument[];
}

/** `X :: TRIV`. */
export interface ParameterText {
  readonly name: Word;
  readonly theory: Expression;
}

export interface OperatorMapping {
  readonly from: readonly string[];
  /** The domain and then the range, if only the operator in those kinds is meant. */
  readonly types: readonly TypeName[] | undefined;
  readonly to: readonly string[];
  readonly attributes: DeclaredAttributes;
}

/** What a renaming or a view says of sorts and operators. */
export interface Mappings {
  readonly sorts: (readonly [from: Word, to: Word])[];
  readonly operators: OperatorMapping[];
}

/** Expressions are read and evaluated by recursion. */
const DEEPEST = 200;

function checkDepth(cursor: Cursor, depth: number): void {
  if (depth > DEEPEST) throw cursor.error(`a module expression may nest only ${DEEPEST} deep`);
}

export function readExpression(cursor: Cursor, depth = 0): Expression {
  const parts = [readSummand(cursor, depth)];
  while (cursor.accept("+")) parts.push(readSummand(cursor, depth));
  return parts.length === 1 ? parts[0] : { kind: "sum", parts };
}

function readSummand(cursor: Cursor, depth: number): Expression {
  checkDepth(cursor, depth);
  let of: Expression;
  if (cursor.accept("(")) {
    of = readExpression(cursor, depth + 1);
    cursor.expect(")");
  } else of = { kind: "name", name: cursor.name("a module") };
  for (;;) {
    checkDepth(cursor, ++depth);
    if (cursor.text === "{") of = { kind: "instance", of, args: readArguments(cursor, depth) };
    else if (cursor.accept("*")) of = { kind: "renaming", of, mappings: readRenaming(cursor) };
    else return of;
  }
}

function readArguments(cursor: Cursor, depth: number): Argument[] {
  checkDepth(cursor, depth);
  const args: Argument[] = [];
  if (!cursor.accept("{")) return args;
  do args.push({ name: cursor.name("a view or a parameter"), args: readArguments(cursor, depth + 1) });
  while (cursor.accept(","));
  cursor.expect("}");
  return args;
}

/** The list in braces after the name of a module or a view, if there is one. */
export function readParameters(cursor: Cursor): ParameterText[] {
  const parameters: ParameterText[] = [];
  if (!cursor.accept("{")) return parameters;
  do {
    const name = cursor.name("a parameter");
    if (!cursor.accept("::")) throw cursor.expected(":: with a space on each side");
    if (parameters.some((other) => other.name.text === name.text)) {
      throw cursor.source.error(name.at, `there are two parameters named ${shown(name.text)}`);
    }
    parameters.push({ name, theory: readExpression(cursor) });
  } while (cursor.accept(","));
  cursor.expect("}");
  return parameters;
}

function readRenaming(cursor: Cursor): Mappings {
  const mappings: Mappings = { sorts: [], operators: [] };
  cursor.expect("(");
  do readMapping(cursor, mappings, ["[", ",", ")"]);
  while (cursor.accept(","));
  cursor.expect(")");
  return mappings;
}

/** Adds `sort A to B` or `op f to g`. The new name of an operator runs up to one of `ends`. */
export function readMapping(cursor: Cursor, mappings: Mappings, ends: readonly string[]): void {
  if (cursor.accept("sort")) {
    const from = readStructuredName(cursor, "a sort");
    cursor.expect("to");
    mappings.sorts.push([from, readStructuredName(cursor, "a sort")]);
  } else if (cursor.accept("op") || cursor.accept("msg")) {
    const from = readName(cursor, [":", "to"]);
    const types = cursor.accept(":") ? readProfile(cursor) : undefined;
    cursor.expect("to");
    const to = readName(cursor, ends);
    const attributes = cursor.accept("[") ? readSyntax(cursor) : {};
    mappings.operators.push({ from, types, to, attributes });
  } else if (cursor.accept("label") || cursor.accept("strat")) {
    // Only rules and strategies are known by these names.
    wordsUpTo(cursor, ["to"]);
    cursor.expect("to");
    wordsUpTo(cursor, ends);
  } else throw cursor.expected("sort, op, label or strat");
}

function readSyntax(cursor: Cursor): DeclaredAttributes {
  const { at } = cursor;
  const { prec, gather, assoc, comm, identity } = readAttributes(cursor);
  if (assoc || comm || identity) throw cursor.source.error(at, "a renaming cannot give an operator axioms");
  return { prec, gather };
}

function readProfile(cursor: Cursor): TypeName[] {
  const types: TypeName[] = [];
  while (!cursor.accept("->") && !cursor.accept("~>")) types.push(readType(cursor, "a sort or ->"));
  return [...types, readType(cursor)];
}

function readName(cursor: Cursor, ends: readonly string[]): string[] {
  const words = wordsUpTo(cursor, ends);
  const enclosed = words.length > 2 && words[0].text === "(" && words[words.length - 1].text === ")";
  const parts = partsOf(enclosed ? words.slice(1, -1) : words);
  if (parts.length === 0) throw cursor.expected("the name of an operator");
  return parts;
}

/** Takes one word or more, up to one of `ends` that is outside parentheses. */
export function wordsUpTo(cursor: Cursor, ends: readonly string[]): Word[] {
  const from = cursor.index;
  do {
    if (cursor.text === "(") cursor.group("(", ")");
    else cursor.take("a name");
  } while (cursor.text !== "" && !ends.includes(cursor.text));
  return cursor.words.slice(from, cursor.index);
}
