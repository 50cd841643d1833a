import { combine } from "@eunify/combinator";
import { variants } from "@eunify/theory-variant";
import { defaults, parse, show } from "../../../tools/config/answers.js";

export const theories = defaults();
export const engine = combine(theories);

const marked = (...equations) => equations.map((equation) => `eq ${equation} [variant];`).join(" ");

export const CIPHER = marked("dec(enc(M, K), K) = M");
export const XOR = `op + [assoc, comm]; ${marked("X + o = X", "X + X = o", "X + X + Y = Y")}`;
export const PLUS = marked("plus(z, N) = N", "plus(s(M), N) = s(plus(M, N))");
export const GROUP = `op + [assoc, comm]; ${marked(
  "X + o = X",
  "X + neg(X) = o",
  "neg(o) = o",
  "neg(neg(X)) = X",
  "X + neg(X) + Y = Y",
  "neg(X) + neg(Y) = neg(X + Y)",
  "neg(X + Y) + Y = neg(X)",
  "neg(neg(X) + Y) = X + neg(Y)",
  "neg(X) + neg(Y) + Z = neg(X + Y) + Z",
  "neg(X + Y) + Y + Z = neg(X) + Z",
)}`;

/** The variants of the first of some terms; the others have to stay normal. */
export function variantsOf(declarations, terms, options = {}) {
  const text = `${declarations} unify ${terms.map((term) => `${term} = ${term}`).join(", ")}`;
  const { problem, notation } = parse(text, theories);
  const [term, ...irreducible] = problem.equations.map(({ left }) => left);
  const stream = variants(engine, problem.signature, term, { irreducible, ...options });
  const print = (each) => `${notation.term(each.term, notation.names(each.variables))} for ${show(each, notation)}`;
  return { stream, print };
}
