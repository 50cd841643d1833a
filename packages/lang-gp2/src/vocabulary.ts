import { apply, isVariable, Signature, type Operator, type Sort, type Term } from "@eunify/core";

export const TYPES = ["int", "char", "string", "atom", "list"] as const;
export type TypeName = (typeof TYPES)[number];

export const MARKS = ["red", "green", "blue", "grey", "dashed", "any"] as const;
/** `any` stands for every mark, but not for the absence of one. */
export type Mark = (typeof MARKS)[number] | "none";

/** The sorts and operators of GP 2's labels and conditions. An operator's name is the way it is written. */
export class Vocabulary {
  readonly signature = new Signature({
    sorts: ["condition", "node", "mark"],
    subsorts: [
      ["char", "string"],
      ["string", "atom"],
      ["int", "atom"],
      ["atom", "list"],
    ],
  });

  readonly int = this.sort("int");
  readonly char = this.sort("char");
  readonly string = this.sort("string");
  readonly list = this.sort("list");
  readonly condition = this.sort("condition");
  readonly node = this.sort("node");

  readonly empty = this.constant("empty", this.list);
  readonly emptyString = this.constant('""', this.string);
  readonly cons = this.monoid(":", this.empty);
  readonly concat = this.monoid(".", this.emptyString);

  readonly negate = this.function("-", [this.int], this.int, "INT.neg");
  readonly add = this.function("+", [this.int, this.int], this.int, "INT.add");
  readonly subtract = this.function("-", [this.int, this.int], this.int, "INT.sub");
  readonly multiply = this.function("*", [this.int, this.int], this.int, "INT.mul");
  readonly divide = this.function("/", [this.int, this.int], this.int, "INT.tdiv");
  /** As in the compiler, `length` counts the characters of a value that is one string, and the atoms of any other. */
  readonly listLength = this.function("length", [this.list], this.int);
  readonly atomLength = this.function("length", [this.sort("atom")], this.int);
  /** The number of atoms in a list. No program can ask for it, but proofs about lengths do. */
  readonly atomCount = this.function("atoms", [this.list], this.int);
  readonly indeg = this.function("indeg", [this.node], this.int);
  readonly outdeg = this.function("outdeg", [this.node], this.int);

  readonly equals = this.function("=", [this.list, this.list], this.condition, "KEQUAL.eq");
  readonly differs = this.function("!=", [this.list, this.list], this.condition, "KEQUAL.ne");
  readonly less = this.function("<", [this.int, this.int], this.condition, "INT.lt");
  readonly atMost = this.function("<=", [this.int, this.int], this.condition, "INT.le");
  readonly greater = this.function(">", [this.int, this.int], this.condition, "INT.gt");
  readonly atLeast = this.function(">=", [this.int, this.int], this.condition, "INT.ge");
  readonly not = this.function("not", [this.condition], this.condition, "BOOL.not");
  readonly and = this.function("and", [this.condition, this.condition], this.condition, "BOOL.and");
  readonly or = this.function("or", [this.condition, this.condition], this.condition, "BOOL.or");
  readonly edge = this.function("edge", [this.node, this.node], this.condition);
  readonly labelledEdge = this.function("edge", [this.node, this.node, this.list, this.sort("mark")], this.condition);
  /** `int(x)` and its like, by name. Each has the name of the sort that it tests for. */
  readonly typeTests: ReadonlyMap<string, Operator> = new Map(
    ["int", "char", "string", "atom"].map((name) => [name, this.function(name, [this.list], this.condition)]),
  );

  readonly true = this.signature.literal(this.condition, true);
  readonly false = this.signature.literal(this.condition, false);

  sort(name: TypeName | "condition" | "node" | "mark"): Sort {
    return this.signature.sorts.get(name);
  }

  integer(value: bigint): Term {
    return this.signature.literal(this.int, value);
  }

  /** A string is a word of characters. */
  word(characters: readonly string[]): Term {
    const literals = new Map([...new Set(characters)].map((each) => [each, this.signature.literal(this.char, each)]));
    const args = characters.map((each) => literals.get(each) as Term);
    return args.length > 1 ? apply(this.concat, args) : (args.at(0) ?? this.emptyString);
  }

  nodeNamed(name: string): Term {
    return this.signature.literal(this.node, name);
  }

  markNamed(mark: Mark): Term {
    return this.signature.literal(this.sort("mark"), mark);
  }

  private constant(name: string, range: Sort): Term {
    return apply(this.signature.declare(name, { profiles: [{ domain: [], range }] }));
  }

  private monoid(name: string, unit: Term): Operator {
    const profiles = [{ domain: [unit.sort, unit.sort], range: unit.sort }];
    return this.signature.declare(name, { assoc: true, unit: () => unit, profiles });
  }

  private function(name: string, domain: readonly Sort[], range: Sort, builtin?: string): Operator {
    return this.signature.declare(name, { function: true, builtin, profiles: [{ domain, range }] });
  }
}

/** The subterms that pass `test`, from left to right. It does not look inside them. */
export function subterms(terms: readonly Term[], test: (term: Term) => boolean): Term[] {
  const found: Term[] = [];
  const stack = terms.toReversed();
  for (let term = stack.pop(); term !== undefined; term = stack.pop()) {
    if (test(term)) found.push(term);
    else for (let i = term.args.length - 1; i >= 0; i--) stack.push(term.args[i]);
  }
  return found;
}

/** The operands of `term` under `op`, however they are nested. */
export function operands(op: Operator, term: Term): Term[] {
  return subterms([term], (each) => each.op !== op);
}

/** What the conjunction of `conditions` asserts or denies, from left to right, split as far as it goes without a choice. */
export function literalsOf(
  { not, and, or }: Vocabulary,
  conditions: readonly Term[],
): { readonly atom: Term; readonly holds: boolean }[] {
  const literals = [];
  const stack = conditions.map((atom) => ({ atom, holds: true })).reverse();
  for (let top = stack.pop(); top !== undefined; top = stack.pop()) {
    const { atom, holds } = top;
    if (atom.op === not) stack.push({ atom: atom.args[0], holds: !holds });
    else if (atom.op === (holds ? and : or)) stack.push({ atom: atom.args[1], holds }, { atom: atom.args[0], holds });
    else literals.push(top);
  }
  return literals;
}

/** Whether a left-hand label has two string variables in one string. */
export function splitsInSeveralWays({ cons, concat, string }: Vocabulary, label: Term): boolean {
  const isOpen = (part: Term): boolean => isVariable(part) && part.sort === string;
  return operands(cons, label).some((atom) => operands(concat, atom).filter(isOpen).length > 1);
}

/** Whether one host item can have both marks. */
export function marksAgree(a: Mark, b: Mark): boolean {
  return a === b || (a === "any" && b !== "none") || (b === "any" && a !== "none");
}
