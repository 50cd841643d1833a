import { apply, compare, equal } from "@eunify/core";
import { group } from "@eunify/theory-group";
import { test } from "vitest";
import { conform } from "../../testkit/test/conform.js";

/** A product is a sorted list of factors, from which a factor and its inverse are struck out. */
function freeGroups(signature) {
  const named = (name) => signature.operators.find((op) => op.name === name);
  function evaluate(op, args) {
    const product = op.arity === 2 ? op : named(op.attributes.custom.get("inverse")[0]);
    const inverse = signature.operators.find((each) => each.attributes.custom?.get("inverse")?.[0] === product.name);
    const identity = product.attributes.unit();
    const invert = (term) => (term.op === inverse ? term.args[0] : apply(inverse, [term]));
    const factors = [];
    for (const arg of args.flatMap((term) => (term.op === product ? term.args : equal(term, identity) ? [] : [term]))) {
      const factor = op === inverse ? invert(arg) : arg;
      const opposite = factors.findIndex((other) => equal(other, invert(factor)));
      if (opposite >= 0) factors.splice(opposite, 1);
      else factors.push(factor);
    }
    return factors.length > 1 ? apply(product, factors.sort(compare)) : (factors[0] ?? identity);
  }
  return { evaluate };
}

const GROUP = "op * [group, assoc, comm, unit 1]; op inv [inverse *]";
const SORTED =
  "op one : -> Unit; op * : Unit Unit -> Unit [group, assoc, comm, unit one]; op inv : Unit -> Unit [inverse *]";

test.each([
  ["constants", `${GROUP}; a * inv(b), 1`],
  ["free operators", `${GROUP}; a * inv(b), f(a), g(a, 1)`],
  ["a sort", `sort Unit; ${SORTED}; op m, s : -> Unit; op f : Unit -> Unit; m * inv(s), f(one)`],
  [
    "variables for base units",
    `sort Base < Unit; ${SORTED}; op m, s : -> Base; op f : Unit -> Base; m * inv(s), f(one)`,
  ],
  ["variables of higher sorts", `sort Unit < Thing; ${SORTED}; op m : -> Unit; op t : -> Thing; m * inv(m), f(t)`],
])("%s", (_, vocabulary) => {
  conform(group(), vocabulary, freeGroups);
});

test("two groups, which may end incomplete", () => {
  const vocabulary = `${GROUP}; op + [group, assoc, comm, unit 0]; op neg [inverse +]; a * inv(1), a + neg(0)`;
  conform(group(), vocabulary, (signature) => ({ ...freeGroups(signature), exact: false }));
});
