import { check } from "@eunify/lang-kore";
import { solver } from "../kore.js";
import { prelude } from "../prelude.js";

const FUNCTION = "function{}()";
const SHARED = ["z:Nat", "s:Nat,Nat", "yes:Answer", "no:Answer"];
const SORTS = "sort SortNat{} []\nsort SortAnswer{} []";

/** A definition of `axioms`. Each of `symbols` is `name:Sort,…,Sort`, and a function unless it has attributes. */
export function definitionOf(symbols, axioms, sentences = "") {
  const declared = symbols.map((each) => (each.includes(" ") ? each : `${each} ${FUNCTION}`));
  return prelude([...SHARED, ...declared], `${SORTS}\n${sentences}`).define(...axioms);
}

/** The verdicts, by the names of their functions. */
export function verdictsOf(definition, options) {
  return Object.fromEntries([...check(definition, solver, options)].map((each) => [each.subject, each]));
}

/** Each witness of a verdict, as `start is one or other`; or the verdict, if it has none. */
export function summaryOf({ verdict, witnesses }) {
  const written = witnesses.map(({ readable }) => `${readable.start} is ${readable.results.join(" or ")}`);
  return written.join("; ") || verdict;
}
