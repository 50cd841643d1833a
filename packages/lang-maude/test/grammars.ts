import { apply, variable } from "@eunify/core";
import { problems } from "./session.js";

type Below = (bound: number) => number;

/** Names of which no two share a token. */
export const DISTINCT = ["_+_", "_*_", "_^_", "_;_", "__", "~_", "s_", "_!", "<_|_>", "_?_:_", "let_in_", "_[_]"];
/** Names that compete for tokens, as those of real modules do. */
export const SHARING = [...DISTINCT, "_-_", "-_", "_,_", "{_}", "[_]", "<_;_>", "if_then_", "if_then_else_", "{_,_}"];

/** A module of two kinds with some of `names`, at random precedences and gathering patterns. */
export function randomModule(below: Below, names: readonly string[]): string {
  const pick = <T>(choices: readonly T[]): T => choices[below(choices.length)];
  const sort = () => pick(["S", "S", "S", "S", "S", "Low", "T"]);
  const operators = names
    .filter(() => below(names.length) < 6)
    .map((name) => {
      const holes = name.match(/_/g)!;
      const assoc = holes.length === 2 && below(3) === 0;
      const attributes = [
        assoc ? "assoc" : "memo",
        below(3) > 0 ? `prec ${pick([0, 15, 20, 30, 41, 41, 50, 100])}` : "",
        below(3) === 0 ? `gather (${holes.map(() => pick(["e", "E", "e", "E", "&"])).join(" ")})` : "",
      ];
      const profile = assoc ? "S S -> S" : `${holes.map(sort).join(" ")} -> ${sort()}`;
      return `op ${name} : ${profile} [${attributes.join(" ")}] .`;
    });
  return `fmod M is sorts Low S T . subsort Low < S .
    ops a b nil : -> S . ops t nil : -> T . op f : S T -> S . op g : S -> T . op h : S S -> S [assoc] .
    ${operators.join("\n    ")}
    var X : S . var Y : T . var K : [S] .\nendfm\n`;
}

/** Random flat terms of the first kind of such a module, with its notation and signature. */
export function randomTerms(below: Below, module: string, count: number) {
  const [{ problem, notation }] = problems(`${module}unify X =? X .`);
  const { operators, sorts } = problem.signature;
  const kindOf = (sort) => (sort.name.includes("T") ? "T" : "S");
  const grow = (kind, depth) => {
    if (below(8) === 0) return variable(kind === "S" ? "X" : "Y", sorts.get(kind));
    const fitting = operators.filter((op) => kindOf(op.profiles[0].range) === kind && (depth > 0 || op.arity === 0));
    const op = fitting[below(fitting.length)];
    const args = op.profiles[0].domain.map((sort) => grow(kindOf(sort), depth - 1));
    return apply(op, op.attributes.assoc ? args.flatMap((arg) => (arg.op === op ? arg.args : [arg])) : args);
  };
  return {
    notation,
    signature: problem.signature,
    terms: Array.from({ length: count }, () => grow("S", 1 + below(4))),
  };
}

/** The term with each associative operator flattened. */
export function flat(term) {
  if (term.args.length === 0) return term;
  const args = term.args.map(flat);
  return apply(
    term.op,
    term.op.attributes.assoc ? args.flatMap((arg) => (arg.op === term.op ? arg.args : [arg])) : args,
  );
}

/** The text with some pairs of parentheses taken out, which may leave it with any number of parses. */
export function loosen(below: Below, text: string): string {
  const dropped: boolean[] = [];
  return text.replace(/\w?\(|\)/g, (match) => {
    if (match !== ")") dropped.push(match === "(" && below(2) === 0);
    return (match === ")" ? dropped.pop() : dropped.at(-1)) ? " " : match;
  });
}
