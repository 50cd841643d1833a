import { readFileSync } from "node:fs";
import { combine } from "@eunify/combinator";
import { equal, Substitution, variable, variablesOf } from "@eunify/core";
import { read, readDefinition } from "@eunify/lang-kore";
import { ac } from "@eunify/theory-ac";
import { au } from "@eunify/theory-au";
import { comm } from "@eunify/theory-comm";
import { free } from "@eunify/theory-free";
import { logic } from "@eunify/theory-logic";
import { sorts } from "@eunify/theory-sorts";
import { expect } from "vitest";

export const kore = String.raw;
export const solver = combine([free(), sorts(), ac(), au(), comm(), logic()]);
export const sample = (name) => readFileSync(new URL(`samples/${name}`, import.meta.url), "utf8");
export const design = readDefinition(sample("design.kore"));

/** design.kore with more sentences. */
export const designWith = (sentences) =>
  readDefinition(`${sample("design.kore")}module MORE\n${sentences}\nendmodule []`);

export function problemOf(text, definition = design) {
  const [entry] = read(text, definition);
  if (entry.kind === "error") throw entry.error;
  return entry.problem;
}

/** Checks that the KORE of an answer is well sorted, and reads back as the same terms. */
export function expectToReadBack(unifier, definition) {
  const { notation, signature } = definition;
  const names = notation.names(unifier.variables);
  for (const [each, value] of unifier.entries()) {
    const text = notation.term(value, names, each.sort);
    const [{ left }] = problemOf(`${text} = \\top{${each.sort.name}}()`, definition).equations;
    expect(left.sort, text).toBe(each.sort);
    const unnamed = variablesOf([value]);
    const naming = new Substitution(
      unnamed,
      unnamed.map((one) => variable(names.of(one), one.sort)),
    );
    expect(equal(solver.normalize(signature, left), solver.normalize(signature, naming.apply(value))), text).toBe(true);
  }
  for (const constraint of unifier.constraints) {
    const text = notation.constraint(constraint, names);
    expect(problemOf(`${text} = ${text}`, definition).conditions, text).toHaveLength(2);
  }
}

/** The minimal complete set, each unifier as `X = value, … if constraint and …` in the readable notation, sorted. */
export function solve(text, definition = design) {
  const { readable } = definition;
  const solutions = solver.solve(problemOf(text, definition), { minimal: true });
  const answers = [...solutions].map((unifier) => {
    expectToReadBack(unifier, definition);
    const names = readable.names(unifier.variables);
    const bindings = unifier
      .entries()
      .map(([each, value]) => `${readable.variable(each)} = ${readable.term(value, names, each.sort)}`);
    const constraints = unifier.constraints.map((constraint) => readable.constraint(constraint, names)).sort();
    return `${bindings.join(", ")}${constraints.length > 0 ? ` if ${constraints.join(" and ")}` : ""}`.trim();
  });
  expect(solutions.status).toBe("complete");
  return answers.sort();
}
