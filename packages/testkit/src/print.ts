// Failures are shown in the native notation, so that they can be pasted into the command line.
import {
  ANY,
  isSubsort,
  isVariable,
  Substitution,
  variable,
  variablesOf,
  type Constraint,
  type Equation,
  type Operator,
  type Signature,
  type Sort,
  type Term,
  type Unifier,
} from "@eunify/core";
import { Names } from "@eunify/core/language";
import { subtermsOf } from "./generate.js";
import { sidesOf } from "./ground.js";

const BUILT_IN_SORTS = ["Any", "Int", "String", "Bool", "List", "Set", "Map"];
/** What the native notation's reader calls the concatenation, the one-element list and the empty list. */
const LIST = ["[...]", "[_]", "[]"];

export class Printer {
  constructor(private readonly signature: Signature) {}

  term(term: Term, names: Names = new Names("_")): string {
    const { op, value, sort } = term;
    if (isVariable(term)) return names.of(term) + (value === undefined && sort !== ANY ? `::${sort.name}` : "");
    if (op.kind !== "symbol") return typeof value === "string" ? JSON.stringify(value) : String(value);
    const union = this.unionOf(op);
    if (union !== undefined) return this.collection(term, union, names);
    const args = term.args.map((arg) => {
      const text = this.term(arg, names);
      return isInfix(op) && isInfix(arg.op) && !(arg.op === op && op.attributes.assoc) ? `(${text})` : text;
    });
    if (isInfix(op)) return args.join(` ${op.name} `);
    if (args.length > op.arity) return args.reduce((left, right) => `${op.name}(${left}, ${right})`);
    return args.length === 0 ? op.name : `${op.name}(${args.join(", ")})`;
  }

  bindings(variables: readonly Term[], values: readonly (Term | undefined)[], names = new Names("_")): string {
    const show = (value: Term | undefined): string => (value === undefined ? "(undefined)" : this.term(value, names));
    return `{${variables.map((each, i) => `${this.term(each, names)} = ${show(values[i])}`).join(", ")}}`;
  }

  unifier(unifier: Unifier, names = new Names("_")): string {
    const text = this.bindings(unifier.variables, unifier.values, names);
    const constraints = unifier.constraints.map((each) => this.constraint(each, names));
    return constraints.length === 0 ? text : `${text} if ${constraints.join(", ")}`;
  }

  /** The declarations, then the problem. Operators that it does not mention are left out, unless they have sorts. */
  problem(equations: readonly Equation[], mode: string, operators: readonly Operator[]): string[] {
    const sides = sidesOf(equations);
    const used = new Set([...operators.filter((op) => op.profiles.length > 0 || op.attributes.custom)]);
    const rules = this.signature.rules.filter(({ variant }) => variant);
    for (const { op } of [...sides, ...sidesOf(rules)].flatMap(subtermsOf)) used.add(op);
    const declared = this.signature.operators.filter((op) => used.has(op) && op.kind === "symbol" && !this.unionOf(op));
    const pairs = equations.map(({ left, right }) => `${this.term(left)} = ${this.term(right)}`);
    return [
      ...this.signature.sorts.all.flatMap((sort) => this.sort(sort)),
      ...declared.toSorted((a, b) => a.arity - b.arity).flatMap((op) => this.operator(op)),
      ...declared.flatMap((op) => this.definitions(op)),
      ...rules.map((rule) => this.variantEquation(rule)),
      ...variablesOf(sides).flatMap((each) => (each.sort === ANY ? [] : `var ${this.term(each)} : ${each.sort.name}`)),
      `${mode} ${pairs.join(", ")}`,
    ];
  }

  private constraint(constraint: Constraint, names: Names): string {
    if (constraint.kind === "defined") return `defined(${this.term(constraint.term, names)})`;
    const sign = constraint.kind === "equal" ? "=" : "!=";
    return `${this.term(constraint.left, names)} ${sign} ${this.term(constraint.right, names)}`;
  }

  private sort(sort: Sort): string[] {
    const above = this.signature.sorts.all.filter((each) => each !== sort && each !== ANY && isSubsort(sort, each));
    const next = above.filter((each) => !above.some((other) => other !== each && isSubsort(other, each)));
    if (next.length > 0) return [`sort ${sort.name} < ${next.map(({ name }) => name).join(", ")}`];
    const mentioned = this.signature.sorts.all.some((each) => each !== sort && isSubsort(each, sort));
    return mentioned || BUILT_IN_SORTS.includes(sort.name) ? [] : [`sort ${sort.name}`];
  }

  private operator(op: Operator): string[] {
    const { unit, unitSide, builtin, custom = [] } = op.attributes;
    const words = [
      ...(["assoc", "comm", "function", "injective"] as const).filter((flag) => op.attributes[flag]),
      ...(unit === undefined ? [] : [`${unitSide === undefined ? "" : `${unitSide} `}unit ${this.term(unit())}`]),
      ...(builtin === undefined ? [] : [`builtin ${JSON.stringify(builtin)}`]),
      ...[...custom].map(([name, rest]) => [name, ...rest].join(" ")),
    ];
    const attributes = words.length === 0 ? "" : ` [${words.join(", ")}]`;
    if (op.profiles.length === 0) return words.length === 0 ? [] : [`op ${op.name}${attributes}`];
    const lines = op.profiles.map(({ domain, range }) => {
      return `op ${op.name} : ${domain.map(({ name }) => `${name} `).join("")}-> ${range.name}${attributes}`;
    });
    return [...new Set(lines)];
  }

  /** Its variables carry their sorts, as a `var` line would also hold for the problem. */
  private variantEquation({ left, right }: Equation): string {
    const variables = variablesOf([left, right]);
    const renamed = variables.map(({ sort }, i) => variable(`R${i + 1}${sort === ANY ? "" : `::${sort.name}`}`, sort));
    const [from, to] = new Substitution(variables, renamed).applyAll([left, right]);
    return `eq ${this.term(from)} = ${this.term(to)} [variant]`;
  }

  private definitions(op: Operator): string[] {
    return this.signature.definitionsOf(op).map(({ left, right, conditions = [] }) => {
      const names = new Names("_");
      const equation = `eq ${this.term(left, names)} = ${this.term(right, names)}`;
      if (conditions.length === 0) return equation;
      return `${equation} if ${conditions.map((each) => this.constraint(each, names)).join(", ")}`;
    });
  }

  /** The union of lists, maps or sets that `op` is, or is the element or the unit of. */
  private unionOf(op: Operator): Operator | undefined {
    return this.signature.operators.find((union) => {
      if (LIST.includes(op.name)) return union.name === LIST[0];
      const { entry, unit } = union.attributes;
      return entry !== undefined && (op === union || op === entry || op === unit?.().op);
    });
  }

  private collection(term: Term, union: Operator, names: Names): string {
    const { entry } = union.attributes;
    const parts = (each: Term): string[] => {
      if (each.op === union) return each.args.flatMap(parts);
      if (entry ? each.op === entry : each.op.name === LIST[1])
        return [each.args.map((arg) => this.term(arg, names)).join(": ")];
      return this.unionOf(each.op) === union ? [] : [`...${this.term(each, names)}`];
    };
    const inside = parts(term).join(", ");
    return entry === undefined ? `[${inside}]` : `${entry.arity === 1 ? "#" : ""}{${inside}}`;
  }
}

function isInfix(op: Operator): boolean {
  return op.kind === "symbol" && op.arity === 2 && !/^[\p{L}_]/u.test(op.name);
}
