import { Algebra, type Value } from "./algebra.js";
import { generateModule } from "./modules.js";
import { Random } from "./random.js";
import { apply, arityOf, KIND, mapVariables, subterms, variable, variablesOf } from "./syntax.js";
import type { Equation, Module, Operator, Problem, Term, Variable } from "./syntax.js";

/** The number of unifiers grows so fast with these that larger problems would mostly measure time limits. */
const MOST_VARIABLE_OCCURRENCES = 9;
const MOST_SYMBOLS = 26;
const MOST_PAIRINGS = 20;

/** The problem of a seed. */
export function generate(seed: number): Problem {
  const random = new Random(seed);
  const module = generateModule(random);
  const algebra = new Algebra(module);
  const planted = random.percent(45);
  const count = random.pick([1, 1, 1, 2, 2, 3]);
  for (;;) {
    const source = new Equations(random, module, algebra);
    const equations = Array.from({ length: count }, () => (planted ? source.solvable() : source.arbitrary()));
    const symbols = equations.flat().flatMap(subterms);
    const occurrences = symbols.filter(({ kind }) => kind === "variable").length;
    if (occurrences < 2 || occurrences > MOST_VARIABLE_OCCURRENCES || symbols.length > MOST_SYMBOLS) continue;
    if (equations.reduce((sum, each) => sum + pairings(each, algebra), 0) <= MOST_PAIRINGS)
      return { module, equations };
  }
}

/** The ways to pair a variable in one side's longest product with a factor in the other's. */
function pairings(equation: Equation, algebra: Algebra): number {
  const factors = ({ op, args }: Value): readonly Value[] =>
    args.map(factors).reduce((most, next) => (next.length > most.length ? next : most), op?.assoc ? args : []);
  const [left, right] = equation.map((side) => factors(algebra.evaluate(side)));
  const open = (product: readonly Value[]): number => product.filter(({ op }) => !op || op.unit).length;
  return open(left) * right.length + open(right) * left.length;
}

/** Equations over one small stock of variables, so that variables recur. */
class Equations {
  private readonly constants: readonly Operator[];
  private readonly heads: readonly Operator[];
  private readonly stock: readonly Variable[];
  /** One solution of all the equations from `solvable`. */
  private readonly solution = new Map<Variable, Value>();

  constructor(
    private readonly random: Random,
    private readonly module: Module,
    private readonly algebra: Algebra,
  ) {
    this.constants = module.operators.filter((op) => arityOf(op) === 0);
    this.heads = module.operators
      .filter((op) => arityOf(op) > 0)
      .flatMap((op) => (op.assoc || op.comm || op.unit ? [op, op, op] : [op]));
    this.stock = ["X", "Y", "Z", "U", "V", "W"]
      .slice(0, 2 + random.below(5))
      .map((name) => variable(name, this.sortAmong(module.sorts)));
  }

  arbitrary(): Equation {
    const { random } = this;
    const head = random.pick(this.heads);
    const left = this.compound(head, random.pick([1, 2, 2, 3]));
    const inside = variablesOf([left]);
    if (random.percent(25)) return [random.pick(inside.length > 0 && random.percent(50) ? inside : this.stock), left];
    return [left, this.compound(random.percent(70) ? head : random.pick(this.heads), random.pick([1, 1, 2]))];
  }

  /** Two generalisations of one value. */
  solvable(): Equation {
    const term = this.compound(this.random.pick(this.heads), this.random.pick([1, 2, 2, 3]));
    const value = this.algebra.evaluate(mapVariables(term, () => apply(this.random.pick(this.constants).name)));
    return [this.generalise(value, 8), this.generalise(value, 0)];
  }

  private sortAmong(sorts: readonly string[]): string {
    if (sorts.length === 0 || this.random.percent(3)) return KIND;
    return this.random.percent(50) ? sorts[0] : this.random.pick(sorts);
  }

  private compound(op: Operator, depth: number): Term {
    const { random } = this;
    const args = Array.from({ length: op.assoc ? random.pick([2, 2, 3, 3, 4]) : arityOf(op) }, () => {
      if (depth > 1 && random.percent(40)) return this.compound(random.pick(this.heads), depth - 1);
      return random.percent(78) ? random.pick(this.stock) : apply(random.pick(this.constants).name);
    });
    return apply(op.name, args);
  }

  /** A term that `solution` takes to `value`; with `chance` in 100 it is a variable. */
  private generalise(value: Value, chance: number): Term {
    const { random, algebra } = this;
    const { op } = value;
    if (op === undefined || random.percent(chance)) return this.variableFor(value);
    const wrapper = random.pick(this.heads);
    const unit = algebra.unitOf(wrapper);
    if (unit !== undefined && random.percent(20)) {
      const args = [this.variableFor(unit), this.generalise(value, 40)];
      return apply(wrapper.name, (wrapper.side ?? random.pick(["left", "right"])) === "left" ? args : args.reverse());
    }
    let parts = op.comm ? random.shuffle(value.args) : value.args;
    while (op.assoc && parts.length > 2 && random.percent(50)) {
      const at = random.below(parts.length - 1);
      parts = parts.toSpliced(at, 2, algebra.build(op, parts.slice(at, at + 2)));
    }
    const args = parts.map((part) => this.generalise(part, 60));
    return apply(op.name, args);
  }

  private variableFor(value: Value): Variable {
    const earlier = [...this.solution.keys()].filter((each) => this.solution.get(each) === value);
    if (earlier.length > 0 && this.random.percent(35)) return this.random.pick(earlier);
    const fitting = this.module.sorts.filter((sort) => this.algebra.sorts.includes(sort, value.sort));
    const fresh = variable(`X${this.solution.size + 1}`, this.sortAmong(fitting));
    this.solution.set(fresh, value);
    return fresh;
  }
}
