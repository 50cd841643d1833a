import {
  equal,
  isSubsort,
  isVariable,
  type Context,
  type Operator,
  type Profile,
  type Sort,
  type Term,
} from "@eunify/core";
import { ALWAYS, Assignments, NEVER, type Choices } from "./assignment.js";

/** A demand for a sort, made of a term or, under an associative operator, of its first `length` arguments. */
interface Goal {
  readonly term: Term;
  readonly length: number;
  readonly sort: Sort;
}

/** A computation that yields the goals it depends on, and is sent their results. So it needs no call stack. */
type Derivation = Generator<Goal, Choices, Choices>;

/** The profiles that give `sort`, without those that ask for more than another does. */
export function widestProfiles(op: Operator, sort: Sort): Profile[] {
  const giving = op.profiles.filter(({ range }) => isSubsort(range, sort));
  const within = (a: Profile, b: Profile): boolean => a.domain.every((each, i) => isSubsort(each, b.domain[i]));
  return giving.filter((a, i) => !giving.some((b, j) => i !== j && within(a, b) && (j < i || !within(b, a))));
}

/** Finds the most general ways to lower the sort of a resolved term. */
export class Lowering {
  readonly assignments: Assignments;
  private readonly known = new Map<Term, Map<number, Choices>>();

  constructor(private readonly context: Context) {
    this.assignments = new Assignments(context);
  }

  lower(term: Term, sort: Sort): Choices {
    const root = whole(term, sort);
    const stack = [{ goal: root, derivation: this.derive(root) }];
    let result = NEVER;
    while (stack.length > 0) {
      this.context.tick();
      const { goal, derivation } = stack[stack.length - 1];
      const next = derivation.next(result);
      if (next.done === true) {
        result = next.value;
        this.known.set(
          goal.term,
          (this.known.get(goal.term) ?? new Map<number, Choices>()).set(this.key(goal), result),
        );
        stack.pop();
        continue;
      }
      const remembered = this.known.get(next.value.term)?.get(this.key(next.value));
      if (remembered === undefined) stack.push({ goal: next.value, derivation: this.derive(next.value) });
      else result = remembered;
    }
    return result;
  }

  private key({ length, sort }: Goal): number {
    return length * this.context.signature.sorts.all.length + sort.id;
  }

  private *derive({ term, length, sort }: Goal): Derivation {
    const { assignments, context } = this;
    const nature = context.natureOf(term);
    if (length === term.args.length) {
      if (isSubsort(term.sort, sort)) return ALWAYS;
      if (term.concrete || term.op.kind === "fixed") return NEVER;
      if (isVariable(term)) return assignments.meet(term, term.sort, sort).map((each) => new Map([[term, each]]));
      // Only the operator's own theory knows what values such a term can take.
      if (nature !== "free" && nature !== "rigid" && nature !== "collapsing") return [new Map([[term, sort]])];
    }
    const last = term.args[length - 1];
    const flat = term.op.attributes.assoc === true && length > 2;
    const argument = (i: number, wanted: Sort): Goal => {
      if (!flat) return whole(term.args[i], wanted);
      return i === 0 ? { term, length: length - 1, sort: wanted } : whole(last, wanted);
    };

    let choices = NEVER;
    for (const { domain } of widestProfiles(term.op, sort)) {
      let joint = ALWAYS;
      for (let i = domain.length - 1; i >= 0 && joint.length > 0; i--) {
        joint = assignments.both(yield argument(i, domain[i]), joint);
      }
      choices = assignments.either(choices, joint);
    }
    const unit = nature === "collapsing" ? context.unitOf(term.op) : undefined;
    if (unit === undefined || choices === ALWAYS) return choices;
    const { comm, unitSide } = term.op.attributes;
    if (comm || unitSide !== "left") {
      const gone = this.vanish(term, length - 1, length, unit);
      if (gone.length > 0) choices = assignments.either(choices, assignments.both(yield argument(0, sort), gone));
    }
    if (comm || unitSide !== "right") {
      const gone = this.vanish(term, 0, length - 1, unit);
      if (gone.length > 0) choices = assignments.either(choices, assignments.both(gone, yield argument(1, sort)));
    }
    return choices;
  }

  /** The demand that the arguments from `start` up to `end` all be the unit. */
  private vanish({ op, args }: Term, start: number, end: number, unit: Term): Choices {
    const demands = new Map<Term, Term>();
    for (let i = end - 1; i >= start; i--) {
      if (!this.context.mayVanish(op, args[i])) return NEVER;
      if (!equal(args[i], unit)) demands.set(args[i], unit);
    }
    return [demands];
  }
}

function whole(term: Term, sort: Sort): Goal {
  return { term, length: term.args.length, sort };
}
