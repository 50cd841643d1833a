import { arityOf, KIND, type Module, type Operator, type Term } from "./syntax.js";

/** The subsort order of a module, and the conditions that Maude puts on its declarations. */
export class Sorts {
  /** The declared sorts, and then the kind. */
  readonly all: readonly string[];
  private readonly above: Map<string, Set<string>>;
  private readonly byLength: (readonly (readonly string[])[])[] = [[[]]];

  constructor({ sorts, subsorts }: Pick<Module, "sorts" | "subsorts">) {
    this.all = [...sorts, KIND];
    this.above = new Map(this.all.map((sort) => [sort, new Set([sort, KIND])]));
    for (const reached of this.above.values()) {
      for (const sort of reached) for (const [lower, upper] of subsorts) if (lower === sort) reached.add(upper);
    }
  }

  includes(upper: string, lower: string): boolean {
    return this.above.get(lower)?.has(upper) === true;
  }

  /** The least sort of `op` on arguments of these sorts; undefined if there is none. */
  result(op: Operator, args: readonly string[]): string | undefined {
    const ranges = [KIND];
    for (const { domain, range } of op.profiles) {
      const fits =
        domain.every((sort, i) => this.includes(sort, args[i])) ||
        (op.comm === true && this.includes(domain[0], args[1]) && this.includes(domain[1], args[0]));
      if (fits) ranges.push(range);
    }
    return ranges.findLast((least) => ranges.every((range) => this.includes(range, least)));
  }

  /** Whether `op` is preregular, regrouping keeps its sorts, and dropping a unit of sort `unit` never raises one. */
  admits(op: Operator, unit: string | undefined): boolean {
    if (unit === KIND) return false;
    const { all } = this;
    const isUnclear = (args: readonly string[]): boolean => this.result(op, args) === undefined;
    if (op.profiles.length > 1 && this.tuples(arityOf(op)).some(isUnclear)) return false;
    const joins: string[] = [];
    const join = (left: string, right: string): string =>
      (joins[all.indexOf(left) * all.length + all.indexOf(right)] ??= this.result(op, [left, right]) ?? KIND);
    const lowers = (sort: string): boolean =>
      unit === undefined ||
      ((op.side === "right" || this.includes(join(unit, sort), sort)) &&
        (op.side === "left" || this.includes(join(sort, unit), sort)));
    if (!this.all.every(lowers)) return false;
    return !op.assoc || this.tuples(3).every(([x, y, z]) => join(join(x, y), z) === join(x, join(y, z)));
  }

  private tuples(length: number): readonly (readonly string[])[] {
    return (this.byLength[length] ??= this.tuples(length - 1).flatMap((rest) =>
      this.all.map((sort) => [sort, ...rest]),
    ));
  }

  /** The sort of a term as it is written, before any axiom is applied. */
  ofTerm(term: Term, operators: readonly Operator[]): string {
    if (term.kind === "variable") return term.sort;
    const op = operators.find(({ name }) => name === term.op);
    const args = term.args.map((arg) => this.ofTerm(arg, operators));
    return (op && this.result(op, args)) ?? KIND;
  }
}

/** Whether the module has one kind, and Maude takes its declarations without a warning. */
export function isLawful(module: Module): boolean {
  const sorts = new Sorts(module);
  const linked = new Set(module.sorts.slice(0, 1));
  for (const sort of linked) {
    for (const pair of module.subsorts) if (pair.includes(sort)) linked.add(pair[0]).add(pair[1]);
  }
  return (
    linked.size === module.sorts.length &&
    module.subsorts.every(([lower, upper]) => !sorts.includes(lower, upper)) &&
    module.operators.every((op) => sorts.admits(op, op.unit && sorts.ofTerm(op.unit, module.operators)))
  );
}
