// Rule sets in a short notation, and the parts of `check` that prove things about them.
import { decider } from "@eunify/conditions";
import { readProgram } from "@eunify/lang-gp2";
import { Prover } from "../../src/check/join/prover.js";
import { findMeasure } from "../../src/check/termination/measure.js";
import { meaningsOf } from "../../src/meanings.js";
import { peakOf } from "../../src/overlaps/peak.js";
import { PairSearch } from "../../src/overlaps/search.js";
import { solver } from "../notation.js";

/** Each rule is `LEFT => RIGHT` or `LEFT => RIGHT where CONDITION`, and keeps the nodes that both graphs name. */
function written(rules) {
  const text = rules.map((rule, i) => {
    const [left, right, condition] = rule.split(/ => ?| where /).map((part) => part.trim());
    const [before, after] = [left, right].map((graph) => graph.split("|")[0].match(/(?<=(^| )\()\w+/g) ?? []);
    const graphs = [left, right].map((graph) => `[ ${graph}${graph.includes("|") ? "" : " |"} ]`).join(" => ");
    const kept = before.filter((id) => after.includes(id));
    const parameters = "x, y, z, w: list; h, k: atom; i, j, m, n: int; s, t: string; c: char";
    return `r${i + 1}(${parameters}) ${graphs} interface = {${kept}} ${condition ? `where ${condition}` : ""}`;
  });
  return text.join("\n");
}

/** Takes the rules in the short notation, or the text of a program. */
function setUp(rules, options) {
  const program = readProgram(Array.isArray(rules) ? written(rules) : rules);
  const { vocabulary } = program;
  const search = new PairSearch(program, solver, options ?? {});
  return [search, [...program.rules.keys()], decider(solver, vocabulary.signature, meaningsOf(vocabulary))];
}

export function measure(rules, options) {
  return findMeasure(...setUp(rules, options));
}

/** The outcome for each critical pair. */
export function* joins(rules, options) {
  const [search, indices, conditions] = setUp(rules, options);
  const prover = new Prover(search, indices, conditions);
  for (const first of indices) {
    for (const second of indices.slice(first)) {
      for (const pair of search.smallestFirst(first, second))
        if (typeof pair === "object") yield prover.join(peakOf(pair));
    }
  }
}
