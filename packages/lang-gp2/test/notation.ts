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

/** A rule that keeps all its left nodes, and changes nothing unless it has a right graph of its own. */
export function rule(name, left, right = left, condition = "") {
  const kept = [...left.split("|")[0].matchAll(/\((\w+)(?:\(R\))?,/g)].map(([, id]) => id);
  const parameters = "x, y, z, w: list; a, b: atom; i, j: int; s: string; c: char";
  return `${name}(${parameters}) [ ${left} ] => [ ${right} ] interface = {${kept}} ${condition && `where ${condition}`}\n`;
}

/** The pairs of two different rules. */
export const between = (p, q, options) => pairs(p + q, options).filter(({ rules }) => rules[0] !== rules[1]);
