import { apply, compare, equal } from "@eunify/core";

/** A product is a sorted list of factors, from which a factor and its inverse are struck out. */
export function freeGroups(signature) {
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
