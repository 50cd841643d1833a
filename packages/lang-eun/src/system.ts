import { ANY, variable, type Term } from "@eunify/core";
import type { RuleSystem } from "@eunify/core/language";
import { COLLECTIONS } from "./notation/collections.js";
import type { Meaning } from "./build/environment.js";
import { notationFor } from "./notation/print.js";

const LETTERS = "abcdefghijklmnopqrstuvwxyz";

/** All rules and equations that have been declared, in the order of the text. */
export function systemOf({ scope, operators, variables }: Meaning): RuleSystem {
  const { signature } = scope;
  for (const { name, arity } of operators.all()) if (typeof arity === "number") scope.operator(name, arity);
  // A witness may need a list for `LIST.size`, though the text has none.
  const families = new Set(signature.operators.map(({ attributes }) => attributes.builtin?.split(".")[0]));
  for (const each of COLLECTIONS) if (families.has(each.sort.toUpperCase())) scope.collection(each);
  scope.complete();
  const rules = [...signature.rules, ...signature.operators.flatMap((op) => signature.definitionsOf(op))]
    .map((rule) => ({ ...rule, line: rule.line ?? 1 }))
    .sort((a, b) => a.line - b.line);
  const constants: Term[] = [];
  let tried = 0;
  return {
    kind: "system",
    place: { line: rules.at(0)?.line ?? 1, column: 1 },
    signature,
    notation: notationFor(signature.sorts, variables.numbered),
    rules,
    literals: ["", "a", "b", "ab"].map((text) => scope.literal(text)),
    stranger(sort, index) {
      if (sort !== ANY) return variable(undefined, sort);
      for (; constants.length <= index; tried++) {
        const name = LETTERS.at(tried) ?? `c${tried}`;
        if (!scope.knows(name) && operators.named(name).length === 0) constants.push(scope.constant(name));
      }
      return constants[index];
    },
  };
}
