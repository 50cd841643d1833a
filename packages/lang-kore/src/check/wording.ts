import { apply, Substitution, termsOf, variable, variablesOf, type Term } from "@eunify/core";
import type { Witness } from "@eunify/core/language";
import type { KoreDefinition } from "../read/definition.js";
import { decodeName } from "../text/escapes.js";
import type { Equation } from "./functions.js";
import type { Outcome } from "./pair.js";
import type { Conflict } from "./witness.js";

type Terms = Pick<Witness, "start" | "results">;
type ConflictText = Terms & { readonly readable: Terms };

const LONGEST_TEXT = 200;
const LARGEST_TERM = 100_000;

/** Its label, or else the start of its text. */
export function nameOf({ readable }: KoreDefinition, { label, name, written }: Equation): string {
  const { left, right, conditions = [] } = written;
  const parts = [left, right, ...conditions.flatMap(termsOf)];
  if (label !== undefined || parts.some(({ size }) => size > LARGEST_TERM)) return name;
  const names = readable.names(variablesOf(parts));
  const sides = tidied([left, right]).map((term) => readable.term(term, names));
  const requires = conditions.map((each) => readable.constraint(each, names)).join(" andBool ");
  return shortened(`${sides.join(" => ")}${requires && ` requires ${requires}`}`);
}

export function termsOfConflict(
  { notation, readable }: KoreDefinition,
  { start, sketch, results }: Conflict,
): ConflictText {
  const [first, second] = results;
  const kore = (term: Term): string => notation.term(term, notation.names([]), start.op.profiles[0].range);
  const plain = (term: Term): string => readable.term(term, readable.names([]));
  return {
    start: kore(start),
    results: [kore(first), kore(second)] as const,
    readable: {
      start: sketch.ground ? plain(start) : merged(plain(sketch)),
      results: [plain(first), plain(second)] as const,
    },
  };
}

export function whyOpen(
  { readable, vocabulary }: KoreDefinition,
  equations: readonly Equation[],
  { goal, stuckAt }: Extract<Outcome, { kind: "open" }>,
): string {
  if (goal === undefined) return "their overlaps were too many, or too hard, to go through";
  const terms = tidied([apply(equations[0].definition.left.op, goal.args), ...goal.results]);
  const names = readable.names(variablesOf(terms));
  const [start, first, second] = terms.map((term) =>
    term.size > LARGEST_TERM ? "a very large term" : shortened(readable.term(term, names)),
  );
  const stuck = stuckAt && vocabulary.instanceOf(stuckAt)?.sentence.name;
  const search = equations.some(({ symbolic }) => symbolic)
    ? "an equation marked symbolic cannot be run"
    : stuck === undefined
      ? "no call that was tried has two values"
      : `a trial run got stuck at ${decodeName(stuck, "Lbl")}`;
  return `${start} may be both ${first} and ${second}, which were not shown to be equal; ${search}`;
}

/** The terms with `...` for the cells that have no name, and without the `#1` or `#2` of a name that only one side has. */
function tidied(terms: readonly Term[]): readonly Term[] {
  const variables = variablesOf(terms);
  const stems = variables.map(({ value }) => String(value).replace(/'Hash'[12]$/, ""));
  const renamed = variables.map((each, i) => {
    if (each.sort.name.endsWith("Cell{}") && /^Var('Unds|DotVar|'Hash'Configuration)/.test(stems[i])) {
      return variable("...", each.sort);
    }
    return stems.indexOf(stems[i]) === stems.lastIndexOf(stems[i]) ? variable(stems[i], each.sort) : each;
  });
  return new Substitution(variables, renamed).applyAll(terms);
}

function merged(text: string): string {
  return text.replace(/\.\.\.(?: \.\.\.)+/g, "...");
}

function shortened(whole: string): string {
  const characters = Array.from(merged(whole));
  return characters.slice(0, LONGEST_TEXT).join("") + (characters.length > LONGEST_TEXT ? " …" : "");
}
