import { apply, EunifyError, termsOf, transform, type Clock, type Operator, type Term } from "@eunify/core";
import type { Vocabulary } from "../signature/vocabulary.js";
import type { Statement } from "./axioms.js";

const MAX_SIZE = 5_000_000;

/** The functions whose calls may differ though their arguments are the same: those marked `impure`, and their callers. */
export class Impurity {
  private known: ReadonlySet<string> | undefined = undefined;

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly statements: readonly Statement[],
  ) {}

  /** Whether the symbol of this name is one of them. */
  has(name: string, clock: Clock): boolean {
    return (this.known ??= this.find(clock)).has(name);
  }

  /** Gives each impure call an operator of its own, of which nothing is known. So `rand(9) < rand(9)` may hold. */
  separate(root: Term, clock: Clock): Term {
    const impure = (this.known ??= this.find(clock));
    const isImpure = (op: Operator): boolean => op.attributes.function === true && impure.has(this.nameOf(op));
    if (impure.size === 0 || ![...callsIn([root])].some(isImpure)) return root;
    if (root.size > MAX_SIZE)
      throw new EunifyError("limit", "a pattern with an impure call has over 5,000,000 symbols");
    // A subterm that stands in two places is two calls, so this walk shares nothing.
    const stack: [term: Term, args: Term[]][] = [[root, []]];
    for (;;) {
      clock.tick();
      const [term, args] = stack[stack.length - 1];
      if (!term.concrete && args.length < term.args.length) {
        stack.push([term.args[args.length], []]);
        continue;
      }
      stack.pop();
      const { op } = term;
      const built = isImpure(op)
        ? apply(this.vocabulary.unknownLike(op), args)
        : args.length > 0
          ? apply(op, args)
          : term;
      if (stack.length === 0) return built;
      stack[stack.length - 1][1].push(built);
    }
  }

  private find(clock: Clock): Set<string> {
    const impure = new Set(this.vocabulary.marked("impure"));
    const callers = new Map<string, Set<string>>();
    for (const { name, definition } of impure.size === 0 ? [] : this.statements) {
      clock.tick();
      if (definition === undefined || definition.lemma) continue;
      for (const op of callsIn([definition.right, ...(definition.conditions ?? []).flatMap(termsOf)])) {
        callers.set(this.nameOf(op), (callers.get(this.nameOf(op)) ?? new Set<string>()).add(name));
      }
    }
    for (const name of impure) for (const caller of callers.get(name) ?? []) impure.add(caller);
    return impure;
  }

  private nameOf(op: Operator): string {
    return this.vocabulary.instanceOf(op)?.sentence.name ?? "";
  }
}

function callsIn(terms: readonly Term[]): Set<Operator> {
  const calls = new Set<Operator>();
  transform(terms, {
    enter(term) {
      if (term.op.attributes.function) calls.add(term.op);
      return term.concrete || term.args.length === 0 ? term : undefined;
    },
  });
  return calls;
}
