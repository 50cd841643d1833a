import { unify } from "eunify";
import { parseSubstitution, printProblem } from "./notation.js";
import { patience } from "./patience.js";
import type { Problem, Reply } from "./syntax.js";

/**
 * Our library's reply, from the text that Maude gets to the text that a user reads. `timeout` is in milliseconds of
 * processor time.
 */
export function solve(problem: Problem, timeout: number): Reply {
  const signal = patience(timeout);
  try {
    const stream = unify(printProblem(problem), { lang: "maude", minimal: true, signal });
    const answers = [...stream];
    const { status } = stream;
    if (status === "aborted") return { status: "exhausted" };
    if (status !== "complete" && status !== "incomplete") return { status: "error", message: `status ${status}` };
    const constrained = answers.find(({ constraints }) => constraints.length > 0);
    if (constrained !== undefined) return { status: "error", message: `a constraint is left: ${String(constrained)}` };
    return { status, unifiers: answers.map(({ bindings }) => parseSubstitution(Object.entries(bindings))) };
  } catch (error) {
    return { status: "error", message: String(error) };
  }
}
