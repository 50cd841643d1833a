import { read } from "@eunify/lang-eun";
import { checkTheory } from "@eunify/testkit";
import { expect, vi } from "vitest";

const runs = Number(process.env.CONFORMANCE_RUNS ?? 150);
const seed = Number(process.env.CONFORMANCE_SEED ?? 1);
if (runs > 150) vi.setConfig({ testTimeout: runs * 1000 });

const subterms = (term) => [term, ...term.args.flatMap(subterms)];

function splitAtCommas(text) {
  const parts = [""];
  let depth = 0;
  for (const character of text) {
    depth += Number("([{".includes(character)) - Number(")]}".includes(character));
    if (character === "," && depth === 0) parts.push("");
    else parts[parts.length - 1] += character;
  }
  return parts;
}

/** The signature and the literals of some declarations. Their last line is a list of terms that use each operator. */
export function vocabulary(text, theories = []) {
  const [, declarations, terms] = /^(.*[;\n])?([^;\n]*)$/s.exec(text.trim());
  const equations = splitAtCommas(terms).map((term) => `${term} = ${term}`);
  const entries = [...read(`${declarations ?? ""} unify ${equations.join(", ")}`, { theories })];
  for (const entry of entries) if (entry.kind === "error") throw entry.error;
  const { problem } = entries.find((entry) => entry.kind === "problem");
  const { signature } = problem;
  const literals = problem.equations.flatMap(({ left }) => subterms(left)).filter(({ op }) => op.kind === "literal");
  return { signature, literals };
}

/** Checks theories over a vocabulary. `more` gives further options for its signature. */
export function conform(theory, text, more = () => ({})) {
  const known = vocabulary(text, [theory].flat());
  return conformSignature(theory, { ...known, ...more(known.signature) });
}

/** CONFORMANCE_RUNS and CONFORMANCE_SEED give a longer or another run, and the first also prints what was checked. */
export function conformSignature(theory, options) {
  const report = checkTheory(theory, { runs, seed, exact: true, timeout: 20_000, ...options });
  if (process.env.CONFORMANCE_RUNS) console.log(JSON.stringify(report));
  expect(report.solutions).toBeGreaterThan(report.problems);
  expect(report.instances).toBeGreaterThan(report.problems);
  expect(report.undecided).toBeLessThan(report.solutions / 10);
  return report;
}
