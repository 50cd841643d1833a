import { apply, mapConstraint, transform, Unifier, type Operator, type Term } from "@eunify/core";
import type { KoreDefinition } from "../read/definition.js";
import { isComputed } from "../signature/laws.js";
import type { Side } from "./side.js";

/**
 * K matches a rule's left side against a configuration that `anywhere` rules have already rewritten. There such a symbol meets
 * only itself: `while (E) S` is no result and no `if`, whatever its rules give. So a left side is solved with a constructor in
 * its place. If the symbol's rules give the same symbol again, the constructor holds the whole call, whose arguments are not
 * taken to be equal to another's.
 */
export class Anywhere {
  private readonly twins = new Map<Operator, Operator>();
  /** For each constructor the symbol that it stands for, or undefined if it holds a call. */
  private readonly originals = new Map<Operator, Operator | undefined>();

  constructor({ vocabulary, signature, statements }: KoreDefinition) {
    const names = new Set(vocabulary.marked("anywhere"));
    const recurring = new Set(
      statements.filter(({ definition }) => definition?.left.op === definition?.right.op).map(({ name }) => name),
    );
    for (const op of names.size === 0 ? [] : [...signature.operators]) {
      const sentence = vocabulary.instanceOf(op)?.sentence;
      if (sentence === undefined || !names.has(sentence.name) || !op.attributes.function) continue;
      if (isComputed(sentence) || vocabulary.isEquated(sentence)) continue;
      const holds = recurring.has(sentence.name);
      const [{ domain, range }] = op.profiles;
      const twin = signature.declare(op.name, { profiles: [{ domain: holds ? [range] : domain, range }] });
      this.twins.set(op, twin);
      this.originals.set(twin, holds ? undefined : op);
    }
  }

  freeze(pattern: Term): Term {
    if (this.twins.size === 0) return pattern;
    return transform([pattern], {
      enter: (term) => (term.concrete || term.op.kind !== "symbol" ? term : undefined),
      leave: ({ op }, args) => {
        const twin = this.twins.get(op);
        if (twin === undefined) return apply(op, args);
        return apply(twin, this.originals.get(twin) === undefined ? [apply(op, args)] : args);
      },
    })[0];
  }

  frozen(side: Side): Side {
    const plain = { ...side.plain, left: this.freeze(side.plain.left), right: this.freeze(side.plain.right) };
    return { ...side, left: this.freeze(side.left), plain };
  }

  thawed(unifier: Unifier): Unifier {
    if (this.twins.size === 0) return unifier;
    const thaw = (whole: Term): Term =>
      transform([whole], {
        enter: (term) => (term.op.kind === "symbol" ? undefined : term),
        leave: (term, args) => {
          if (!this.originals.has(term.op)) return args === term.args ? term : apply(term.op, args);
          const original = this.originals.get(term.op);
          return original === undefined ? args[0] : apply(original, args);
        },
      })[0];
    const constraints = unifier.constraints.map((each) => mapConstraint(each, thaw));
    return new Unifier(unifier.variables, unifier.values.map(thaw), constraints);
  }
}
