import { ANY, isVariable, type Constraint, type Operator, type Sort, type Term } from "@eunify/core";
import { checkPrintable, escapeControls, render, type Names, type Notation } from "@eunify/core/language";
import { BOUND } from "../signature/connectives.js";
import { decodeName, quote } from "../text/escapes.js";
import { barePredicate, freshNames } from "./notation.js";
import { infixTemplate, prefixTemplate, templateOf, type Template } from "./template.js";
import type { Vocabulary } from "../signature/vocabulary.js";

const INFIX = new Map([
  ["\\and", " #as "],
  ["\\or", " #Or "],
]);

/** Writes terms much as K's users do. Brackets come from the shape of the syntax, as no precedences are used. */
export function readableNotation(vocabulary: Vocabulary): Notation {
  const templates = new Map<Operator, Template>();

  function template(term: Term): Template {
    const op = vocabulary.memberFor(term, ANY);
    let known = templates.get(op);
    if (known === undefined) templates.set(op, (known = createTemplate(op)));
    return term.args.length > op.arity ? infixTemplate(" ", term.args.length) : known;
  }

  function createTemplate(op: Operator): Template {
    if (op.attributes.assoc) return infixTemplate(" ", 2);
    const symbol = vocabulary.instanceOf(op)?.sentence;
    if (symbol !== undefined) return templateOf(symbol);
    const name = vocabulary.connectives.nameOf(op);
    if (name === undefined) return prefixTemplate(op.name, op.arity);
    if (name === BOUND) return [variableName(op.name.slice(0, op.name.indexOf(":")))];
    const infix = op.attributes.builtin === undefined ? undefined : INFIX.get(name);
    if (infix !== undefined) return infixTemplate(infix, op.arity);
    return prefixTemplate(`#${name[1].toUpperCase()}${name.slice(2)}`, op.arity);
  }

  /** Leaves out injections, and the `~> .K` at the end of a sequence. */
  function visible(term: Term): Term {
    let inner = term;
    while (inner.op.attributes.injection || (isSequence(inner) && inner.args[1].op.name === "dotk{}")) {
      inner = inner.args[0];
    }
    return inner;
  }

  /** Whether a term starts or ends with an argument, and so may run into its neighbours. */
  function isOpen(term: Term): boolean {
    if (term.args.length === 0) return false;
    if (term.op.attributes.assoc) return true;
    const parts = template(term);
    return typeof parts[0] === "number" || typeof parts.at(-1) === "number";
  }

  function layout(term: Term, names: Names): string | (string | Term)[] {
    if (term.op.kind === "literal") return literal(term);
    if (term.op.kind !== "symbol") return variableName(names.of(term));
    const parts = template(term);
    const domain = vocabulary.memberFor(term, ANY).profiles.at(0)?.domain;
    const isEdge = (index: number, beyond: number): boolean =>
      index < 0 || index >= parts.length || (parts[index] === " " && typeof parts[beyond] === "number");
    return parts.flatMap((part, i) => {
      if (typeof part === "string") return part;
      const arg = visible(term.args[part]);
      if (isVariable(arg)) return sorted(arg, names, domain?.at(term.op.attributes.assoc ? 0 : part));
      const exposed = isEdge(i - 1, i - 2) || isEdge(i + 1, i + 2);
      const loose = isSequence(term) ? arg.op.attributes.builtin?.startsWith("PATTERN.") !== true : false;
      const chained = term.op.attributes.assoc === true && arg.op === term.op;
      return exposed && !loose && !chained && isOpen(arg) ? ["(", arg, ")"] : arg;
    });
  }

  /** A variable shows its sort where that is not simply the sort of its place. */
  function sorted(variable: Term, names: Names, expected: Sort = ANY): string {
    const name = variableName(names.of(variable));
    if (expected === ANY || expected === variable.sort) return name;
    return `${name}:${variable.sort.name.replaceAll("{}", "").replace(/[^{}, ]+/g, (word) => decodeName(word, "Sort"))}`;
  }

  function literal({ sort, value }: Term): string {
    const hook = vocabulary.hookOf(sort);
    const text = String(value);
    if (hook === "BYTES.Bytes") return `b${quote(text)}`;
    return hook === "STRING.String" || text === "" ? quote(text) : escapeControls(text);
  }

  function write(term: Term, names: Names, expected?: Sort): string {
    checkPrintable([term]);
    const root = visible(term);
    return isVariable(root) ? sorted(root, names, expected) : render(root, (node) => layout(node, names));
  }

  function constraint(constraint: Constraint, names: Names): string {
    if (constraint.kind === "defined") return `#Ceil(${write(constraint.term, names)})`;
    const predicate = barePredicate(constraint, vocabulary);
    if (predicate !== undefined) return write(predicate, names);
    const { kind, left, right } = constraint;
    const [subject, truth] = typeof left.value === "boolean" ? [right, left.value] : [left, right.value];
    if (typeof truth !== "boolean") {
      return `${write(left, names)} ${kind === "equal" ? "=" : "!="} ${write(right, names)}`;
    }
    const text = write(subject, names);
    return truth === (kind === "equal") ? text : isOpen(visible(subject)) ? `notBool (${text})` : `notBool ${text}`;
  }

  return { names: freshNames, term: write, constraint, variable: (variable) => variableName(String(variable.value)) };
}

function isSequence(term: Term): boolean {
  return term.op.name === "kseq{}" && term.args.length === 2;
}

function variableName(name: string): string {
  return name.startsWith("@") ? `@${decodeName(name.slice(1), "Var")}` : decodeName(name, "Var");
}
