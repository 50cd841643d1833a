import { apply, equal, isSubsort, isVariable, TermMap, transform, type Term } from "@eunify/core";
import { hasCall } from "@eunify/core/engine";
import { either, type Fact, type Inquiry, type Literal } from "../facts.js";
import { mapLiteral, type Branch } from "../quick/branch.js";
import type { Case } from "../quick/search.js";
import { headLacksValue } from "./negation.js";
import { contains, type NormalForms } from "./normal-forms.js";

type Equality = Literal & { readonly kind: "equal" | "distinct" };

/** Puts what the equations of a branch say into its other literals, where that may let calls be evaluated. */
export class Propagation {
  constructor(
    private readonly forms: NormalForms,
    private readonly inquiry: Inquiry,
  ) {}

  /** One step, or undefined if all equations are settled. */
  step(branch: Branch, depth: number): Case[] | undefined {
    const open = branch.literals.filter((each): each is Equality => each.kind === "equal" && !each.settled);
    for (const literal of open) {
      const binding = bindingOf(literal.left, literal.right) ?? bindingOf(literal.right, literal.left);
      if (binding !== undefined) return [this.replace(branch, [binding], depth)];
    }
    const { inquiry } = this;
    for (const literal of open) {
      const { left, right } = literal;
      const isCall = inquiry.isCall(left) || inquiry.isCall(right);
      if (
        isCall &&
        !isVariable(left) &&
        !isVariable(right) &&
        !(left.op === right.op && left.op.attributes.injective)
      ) {
        continue;
      }
      inquiry.spend(40);
      const unifiers = this.forms.unifiers([literal]);
      const rest = branch.literals.filter((each) => each !== literal);
      if (unifiers === undefined) {
        return [{ branch: { ...branch, literals: [...rest, { ...literal, settled: true }] }, facts: [], depth }];
      }
      const literals = [...rest, ...[left, right].map((term): Literal => ({ kind: "defined", term }))];
      return unifiers.map(({ bindings, constraints }) => {
        const next = this.replace({ ...branch, literals }, bindings, depth);
        const residue = constraints.map((each) => (each.kind === "equal" ? { ...each, settled: true } : each));
        return { ...next, facts: [...next.facts, ...residue] };
      });
    }
    return this.useValues(branch, depth);
  }

  /** Replaces terms by others in a branch that has no choices. What changes has to be taken apart again. */
  replace(branch: Branch, pairs: readonly (readonly [Term, Term])[], depth: number): Case {
    const { forms, inquiry } = this;
    const values = new TermMap<Term>();
    for (const [term, value] of pairs) values.set(term, value);
    const put = (whole: Term): Term =>
      transform([whole], {
        enter: (term) => (term.concrete ? term : (values.get(term) ?? (term.args.length === 0 ? term : undefined))),
        leave(term, args) {
          if (args === term.args) return term;
          inquiry.spend(2);
          const built = forms.context.build(term.op, args);
          return values.get(built) !== undefined && !isVariable(built) ? (values.get(built) as Term) : built;
        },
      })[0];
    const below = (term: Term): Term => {
      const args = term.args.map(put);
      return args.every((arg, i) => arg === term.args[i]) ? term : apply(term.op, args);
    };
    const literals: Literal[] = [];
    const facts: Fact[] = [];
    for (const literal of branch.literals) {
      const isOwn = literal.kind === "equal" && this.valueIn(literal) !== undefined && values.get(literal.left);
      const keepsHead = literal.kind === "undefined" || literal.kind === "opened";
      const now = mapLiteral(literal, (term) =>
        keepsHead || (isOwn && term === literal.left) ? below(term) : put(term),
      );
      if (now === literal) literals.push(literal);
      else if (now.kind === "undefined") facts.push(either(headLacksValue(now.term, now.term.args, forms, inquiry)));
      else facts.push(isOwn ? mapLiteral(now, (term) => forms.of(term)) : now);
    }
    return { branch: { ...branch, literals, values: branch.values.map(put) }, facts, depth };
  }

  /** Replaces each call that is said to equal a term without calls. */
  private useValues(branch: Branch, depth: number): Case[] | undefined {
    const pairs: [Term, Term][] = [];
    for (const literal of branch.literals) {
      const value = literal.kind === "equal" ? this.valueIn(literal) : undefined;
      if (value !== undefined && literal.kind === "equal") pairs.push([literal.left, value]);
    }
    if (pairs.length === 0) return undefined;
    const next = this.replace(branch, pairs, depth);
    const isSame = next.facts.length === 0 && next.branch.values.every((value, i) => value === branch.values[i]);
    return isSame ? undefined : [next];
  }

  private valueIn({ left, right }: Equality): Term | undefined {
    return this.inquiry.isCall(left) && !hasCall(right) && !isVariable(right) ? right : undefined;
  }
}

function bindingOf(variable: Term, value: Term): [Term, Term] | undefined {
  if (!isVariable(variable) || !isSubsort(value.sort, variable.sort)) return undefined;
  const occurs = contains(
    [value],
    (term) => !term.ground,
    (term) => equal(term, variable),
  );
  return occurs ? undefined : [variable, value];
}
