import { combine } from "@eunify/combinator";
import { overlaps, read, readProgram } from "@eunify/lang-gp2";
import { au } from "@eunify/theory-au";
import { free } from "@eunify/theory-free";
import { logic } from "@eunify/theory-logic";
import { sorts } from "@eunify/theory-sorts";

export const solver = combine([free(), sorts(), au(), logic()]);

export function problemOf(line) {
  const entry = [...read(line)].at(-1);
  if (entry.kind === "error") throw entry.error;
  return entry;
}

/** The minimal unifiers of one line, each as `x = …, y = … if …`, sorted. */
export function solve(line) {
  const { problem, notation } = problemOf(line);
  return Array.from(solver.solve(problem, { minimal: true }), (unifier) => {
    const names = notation.names(unifier.variables);
    const bindings = unifier
      .entries()
      .map(([each, value]) => `${notation.variable(each)} = ${notation.term(value, names)}`);
    const constraints = unifier.constraints.map((each) => `if ${notation.constraint(each, names)}`);
    return [bindings.join(", "), ...constraints].join(" ").trim();
  }).sort();
}

/** The critical pairs of a program, as their JSON records. */
export function pairs(text, options) {
  return Array.from(overlaps(readProgram(text), solver, options), (pair) => pair.toJSON());
}

/** The error that `run` throws, as `line:column: cause`. */
export function failure(run) {
  try {
    run();
  } catch (error) {
    if (error.name !== "EunifyError") throw error;
    return `${error.place.line}:${error.place.column}: ${error.message}`;
  }
  return "no error";
}
