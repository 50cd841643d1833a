import { Algebra, type Value } from "./algebra.js";
import { matches } from "./match.js";
import { substitute, variablesOf, type Problem, type Reply, type Substitution, type Variable } from "./syntax.js";

export type Side = "eunify" | "maude";

/** A fault of one side. Each rests on normal forms and matching alone, and never on the other side's word. */
export type Fault = { readonly side: Side } & (
  | { readonly kind: "wrong"; readonly unifier: Substitution }
  /** `unifier` is a solution, and no instance of any in a set that was called complete. */
  | { readonly kind: "lost"; readonly unifier: Substitution }
  | { readonly kind: "redundant"; readonly unifier: Substitution; readonly general: Substitution }
  | { readonly kind: "error"; readonly message: string }
  /** The other side answered in full, but this one ran out of time (`slow`) or said `incomplete` (`cut`). */
  | { readonly kind: "slow" | "cut" }
);

export interface Verdict {
  readonly faults: readonly Fault[];
  /** Whether the matcher gave up on a question, so that a fault may have gone unseen. */
  readonly undecided: boolean;
}

/** Up to this size, a set is searched for redundant members even if the other side has as many. */
const SMALL_SET = 12;
/** To try all pairs of 30,000 unifiers would take over an hour. */
const MOST_PAIRS = 4_000_000;

/**
 * Judges both replies. With no fault and both complete, each unifier is sound and an instance of one of the other
 * set, and the sets are equally large.
 */
export function compare(problem: Problem, replies: Readonly<Record<Side, Reply>>): Verdict {
  const judge = new Judge(problem);
  const sets = { eunify: judge.read(replies.eunify), maude: judge.read(replies.maude) };
  const faults: Fault[] = [];
  for (const [side, other] of [
    ["eunify", "maude"],
    ["maude", "eunify"],
  ] as const) {
    const reply = replies[side];
    const { sound, wrong } = sets[side];
    if (reply.status === "error") faults.push({ side, kind: "error", message: reply.message });
    if (wrong !== undefined) faults.push({ side, kind: "wrong", unifier: wrong });
    if (reply.status === "complete") {
      const lost = sets[other].sound.find((solution) => judge.escapes(solution, sets[side].all));
      if (lost !== undefined) faults.push({ side, kind: "lost", unifier: lost.unifier });
    }
    const suspect = reply.status === "complete" && sound.length !== sets[other].sound.length;
    const redundancy = suspect || sound.length <= SMALL_SET ? judge.redundancy(sound) : undefined;
    if (redundancy !== undefined) faults.push({ side, kind: "redundant", ...redundancy });
  }
  if (replies.maude.status === "complete") {
    if (replies.eunify.status === "exhausted") faults.push({ side: "eunify", kind: "slow" });
    if (replies.eunify.status === "incomplete") faults.push({ side: "eunify", kind: "cut" });
  }
  return { faults, undecided: judge.undecided };
}

/** A unifier with the value of each of the problem's variables. */
interface Row {
  readonly unifier: Substitution;
  readonly values: readonly Value[];
  /** The same for two rows that differ only in the names of variables. */
  readonly shape: string;
}

class Judge {
  undecided = false;
  private readonly algebra: Algebra;
  private readonly variables: readonly Variable[];

  constructor(private readonly problem: Problem) {
    this.algebra = new Algebra(problem.module);
    this.variables = variablesOf(problem.equations.flat());
  }

  read(reply: Reply): { all: Row[]; sound: Row[]; wrong: Substitution | undefined } {
    const all = ("unifiers" in reply ? reply.unifiers : []).map((unifier) => {
      const values = this.variables.map((each) => this.algebra.evaluate(substitute(each, unifier)));
      return { unifier, values, shape: values.map(shapeOf).join() };
    });
    const sound = all.filter((row) => this.solves(row));
    return { all, sound, wrong: all.find((row) => !sound.includes(row))?.unifier };
  }

  /** Whether `row` is certainly an instance of none of `set`. */
  escapes(row: Row, set: readonly Row[]): boolean {
    const alike = set.filter(({ shape }) => shape === row.shape);
    let certain = true;
    for (const general of new Set([...alike, ...set])) {
      const found = matches(this.algebra, general.values, row.values);
      if (found === true) return false;
      certain &&= found === false;
    }
    this.undecided ||= !certain;
    return certain;
  }

  redundancy(set: readonly Row[]): { unifier: Substitution; general: Substitution } | undefined {
    const rows = set.slice(0, Math.ceil(MOST_PAIRS / set.length));
    this.undecided ||= rows.length < set.length;
    for (const row of rows) {
      for (const general of set) {
        const found = general !== row && matches(this.algebra, general.values, row.values);
        if (found === true) return { unifier: row.unifier, general: general.unifier };
        this.undecided ||= found === undefined;
      }
    }
    return undefined;
  }

  private solves({ unifier, values }: Row): boolean {
    const { algebra } = this;
    return (
      this.variables.every(({ sort }, i) => algebra.sorts.includes(sort, values[i].sort)) &&
      this.problem.equations.every(
        ([left, right]) => algebra.evaluate(substitute(left, unifier)) === algebra.evaluate(substitute(right, unifier)),
      )
    );
  }
}

function shapeOf({ op, args, sort }: Value): string {
  if (op === undefined) return sort;
  const shapes = args.map(shapeOf);
  return `${op.name}(${(op.comm ? shapes.sort() : shapes).join()})`;
}
