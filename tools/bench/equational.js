// The workloads of matching and rewriting. Their terms read the same in Maude's syntax and in the native notation.
import { seeded } from "../config/mutate.js";
import { numbered, times } from "./workloads.js";

const pick = (below, items) => items[below(items.length)];

const RING = [
  ...["X + 0 = X", "X + neg(X) = 0", "neg(0) = 0", "neg(neg(X)) = X", "neg(X + Y) = neg(X) + neg(Y)"],
  ...["X * 1 = X", "X * 0 = 0", "X * neg(Y) = neg(X * Y)", "X * (Y + Z) = X * Y + X * Z"],
  ...["der(X + Y) = der(X) + der(Y)", "der(neg(X)) = neg(der(X))", "der(X * Y) = der(X) * Y + X * der(Y)"],
  ...["der(a) = 1", ...[..."bcd01"].map((constant) => `der(${constant}) = 0`)],
];
const LEFT_SIDES = ["X + neg(X) + Z", "X + X * Y + Z", "X * Y + X * W + Z", "X * Y + neg(X) + neg(Y) + Z"];

/** Polynomials and their derivatives. The rules are convergent, so each term has one normal form. */
function ring(below) {
  const term = (depth) => {
    if (depth === 0) return pick(below, "aabbccd01");
    const head = pick(below, [..."++++***", "neg", "neg", "der"]);
    return head.length === 1 ? `(${term(depth - 1)} ${head} ${term(depth - 1)})` : `${head}(${term(depth - 1)})`;
  };
  return { constants: [..."abcd01"], rules: RING, problems: times(120_000, () => [term(4)]) };
}

/** The left sides that simplifiers have, against sums of 10 to 40 operands. The first match is asked for. */
function acMatch(below) {
  const constants = numbered("k", 60);
  const operand = () => {
    const first = below(60);
    const [a, b] = [constants[first], constants[(first + 1 + below(59)) % 60]];
    return pick(below, [a, `neg(${a})`, `${a} * ${b}`]);
  };
  const problem = () => [pick(below, LEFT_SIDES), times(10 + below(31), operand).join(" + ")];
  return { constants, rules: [], problems: times(45_000, problem) };
}

/** A problem is a term to reduce, or a pattern and a subject. */
export const equational = (name, seed) => ({ ring, "ac-match": acMatch })[name](seeded(seed));

export function equationalFile({ constants, rules, problems }) {
  const declarations = [
    "sort S",
    `ops ${constants.join(" ")} : -> S`,
    "ops neg der : S -> S",
    "op _+_ : S S -> S [assoc comm prec 33]",
    "op _*_ : S S -> S [assoc comm prec 31]",
    "vars W X Y Z : S",
    ...rules.map((rule) => `eq ${rule}`),
  ];
  const commands = problems.map(([first, subject]) =>
    subject ? `match [1] ${first} <=? ${subject} .` : `reduce ${first} .`,
  );
  return [
    "set show timing off .",
    "fmod W is",
    ...declarations.map((each) => `  ${each} .`),
    "endfm",
    ...commands,
    "",
  ].join("\n");
}
