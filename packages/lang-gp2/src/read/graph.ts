import type { Term } from "@eunify/core";
import { suggestion } from "@eunify/core/language";
import { readMark } from "./expression.js";
import type { Warning } from "./parameters.js";
import type { RuleEdge, RuleGraph, RuleItem, RuleNode } from "../rule.js";
import type { Name, Scanner } from "./scanner.js";

const COORDINATE = String.raw`\s*([-+]\s*)?(\d+(\.\d+)?|\.\d+)([eE][-+]?\d+)?\s*`;
const POSITION = new RegExp(`<${COORDINATE},${COORDINATE}>`, "y");

export interface NamedGraph {
  readonly items: RuleGraph;
  /** Of two nodes with one name, the name means the later. */
  readonly nodeByName: ReadonlyMap<string, number>;
}

/** Reads `[ nodes | edges ]`, with or without layout positions. */
export function readGraph(scanner: Scanner, readList: () => Term, warnings: Warning[]): NamedGraph {
  const items: RuleItem[] = [];
  const nodeByName = new Map<string, number>();
  const edgeNames = new Set<string>();
  const warnOfTwin = ({ kind, name, offset }: RuleItem): void => {
    const message = `two ${kind}s of this graph are named ${name}; they are read as different ${kind}s`;
    warnings.push({ message, place: scanner.source.place(offset) });
  };

  scanner.expect("[", "to open a graph");
  if (skipPosition(scanner)) scanner.expect("|", "after the position of a graph");
  while (scanner.accept("(")) {
    const node = readNode(scanner, readList);
    if (nodeByName.has(node.name)) warnOfTwin(node);
    nodeByName.set(node.name, items.push(node) - 1);
  }
  if (!scanner.accept("|")) throw scanner.expected('a node, or "|" to end the nodes');
  while (scanner.accept("(")) {
    const edge = readEdge(scanner, readList, nodeByName);
    if (edgeNames.has(edge.name)) warnOfTwin(edge);
    edgeNames.add(edge.name);
    items.push(edge);
  }
  if (!scanner.accept("]")) throw scanner.expected('an edge, or "]" to close the graph');
  return { items, nodeByName };
}

export function findNode(scanner: Scanner, nodes: ReadonlyMap<string, number>, name: Name, where: string): number {
  const index = nodes.get(name.text);
  if (index !== undefined) return index;
  throw scanner.source.error(name.offset, `node ${name.text} is not in ${where}${suggestion(name.text, nodes.keys())}`);
}

function readNode(scanner: Scanner, readList: () => Term): RuleNode {
  const { text: name, offset } = scanner.identifier("the name of a node");
  const root = readFlag(scanner, "R", "a root");
  scanner.expect(",", "before the label of a node");
  const label = readList();
  const markOffset = scanner.offset;
  const mark = readMark(scanner);
  if (mark === "dashed") throw scanner.source.error(markOffset, "only an edge can be dashed");
  skipPosition(scanner);
  scanner.expect(")", "to close the node");
  return { kind: "node", name, offset, label, mark, root };
}

function readEdge(scanner: Scanner, readList: () => Term, nodes: ReadonlyMap<string, number>): RuleEdge {
  const { text: name, offset } = scanner.identifier("the name of an edge");
  const bidirectional = readFlag(scanner, "B", "a bidirectional edge");
  const [source, target] = ["source", "target"].map((end) => {
    scanner.expect(",", `before the ${end} of an edge`);
    return findNode(scanner, nodes, scanner.identifier("the name of a node"), "this graph");
  });
  scanner.expect(",", "before the label of an edge");
  const label = readList();
  const mark = readMark(scanner);
  scanner.expect(")", "to close the edge");
  return { kind: "edge", name, offset, label, mark, source, target, bidirectional };
}

function readFlag(scanner: Scanner, letter: string, meaning: string): boolean {
  if (!scanner.accept("(")) return false;
  if (!scanner.sees("name") || scanner.text !== letter) throw scanner.expected(`(${letter}) for ${meaning}`);
  scanner.take();
  scanner.expect(")");
  return true;
}

function skipPosition(scanner: Scanner): boolean {
  if (!scanner.at("<")) return false;
  if (scanner.skip(POSITION)) return true;
  throw scanner.source.error(scanner.offset, "a layout position is two numbers, as in <1.5, -2>");
}
