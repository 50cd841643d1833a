import { isVariable, type Operator, type Term } from "@eunify/core";
import { correspond } from "./correspond.js";
import type { ExpressionReader, Scope } from "./expression.js";
import { readParameters, undeclared, type Warning } from "./parameters.js";
import { findNode, readGraph, type NamedGraph } from "./graph.js";
import type { Rule } from "../rule.js";
import type { Name, Scanner } from "./scanner.js";
import { operands, splitsInSeveralWays, type Vocabulary } from "../vocabulary.js";

/** What the parts of one program are read with. */
export interface ProgramReader {
  readonly scanner: Scanner;
  readonly vocabulary: Vocabulary;
  readonly expressions: ExpressionReader;
  readonly warnings: Warning[];
}

/** Reads a rule from its parameter list on, and makes the compiler's checks. */
export function readRule(reader: ProgramReader, name: Name): Rule {
  const { scanner, vocabulary, expressions, warnings } = reader;
  const { source } = scanner;
  const variables = readParameters(scanner, vocabulary, warnings);
  const matched = new Set<string>();
  const nodesRead: Name[] = [];

  const scope = (see: (name: Name) => void, admit: Scope["admit"] = () => undefined): Scope => ({
    variable(used) {
      const found = variables.get(used.text);
      if (found === undefined) throw source.error(used.offset, undeclared(used.text, variables));
      see(used);
      return found;
    },
    node(node) {
      nodesRead.push(node);
      return vocabulary.nodeNamed(node.text);
    },
    admit,
  });
  const unmatched = ({ text }: Name): string =>
    `variable ${text} is not in the left graph, so no match gives it a value`;

  const leftScope = scope(({ text }) => matched.add(text), admitSimple.bind(undefined, reader));
  const left = readGraph(scanner, () => readLeftList(reader, leftScope), warnings);
  scanner.expect("=>", "between the graphs of a rule");
  const rightScope = scope((used) => {
    if (!matched.has(used.text)) throw source.error(used.offset, unmatched(used));
  });
  const right = readGraph(scanner, () => expressions.read(scanner, rightScope, "list"), warnings);
  const kept = readInterface(reader, left, right);
  const conditionScope = scope((used) => {
    if (!matched.has(used.text)) warnings.push({ message: unmatched(used), place: source.place(used.offset) });
  });
  const condition = scanner.accept("where") ? expressions.read(scanner, conditionScope, "condition") : undefined;
  for (const node of nodesRead) findNode(scanner, kept, node, "the interface");

  const nodeImages = new Map([...kept].map(([text, index]) => [index, right.nodeByName.get(text) as number]));
  return {
    name: name.text,
    line: source.place(name.offset).line,
    variables: [...variables.values()],
    left: left.items,
    ...correspond(source, left.items, right.items, nodeImages, warnings),
    nodeByName: kept,
    condition,
  };
}

function admitSimple({ scanner, vocabulary }: ProgramReader, op: Operator, offset: number): void {
  if (!op.attributes.function || op === vocabulary.negate) return;
  throw scanner.source.error(offset, `"${op.name}" cannot stand in a left-hand label; test it in a where condition`);
}

/** A left-hand label has to split a host label in one way alone. */
function readLeftList({ scanner, vocabulary, expressions, warnings }: ProgramReader, scope: Scope): Term {
  const { source, offset } = scanner;
  const label = expressions.read(scanner, scope, "list");
  const atoms = operands(vocabulary.cons, label);
  if (atoms.filter((atom) => isVariable(atom) && atom.sort === vocabulary.list).length > 1) {
    throw source.error(offset, "a left-hand label can have one list variable at most");
  }
  if (splitsInSeveralWays(vocabulary, label)) {
    const message = "a left-hand string has more than one string variable, so a match does not fix their values";
    warnings.push({ message, place: source.place(offset) });
  }
  return label;
}

/** Gives the left nodes that are kept, by name. */
function readInterface({ scanner, warnings }: ProgramReader, left: NamedGraph, right: NamedGraph): Map<string, number> {
  const kept = new Map<string, number>();
  scanner.expect("interface", "after the right graph");
  scanner.expect("=");
  scanner.expect("{");
  if (scanner.accept("}")) return kept;
  do {
    const node = scanner.identifier("the name of a node");
    if (kept.has(node.text)) {
      warnings.push({
        message: `node ${node.text} is in the interface twice`,
        place: scanner.source.place(node.offset),
      });
    }
    kept.set(node.text, findNode(scanner, left.nodeByName, node, "the left graph"));
    findNode(scanner, right.nodeByName, node, "the right graph");
  } while (scanner.accept(","));
  if (!scanner.accept("}")) throw scanner.expected('"," or "}" in the interface');
  return kept;
}
