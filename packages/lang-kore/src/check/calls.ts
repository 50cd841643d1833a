import { termsOf, transform, type Operator, type Term } from "@eunify/core";
import type { Vocabulary } from "../signature/vocabulary.js";
import type { Equation, KFunction } from "./functions.js";

/** Which function calls which, in its right sides or its conditions. */
export class Calls {
  private readonly callees = new Map<KFunction, Set<KFunction>>();
  private readonly callers = new Map<KFunction, Set<KFunction>>();
  private readonly groups = new Map<KFunction, ReadonlySet<KFunction>>();

  constructor(
    private readonly functions: ReadonlyMap<string, KFunction>,
    private readonly vocabulary: Vocabulary,
    readonly isImpureName: (symbol: string) => boolean,
  ) {
    for (const each of functions.values()) this.callers.set(each, new Set());
    for (const caller of functions.values()) {
      const called = callsIn(caller.equations.flatMap(evaluatedParts));
      const callees = new Set(called.flatMap(({ op }) => this.functionOf(op) ?? []));
      this.callees.set(caller, callees);
      for (const callee of callees) this.callers.get(callee)?.add(caller);
    }
  }

  functionOf(op: Operator): KFunction | undefined {
    const name = this.vocabulary.instanceOf(op)?.sentence.name;
    return name === undefined ? undefined : this.functions.get(name);
  }

  calleesOf(caller: KFunction): Iterable<KFunction> {
    return this.callees.get(caller) ?? [];
  }

  /** Whether two calls with the same arguments may have different values. */
  isImpure(op: Operator): boolean {
    return this.isImpureName(this.vocabulary.instanceOf(op)?.sentence.name ?? "");
  }

  /** A function, and those that it calls and that call it back. */
  groupOf(member: KFunction): ReadonlySet<KFunction> {
    let group = this.groups.get(member);
    if (group === undefined) {
      const above = reach([member], this.callers);
      group = new Set([...reach([member], this.callees)].filter((each) => above.has(each)));
      for (const each of group) this.groups.set(each, group);
    }
    return group;
  }

  /** The calls in `terms` that lead back to `owner`. */
  recursiveIn(terms: readonly Term[], owner: KFunction): Term[] {
    return callsIn(terms).filter(({ op }) => {
      const callee = this.functionOf(op);
      return callee !== undefined && this.groupOf(owner).has(callee);
    });
  }
}

function evaluatedParts({ definition: { right, conditions = [] } }: Equation): Term[] {
  return [right, ...conditions.flatMap(termsOf)];
}

/** The subterms whose head is no constructor, outermost first. */
export function callsIn(terms: readonly Term[]): Term[] {
  const calls: Term[] = [];
  transform(terms, {
    enter(term) {
      if (term.op.attributes.function) calls.push(term);
      return term.concrete ? term : undefined;
    },
  });
  return calls;
}

function reach(starts: readonly KFunction[], edges: ReadonlyMap<KFunction, Iterable<KFunction>>): Set<KFunction> {
  const found = new Set(starts);
  for (const each of found) for (const next of edges.get(each) ?? []) found.add(next);
  return found;
}
