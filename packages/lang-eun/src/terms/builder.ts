import {
  ANY,
  apply,
  EunifyError,
  variablesOf,
  type Literal,
  type Operator,
  type Signature,
  type Term,
  type Theory,
} from "@eunify/core";
import type { Notation } from "@eunify/core/language";
import { LIST, MAP, SET } from "../notation/collections.js";
import type { CollectionOperators } from "../build/elaborate.js";
import type { Meaning } from "../build/environment.js";
import { argumentSorts, mayFit } from "../vet/fit.js";
import { clipped } from "../parse/lexer.js";
import { notationFor } from "../notation/print.js";
import { compile } from "./compile.js";
import { readDeclarations, TermReader, type Warning } from "./parse.js";

const COLLECTIONS = { List: LIST, Map: MAP, Set: SET };
const OWNERS = new Map(
  [LIST, MAP, SET].flatMap(({ sort, empty, element, union }) =>
    [empty, element, union].map((name) => [name, sort] as const),
  ),
);

/** Makes terms of the native notation for a program, all in one signature. What the reader would refuse, it refuses. */
export class TermBuilder {
  readonly signature: Signature;
  readonly notation: Notation;
  private readonly meaning: Meaning;
  private readonly reader: TermReader;
  /** By the number of arguments, and then by name. */
  private readonly operators: (Map<string, Operator> | undefined)[] = [];
  private readonly constants = new Map<string, Term>();
  private readonly anonymous = new WeakSet<Term>();

  /** Throws at the first fault in `declarations`. */
  constructor(declarations: string, theories: readonly Theory[]) {
    this.meaning = readDeclarations(declarations, theories);
    this.reader = new TermReader(this.meaning, theories);
    this.signature = this.meaning.scope.signature;
    this.notation = notationFor(this.signature.sorts, this.meaning.variables.numbered);
  }

  parse(text: string): Term {
    const { term } = this.reader.read([text]);
    if (text.includes("_")) this.hide(variablesOf([term]));
    return term;
  }

  /** Whether a variable was written `_`, so that answers leave it out. */
  isAnonymous(variable: Term): boolean {
    return this.anonymous.has(variable);
  }

  /** Doubts about the texts that have been read, the first hundred of them. */
  get warnings(): readonly Warning[] {
    return this.reader.warnings;
  }

  /** Reads a term with a hole between each two of `pieces`, and gives the function that fills them. Each `_` is new each time. */
  template(pieces: readonly string[]): (values: Term[]) => Term {
    const { term, holes } = this.reader.read(pieces);
    if (holes.some(({ sort }) => sort !== ANY))
      throw new EunifyError("input", "a hole has the sort of its value, and takes no other");
    const unnamed = variablesOf([term]).filter((each) => each.value === undefined && !holes.includes(each));
    const fill = compile(term, holes, unnamed, (op, args) => this.checked(op, args));
    if (unnamed.length === 0) return fill;
    return (values) => {
      const filled = fill(values);
      this.hide(values.slice(holes.length));
      return filled;
    };
  }

  /** Gives the function that copies `term` with new variables. */
  renamer(term: Term): () => Term {
    const fill = compile(term, [], variablesOf([term]), apply);
    return () => fill([]);
  }

  variable(name: string, sort?: string): Term {
    if (typeof name !== "string" || !/^(?!_$)[\p{Lu}\p{Lt}_][\p{L}\p{M}\p{N}_']*$/u.test(name)) {
      throw new EunifyError("input", `${clipped(String(name))} is no name for a variable, which starts with a capital`);
    }
    if (sort !== undefined) this.signature.sorts.get(sort);
    return this.reader.variable(name, this.signature.sorts.get(this.reader.sortOf(name, sort)));
  }

  literal(value: Literal): Term {
    return this.meaning.scope.literal(value);
  }

  /** The term keeps the array. */
  call(name: string, args: readonly Term[]): Term {
    if (args.length > 0)
      return this.checked(this.operators[args.length]?.get(name) ?? this.operator(name, args.length), args);
    let constant = this.constants.get(name);
    if (constant === undefined) {
      if (name !== "true" && name !== "false") this.operator(name, 0);
      this.constants.set(name, (constant = this.meaning.scope.constant(name)));
    }
    return constant;
  }

  /** The empty collection, the constructor of one element or entry, and the union. */
  collection(sort: "List" | "Map" | "Set"): CollectionOperators {
    return this.meaning.scope.collection(COLLECTIONS[sort]);
  }

  /** The collection that `op` is one of the three operators of, if any. */
  collectionOf({ name }: Operator): "List" | "Map" | "Set" | undefined {
    return OWNERS.get(name);
  }

  /** `apply`, refusing an argument whose sort has nothing in common with any that the operator takes there. */
  checked(op: Operator, args: readonly Term[]): Term {
    const term = apply(op, args);
    if (term.sort !== ANY || op.profiles.length === 0) return term;
    for (let index = 0; index < args.length; index++) {
      const { sort } = args[index];
      if (sort === ANY || sort === op.profiles[0].domain[op.attributes.assoc ? 0 : index]) continue;
      const wanted = argumentSorts(op, index);
      if (mayFit(this.signature.sorts, sort, wanted)) continue;
      const names = [...new Set(wanted.map(({ name }) => name))].join(" or ");
      const role = op.name.includes("...") ? "what is spread here" : `argument ${index + 1} of ${clipped(op.name)}`;
      throw new EunifyError("input", `ill-sorted term: ${role} must be of sort ${names}, not ${sort.name}`);
    }
    return term;
  }

  private hide(variables: readonly Term[]): void {
    for (const each of variables) if (each.value === undefined) this.anonymous.add(each);
  }

  private operator(name: string, count: number): Operator {
    const { scope, operators } = this.meaning;
    if (typeof name !== "string" || name === "")
      throw new EunifyError("input", "the name of an operator is a string, and not empty");
    if (OWNERS.has(name)) {
      throw new EunifyError("input", `${name} is the name of a collection's operator: build a list, a map or a set`);
    }
    if (operators.named(name).length > 0 && scope.declarationOf(name, count) === undefined) {
      const taken = operators.named(name).map(({ arity }) => arity);
      throw new EunifyError(
        "input",
        `the number of arguments of ${clipped(name)} is ${taken.join(" or ")}, not ${count}`,
      );
    }
    const op = scope.operator(name, count);
    scope.complete();
    (this.operators[count] ??= new Map()).set(name, op);
    return op;
  }
}
