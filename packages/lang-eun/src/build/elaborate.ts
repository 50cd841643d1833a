import {
  ANY,
  apply,
  isVariable,
  variable,
  type Constraint,
  type Literal,
  type Operator,
  type Rule,
  type Signature,
  type Term,
} from "@eunify/core";
import type { SmallTerms } from "@eunify/core/language";
import type { Collection } from "../notation/collections.js";
import { groupsRight, precedence } from "../notation/infix.js";
import type { DeclaredEquation } from "../declare/operators.js";
import type { Relation } from "../parse/statement.js";
import { HUGE, LONG, Operands } from "./operands.js";
import { sharer } from "./sharer.js";
import type { Syntax, SyntaxNode } from "../parse/syntax.js";
import { keyOf, type VariableKey } from "../declare/variables.js";

export interface CollectionOperators {
  readonly empty: Term;
  readonly element: Operator;
  readonly union: Operator;
}

/** What names mean. */
export interface Vocabulary {
  readonly signature: Signature;
  readonly small: SmallTerms;
  /** The same term in less memory, if it is small and ground. */
  compact(term: Term): Term;
  operator(name: string, count: number): Operator;
  /** In a huge statement, the term may be one that is smaller and slower. `holder` is about to be applied to it. */
  constant(name: string, isHuge?: boolean, holder?: Operator): Term;
  literal(value: Literal): Term;
  /** `literal`, without looking for an equal one. */
  newLiteral(value: Literal): Term;
  collection(collection: Collection): CollectionOperators;
}

/** Sees each term as it is built from `node`. The arguments of a call or a spread start at `offsets`. */
export type Inspector = (term: Term, node: SyntaxNode, offsets: readonly number[]) => void;

export interface Built {
  readonly terms: readonly Term[];
  /** In order of first occurrence. */
  readonly variables: ReadonlyMap<VariableKey, Term>;
}

const OWISE_PRIORITY = 200;

const itself = (term: Term): Term => term;

/** Builds the terms that `syntax` lists. It refuses nothing itself, as an old equation must outlive new declarations. */
export function buildTerms(
  syntax: Syntax,
  sorts: ReadonlyMap<VariableKey, string>,
  vocabulary: Vocabulary,
  inspect?: Inspector,
  variableOf = variable,
): Built {
  const variables = new Map<VariableKey, Term>();
  const operands = new Operands(syntax.height, syntax.length);
  const isHuge = syntax.length > HUGE;
  const share = syntax.length > LONG ? sharer() : itself;
  const nodes = syntax[Symbol.iterator]();
  for (let next = nodes.next().value as SyntaxNode | undefined; next !== undefined;) {
    const node = next;
    next = nodes.next().value as SyntaxNode | undefined;
    const count = node.kind === "variable" || node.kind === "literal" ? 0 : node.count;
    const offsets = operands.takeStarts(node.kind === "collection" ? 0 : count);
    const args = operands.take(count);
    let term: Term;
    switch (node.kind) {
      case "variable": {
        const key = keyOf(node);
        const name = typeof key === "string" ? key : undefined;
        term = variables.get(key) ?? variableOf(name, vocabulary.signature.sorts.get(sorts.get(key) ?? "Any"));
        variables.set(key, term);
        break;
      }
      case "literal":
        if (!isHuge) term = vocabulary.literal(node.value);
        else term = share(vocabulary.compact(vocabulary.newLiteral(node.value)));
        break;
      case "call":
        if (count === 0) term = vocabulary.constant(node.name, isHuge, isHuge ? holderIn(next, vocabulary) : undefined);
        else if (count === 2) term = vocabulary.small.pair(vocabulary.operator(node.name, 2), args[0], args[1]);
        else if (count === 1) term = vocabulary.small.single(vocabulary.operator(node.name, 1), args[0]);
        else term = apply(vocabulary.operator(node.name, count), args);
        break;
      case "chain":
        term = chain(vocabulary.operator(node.name, 2), args, offsets, (link, at) => inspect?.(link, node, at));
        break;
      case "element":
        term = apply(vocabulary.collection(node.collection).element, args);
        if (isHuge) term = vocabulary.compact(term);
        if (term.size === 2) term = share(term);
        break;
      case "spread":
      case "widen":
        term = args[0];
        break;
      case "collection": {
        const { empty, union } = vocabulary.collection(node.collection);
        const isLoose = args.length === 1 && args[0].sort === ANY && isVariable(args[0]);
        // A problem gives a spread variable its sort. In a program's term, only the union says that it is spread.
        term = args.length > 1 || isLoose ? apply(union, isLoose ? [args[0], empty] : args) : (args.at(0) ?? empty);
      }
    }
    if (node.kind !== "chain") inspect?.(term, node, offsets);
    if (node.kind === "element" || node.kind === "spread") operands.push(term, undefined);
    else operands.push(term, node.kind === "chain" || node.kind === "widen" ? offsets[0] : node.offset);
  }
  return { terms: operands.all(), variables };
}

/** The operator of `node`, if that makes an element of the one term before it. */
function holderIn(node: SyntaxNode | undefined, vocabulary: Vocabulary): Operator | undefined {
  return node?.kind === "element" && node.count === 1 ? vocabulary.collection(node.collection).element : undefined;
}

function chain(
  op: Operator,
  operands: readonly Term[],
  offsets: readonly number[],
  inspect: (term: Term, offsets: readonly number[]) => void,
): Term {
  const link = (args: readonly Term[], at: readonly number[]): Term => {
    const term = apply(op, args);
    inspect(term, at);
    return term;
  };
  if (op.attributes.assoc) return link(operands, offsets);
  return groupsRight(precedence(op.name))
    ? operands.reduceRight((right, left, i) => link([left, right], [offsets[i], offsets[i + 1]]))
    : operands.reduce((left, right, i) => link([left, right], [offsets[0], offsets[i]]));
}

/** Shares `terms` out among `relations`. */
export function relate(relations: readonly Relation[], terms: readonly Term[], vocabulary: Vocabulary): Constraint[] {
  let next = 0;
  return relations.map((relation) => {
    const left = terms[next++];
    if (relation !== "alone") return { kind: relation === "=" ? "equal" : "distinct", left, right: terms[next++] };
    if (left.op.name === "defined" && left.args.length === 1) return { kind: "defined", term: left.args[0] };
    const builtin = left.op.attributes.builtin !== undefined;
    return { kind: "equal", left, right: builtin ? vocabulary.literal(true) : vocabulary.constant("true") };
  });
}

export function buildDefinition({ clauses, sorts, owise, line }: DeclaredEquation, vocabulary: Vocabulary): Rule {
  const [left, right, ...rest] = buildTerms(clauses.syntax, sorts, vocabulary).terms;
  const conditions = relate(clauses.relations.slice(1), rest, vocabulary);
  return { left, right, conditions, priority: owise ? OWISE_PRIORITY : undefined, line };
}
