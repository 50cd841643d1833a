import { TermMap, type Constraint, type Term } from "@eunify/core";

/** A larger term is an unknown, which also bounds the depth of the recursion here. */
const LARGEST_TERM = 1000;
const LARGEST_EXPONENT = 16n;
const LARGEST_SHIFT = 4096n;

const PRELUDE = [
  "(define-fun tdiv ((a Int) (b Int)) Int (ite (>= a 0) (div a b) (- (div (- a) b))))",
  "(define-fun tmod ((a Int) (b Int)) Int (ite (>= a 0) (mod a b) (- (mod (- a) b))))",
  "(define-fun least ((a Int) (b Int)) Int (ite (< a b) a b))",
  "(define-fun most ((a Int) (b Int)) Int (ite (< a b) b a))",
  "(define-fun flip ((a Int)) Int (- (- a) 1))",
];

const table = (pairs: string): ReadonlyMap<string, string> =>
  new Map(pairs.split(", ").map((pair) => pair.split(" ") as [string, string]));

/** By the name of the built-in and its number of arguments. */
const OPERATIONS = table(
  "INT.add/2 +, INT.sub/2 -, INT.mul/2 *, INT.neg/1 -, INT.abs/1 abs, INT.not/1 flip, INT.min/2 least, INT.max/2 most, " +
    "INT.tdiv/2 tdiv, INT.tmod/2 tmod, INT.ediv/2 div, INT.emod/2 mod",
);
const COMPARISONS = table(
  "INT.lt/2 <, INT.le/2 <=, INT.gt/2 >, INT.ge/2 >=, INT.eq/2 =, INT.ne/2 distinct, KEQUAL.eq/2 =, KEQUAL.ne/2 distinct",
);
const CONNECTIVES = table(
  "BOOL.not/1 not, BOOL.and/2 and, BOOL.andThen/2 and, BOOL.or/2 or, BOOL.orElse/2 or, BOOL.implies/2 =>, BOOL.xor/2 xor, " +
    "BOOL.eq/2 =, BOOL.ne/2 distinct",
);

const hookOf = ({ op, args }: Term): string => `${op.attributes.builtin}/${args.length}`;
const isTruth = (term: Term): boolean =>
  typeof term.value === "boolean" || COMPARISONS.has(hookOf(term)) || CONNECTIVES.has(hookOf(term));
const numeral = (value: bigint): string => (value < 0n ? `(- ${-value})` : `${value}`);

/**
 * Constraints in SMT-LIB. Any term that is not arithmetic stands as an unknown integer, or truth value, of its own. So each
 * solution of the constraints gives one of the script, though not the other way round.
 */
export class Script {
  /** The unknown with the index `i` is named `x` and `i`. */
  readonly unknowns: Term[] = [];
  hasArithmetic = false;
  private readonly lines: string[] = [];
  private readonly names = { Int: new TermMap<string>(), Bool: new TermMap<string>() };

  constructor(constraints: readonly Constraint[]) {
    for (const each of constraints) {
      if (each.kind === "defined") this.integer(each.term, true);
      else if (each.kind === "equal" && (isTruth(each.left) || isTruth(each.right))) {
        this.assert(`(= ${this.truth(each.left, true)} ${this.truth(each.right, true)})`);
      } else this.assert(this.compare(each.kind === "equal" ? "=" : "distinct", [each.left, each.right], true));
    }
  }

  /** The question; and, after an empty line, what to ask if there is a solution. */
  text(resources: number): string {
    const values = this.unknowns.length === 0 ? "" : `(get-value (${this.unknowns.map((_, i) => `x${i}`).join(" ")}))`;
    return [`(set-option :rlimit ${resources})`, ...PRELUDE, ...this.lines, "(check-sat-using smt)", "", values].join(
      "\n",
    );
  }

  private assert(formula: string): void {
    this.lines.push(`(assert ${formula})`);
  }

  /** `isNeeded`: the term has to have a value, as it has not in a branch of a conditional. */
  private truth(term: Term, isNeeded: boolean): string {
    if (typeof term.value === "boolean") return `${term.value}`;
    const hook = term.size > LARGEST_TERM ? "" : hookOf(term);
    const comparison = COMPARISONS.get(hook);
    this.hasArithmetic ||= hook.startsWith("INT.");
    if (comparison !== undefined) return this.compare(comparison, term.args, isNeeded);
    const name = hook === "KEQUAL.ite/3" ? "ite" : CONNECTIVES.get(hook);
    if (name === undefined) return this.unknown(term, "Bool");
    const isLazy = /ite|Then|Else/.test(hook);
    return `(${name} ${term.args.map((arg, i) => this.truth(arg, isNeeded && !(isLazy && i > 0))).join(" ")})`;
  }

  private compare(relation: string, sides: readonly Term[], isNeeded: boolean): string {
    const [left, right] = sides.map((side) =>
      sides.every(isTruth) ? this.truth(side, isNeeded) : this.integer(side, isNeeded),
    );
    return `(${relation} ${left} ${right})`;
  }

  private integer(term: Term, isNeeded: boolean): string {
    if (typeof term.value === "bigint") return numeral(term.value);
    const hook = term.size > LARGEST_TERM ? "" : hookOf(term);
    const [first, second, third] = term.args;
    if (hook === "KEQUAL.ite/3") {
      return `(ite ${this.truth(first, isNeeded)} ${this.integer(second, false)} ${this.integer(third, false)})`;
    }
    const name = OPERATIONS.get(hook);
    this.hasArithmetic ||= hook.startsWith("INT.");
    if (name !== undefined) {
      const args = term.args.map((arg) => this.integer(arg, isNeeded));
      if (isNeeded && /div|mod/.test(name)) this.assert(`(distinct ${args[1]} 0)`);
      return `(${name} ${args.join(" ")})`;
    }
    const count = second?.value;
    if (typeof count === "bigint" && count >= 0n) {
      const operand = (): string => this.integer(first, isNeeded);
      if (hook === "INT.shl/2" && count <= LARGEST_SHIFT) return `(* ${operand()} ${1n << count})`;
      if (hook === "INT.shr/2" && count <= LARGEST_SHIFT) return `(div ${operand()} ${1n << count})`;
      if (hook === "INT.and/2" && (count & (count + 1n)) === 0n) return `(mod ${operand()} ${count + 1n})`;
      if (hook === "INT.pow/2" && count <= LARGEST_EXPONENT)
        return `(let ((a ${operand()})) (* 1 1${" a".repeat(Number(count))}))`;
    }
    const unknown = this.unknown(term, "Int");
    if (/^((STRING|BYTES)\.length|(LIST|SET|MAP)\.size)\/1$/.test(hook)) this.assert(`(>= ${unknown} 0)`);
    return unknown;
  }

  private unknown(term: Term, sort: "Int" | "Bool"): string {
    let name = this.names[sort].get(term);
    if (name === undefined) {
      this.names[sort].set(term, (name = `x${this.unknowns.push(term) - 1}`));
      this.lines.push(`(declare-const ${name} ${sort})`);
    }
    return name;
  }
}
