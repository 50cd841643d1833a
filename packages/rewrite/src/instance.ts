import { equal, Substitution, transform, type Term } from "@eunify/core";
import type { Entry } from "./entry.js";
import { mayChange, type Setting } from "./setting.js";

/** An instance of a part of a rule, with no rule applied. With `folds`, built-ins are applied to values. */
export function instance(part: Term, entry: Entry, values: readonly Term[], setting: Setting, folds = false): Term {
  const substitution = new Substitution(entry.variables.slice(0, values.length), values);
  return transform([part], {
    enter: (term) => (term.op.kind === "symbol" ? undefined : (substitution.get(term) ?? term)),
    leave: (term, args) => {
      const built = setting.written.build(term.op, args);
      return (folds && args.every((arg) => arg.args.length === 0) && evaluate(built, setting)) || built;
    },
  })[0];
}

/** The value of a built-in's call. */
export function evaluate(call: Term, setting: Setting): Term | undefined {
  const { semantics, context } = setting;
  const { op } = call;
  if (semantics.isBuiltin ? !semantics.isBuiltin(op) : op.plain || op.attributes.builtin === undefined)
    return undefined;
  const { args } = call;
  // Connectives look only at truth values. Other built-ins take terms that are written differently to differ.
  if (!/^BOOL\.(?!eq|ne)|\.ite$/.test(op.attributes.builtin ?? "") && mayChange(args, setting)) return undefined;
  if (semantics.evaluate !== undefined || !semantics.functions) return semantics.evaluate?.(call, context);
  const value = context.build(op, args);
  return equal(value, call) ? undefined : value;
}
