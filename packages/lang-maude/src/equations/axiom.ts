import { variable, type Term } from "@eunify/core";
import type { StatementText } from "../module/origins.js";
import { shown } from "../text/cursor.js";
import type { Word } from "../text/word.js";
import { findUnbound, readConditions, type Condition } from "./conditions.js";
import { firstReading, placesOf, type Phrases } from "./phrases.js";

/** An equation; or a membership, whose `right` is a variable of the sort that it gives. */
export interface Axiom {
  readonly left: Term;
  readonly right: Term;
  readonly conditions: readonly Condition[];
  readonly owise: boolean;
  readonly line: number;
  /** The text that has it, if that was loaded or is a prelude. */
  readonly file?: string;
  readonly label?: string;
}

/** A statement without its label, and the names of its attributes. */
export interface Outline {
  readonly body: readonly Word[];
  readonly attributes: readonly Word[];
  readonly label: string | undefined;
}

const ATTRIBUTES = new Set(["label", "metadata", "nonexec", "owise", "otherwise", "variant", "narrowing", "print"]);

export const isMembership = ({ keyword }: StatementText): boolean => keyword === "mb" || keyword === "cmb";
export const has = ({ attributes }: Outline, name: string): boolean => attributes.some(({ text }) => text === name);

/** This needs no grammar, so that a command can pass over the statements that it has no use for. */
export function outlineOf({ words }: StatementText): Outline {
  const from = words.length > 4 && words[0].text === "[" && words[2].text === "]" && words[3].text === ":" ? 4 : 0;
  let label = from > 0 ? words[1].text : undefined;
  let open = words.length - 1;
  for (let depth = 0; open > from; open--) {
    depth += words[open].text === "]" ? 1 : words[open].text === "[" ? -1 : 0;
    if (depth <= 0) break;
  }
  if (open <= from || words[open].text !== "[" || !ATTRIBUTES.has(words[open + 1]?.text)) {
    return { body: words.slice(from), attributes: [], label };
  }
  const attributes: Word[] = [];
  let isPrinting = false;
  for (let at = open + 1; at < words.length - 1; at++) {
    const { text } = words[at];
    if (isPrinting && !ATTRIBUTES.has(text)) continue;
    attributes.push(text === "otherwise" ? { ...words[at], text: "owise" } : words[at]);
    isPrinting = text === "print";
    if (text === "label") label = words[at + 1].text;
    if (text === "label" || text === "metadata") at++;
  }
  return { body: words.slice(from, open), attributes, label };
}

/** Throws an error with a place if the statement does not parse, or cannot be run. */
export function readAxiom(statement: StatementText, outline: Outline, phrases: Phrases): Axiom {
  const { body, attributes } = outline;
  const { keyword, source, words } = statement;
  const start = words.at(0)?.at ?? 0;
  const unknown = attributes.find(({ text }) => !ATTRIBUTES.has(text));
  if (unknown !== undefined) throw source.error(unknown.at, `unknown attribute ${shown(unknown.text)}`);
  const expected = (form: string) => (): Error => source.error(start, `expected ${keyword} ${form}`);
  const form = isMembership(statement) ? "TERM : SORT" : "TERM = TERM";
  const readHead = (head: readonly Word[]): Pick<Axiom, "left" | "right"> => {
    if (!isMembership(statement)) return firstReading(phrases.pairs(head, "="), expected(form));
    const { term, sort } = firstReading(phrases.sortTests(head), expected(form));
    return { left: term, right: variable(undefined, sort) };
  };
  const { left, right, conditions } = keyword.startsWith("c")
    ? firstReading(
        conditionStarts(body).map((at) => () => ({
          ...readHead(body.slice(0, at)),
          conditions: readConditions(body.slice(at + 1), body[at], phrases),
        })),
        expected(`${form} if CONDITION`),
      )
    : { ...readHead(body), conditions: [] };

  const unbound = findUnbound([left], conditions, isMembership(statement) ? [] : [right]);
  if (unbound !== undefined) {
    const name = shown(phrases.module.notation.variable(unbound));
    throw source.error(start, `the variable ${name} is used before it is bound; mark the statement nonexec`);
  }
  if (!isMembership(statement) && left.op.kind === "variable") {
    throw source.error(start, "an equation whose left side is a variable is not supported");
  }
  const owise = has(outline, "owise");
  if (has(outline, "variant") && (owise || conditions.length > 0)) {
    throw source.error(start, "a variant equation can have no condition, and cannot be owise");
  }
  const { line, file } = source.place(start);
  return { left, right, conditions, owise, line, file, label: outline.label };
}

/** The places of `if`: only those that no `fi` closes, if there is any such. */
function conditionStarts(body: readonly Word[]): number[] {
  const all = placesOf("if", body);
  const closers = placesOf("fi", body);
  const open: number[] = [];
  for (const at of [...all, ...closers].sort((a, b) => a - b)) {
    if (body[at].text === "if") open.push(at);
    else open.pop();
  }
  return open.length > 0 ? open : all;
}
