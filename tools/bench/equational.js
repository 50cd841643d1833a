// The workloads of matching, rewriting and variants.
import { seeded } from "../config/mutate.js";
import { numbered, times } from "./workloads.js";

const pick = (below, items) => items[below(items.length)];

const RING = [
  ...["X + 0 = X", "X + neg(X) = 0", "neg(0) = 0", "neg(neg(X)) = X", "neg(X + Y) = neg(X) + neg(Y)"],
  ...["X * 1 = X", "X * 0 = 0", "X * neg(Y) = neg(X * Y)", "X * (Y + Z) = X * Y + X * Z"],
  ...["der(X + Y) = der(X) + der(Y)", "der(neg(X)) = neg(der(X))", "der(X * Y) = der(X) * Y + X * der(Y)"],
  ...["der(a) = 1", ...[..."bcd01"].map((constant) => `der(${constant}) = 0`)],
];
const XOR = ["X + 0 = X", "X + X = 0", "X + X + Y = Y"];
const GROUP = [
  ...RING.slice(0, 4),
  ...["X + neg(X) + Y = Y", "neg(X) + neg(Y) = neg(X + Y)", "neg(X) + neg(Y) + Z = neg(X + Y) + Z"],
  ...["neg(X + Y) + Y = neg(X)", "neg(X + Y) + Y + Z = neg(X) + Z", "neg(neg(X) + Y) = X + neg(Y)"],
];
const LEFT_SIDES = ["X + neg(X) + Z", "X + X * Y + Z", "X * Y + X * W + Z", "X * Y + neg(X) + neg(Y) + Z"];

/** Polynomials and their derivatives. The rules are convergent, so each term has one normal form. */
function ring(below) {
  const term = (depth) => {
    if (depth === 0) return pick(below, "aabbccd01");
    const head = pick(below, [..."++++***", "neg", "neg", "der"]);
    return head.length === 1 ? `(${term(depth - 1)} ${head} ${term(depth - 1)})` : `${head}(${term(depth - 1)})`;
  };
  return { constants: [..."abcd01"], rules: RING, commands: times(120_000, () => `reduce ${term(4)}`) };
}

/** The left sides that simplifiers have, against sums of 10 to 40 operands. The first match is asked for. */
function acMatch(below) {
  const constants = numbered("k", 60);
  const operand = () => {
    const first = below(60);
    const [a, b] = [constants[first], constants[(first + 1 + below(59)) % 60]];
    return pick(below, [a, `neg(${a})`, `${a} * ${b}`]);
  };
  const command = () => `match [1] ${pick(below, LEFT_SIDES)} <=? ${times(10 + below(31), operand).join(" + ")}`;
  return { constants, rules: [], commands: times(45_000, command) };
}

const variants = (rules, terms, problems) => () => ({
  constants: [..."abcd01"],
  rules: rules.map((rule) => `${rule} [variant]`),
  commands: [
    ...terms.map((term) => `get irredundant variants ${term}`),
    ...problems.map((problem) => `filtered variant unify ${problem}`),
  ],
});

const WORKLOADS = {
  "ac-match": acMatch,
  ring,
  "variants-xor": variants(
    XOR,
    ["X + Y + Z", "neg(X + Y) + neg(Y + Z) + a"],
    ["X + Y =? Z + W", "neg(X + Y) * neg(Y + Z) =? neg(U) * neg(V)"],
  ),
  "variants-group": variants(GROUP, ["X + Y", "X + neg(Y)", "X + Y + a", "X + neg(Y) + a + b"], []),
};

/** The workload as a Maude file. */
export function equationalFile(name, seed) {
  const { constants, rules, commands } = WORKLOADS[name](seeded(seed));
  const declarations = [
    "sort S",
    `ops ${constants.join(" ")} : -> S`,
    "ops neg der : S -> S",
    "op _+_ : S S -> S [assoc comm prec 33]",
    "op _*_ : S S -> S [assoc comm prec 31]",
    "vars U V W X Y Z : S",
    ...rules.map((rule) => `eq ${rule}`),
  ];
  return [
    "set show timing off .",
    "fmod W is",
    ...declarations.map((each) => `  ${each} .`),
    "endfm",
    ...commands.map((each) => `${each} .`),
    "",
  ].join("\n");
}
