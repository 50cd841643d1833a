import { parseSubstitution, parseTerm } from "../src/notation.js";

/** A module with Elt < Top, constants of sort Elt, and these binary operators on Top. */
export function problem(operators, system) {
  const constant = (name) => ({ name, profiles: [{ domain: [], range: "Elt" }] });
  const binary = ([name, axioms]) => ({
    name,
    profiles: [{ domain: ["Top", "Top"], range: "Top" }],
    ...axioms,
    unit: axioms.unit && parseTerm(axioms.unit),
  });
  return {
    module: {
      sorts: ["Top", "Elt"],
      subsorts: [["Elt", "Top"]],
      operators: [...["p", "q", "e"].map(constant), ...Object.entries(operators).map(binary)],
    },
    equations: system.split(" /\\ ").map((equation) => equation.split(" =? ").map(term)),
  };
}

/** Unifiers as `X --> p; Y --> q`. */
export function reply(status, ...unifiers) {
  const bindings = (unifier) => unifier.split("; ").map((binding) => sorted(binding).split(" --> "));
  return { status, unifiers: unifiers.map((unifier) => parseSubstitution(bindings(unifier))) };
}

const term = (text) => parseTerm(sorted(text));

/** The variable E has sort Elt, and each other capital Top. */
const sorted = (text) => text.replace(/[A-Z]/g, (name) => `${name}:${name === "E" ? "Elt" : "Top"}`);
