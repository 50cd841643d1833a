// Variant problems over unions of theories that have finitely many variants, in three kinds.
import type { Random } from "../random.js";
import { apply, subterms } from "../syntax.js";
import { sortless, type Case, type Command, type Head } from "./case.js";
import { Terms } from "./terms.js";

const KINDS = new Map([
  ["Msg", ["Msg", "Atom"]],
  ["Key", ["Key"]],
  ["Num", ["Num", "Pos"]],
]);

interface Theory {
  /** Each is `NAME : DOMAIN -> RANGE`, with any attributes. */
  readonly operators: readonly string[];
  readonly equations: readonly string[];
}

const BASE = ["a : -> Atom", "b : -> Atom", "m : -> Msg", "k : -> Key", "l : -> Key", "z : -> Num", "one : -> Pos"];
const FREE = ["h : Msg -> Msg", "key : Msg -> Key", "tag : Num Msg -> Msg", "mix : Msg Msg -> Msg [comm]"];

/** No two share an operator, so each union is convergent. X and Y are messages, K is a key, and M and N are numbers. */
const THEORIES: readonly Theory[] = [
  { operators: ["enc : Msg Key -> Msg", "dec : Msg Key -> Msg"], equations: ["dec(enc(X, K), K) = X"] },
  {
    operators: ["lock : Key Msg -> Msg", "open : Key Msg -> Msg"],
    equations: ["open(K, lock(K, X)) = X", "lock(K, open(K, X)) = X"],
  },
  {
    operators: ["pair : Msg Key -> Msg", "fst : Msg -> Msg", "snd : Msg -> Key"],
    equations: ["fst(pair(X, K)) = X", "snd(pair(X, K)) = K"],
  },
  { operators: ["inv : Key -> Key"], equations: ["inv(inv(K)) = K"] },
  { operators: ["norm : Msg -> Msg"], equations: ["norm(A:Atom) = A:Atom", "norm(norm(X)) = norm(X)"] },
  { operators: ["same : Msg Msg -> Num [comm]"], equations: ["same(X, X) = one", "same(a, b) = z"] },
  { operators: ["s : Num -> Pos [iter]", "pred : Num -> Num"], equations: ["pred(s(N)) = N", "pred(z) = z"] },
  {
    operators: ["nil : -> Msg", "sum : Msg Msg -> Msg [assoc comm]"],
    // Over the kind, so that the equations need no extension where a part of a sum has no sort.
    equations: [
      "sum(U:[Msg], nil) = U:[Msg]",
      "sum(U:[Msg], U:[Msg]) = nil",
      "sum(U:[Msg], U:[Msg], V:[Msg]) = V:[Msg]",
    ],
  },
  {
    operators: ["plus : Num Num -> Num [assoc comm id: z]", "minus : Num Num -> Num"],
    equations: ["minus(plus(M, N), N) = M", "minus(N, plus(M, N)) = z"],
  },
  {
    operators: ["bag : Key Key -> Key [assoc comm]", "has : Key Key -> Num"],
    equations: ["has(K, bag(K, L:Key)) = one", "has(K, K) = one"],
  },
];

const COMMANDS: readonly Command[] = [
  "get variants",
  "get irredundant variants",
  "variant unify",
  "variant unify",
  "filtered variant unify",
  "variant match",
];

export function varying(random: Random): Case {
  const theories = random.shuffle(THEORIES).slice(0, random.pick([1, 2, 2, 3]));
  const own = theories.flatMap(({ operators }) => operators);
  const operators = [...BASE, ...FREE.filter(() => random.percent(50)), ...own];
  const lines = [
    "sorts Msg Atom Key Num Pos . subsort Atom < Msg . subsort Pos < Num .",
    ...[...KINDS.keys()].map(sortless),
    "vars X Y : Msg . var K : Key . vars M N : Num .",
    ...operators.map((operator) => `op ${operator} .`),
    ...theories.map(({ equations }) => equations.map((equation) => `eq ${equation} [variant] .`).join(" ")),
  ];
  const heads = operators.map(headOf);
  const tops = own.map(headOf).filter(({ domain }) => domain.length > 0);
  const command = random.pick(COMMANDS);
  for (;;) {
    const source = new Terms(random, { heads: [...heads, ...tops], kinds: KINDS, exponents: [1n, 1n, 2n, 3n] });
    const head = random.pick(tops);
    const terms = [source.under(head, random.pick([1, 2, 2, 3]), 75, "PQR")];
    const other = random.pick([...heads, ...tops].filter(({ range }) => range === head.range));
    if (command.endsWith("unify")) terms.push(source.under(other, 2, 60, "PQR"));
    if (command.endsWith("match")) terms.push(source.under(other, 2, 20, "ST"));
    const symbols = terms.flatMap(subterms);
    const open = symbols.filter(({ kind }) => kind === "variable").length;
    const heavy = symbols.some((each) => each.kind === "apply" && /^(?:sum|minus|has)$/.test(each.op));
    if (open >= 1 && open <= (heavy ? 3 : 5) && symbols.length <= (heavy ? 7 : 12))
      return { lines, heads, command, terms };
  }
}

function headOf(declaration: string): Head {
  const [name, domain, range, attributes = ""] = declaration.split(/ :| -> | \[/);
  const kindOf = (sort: string): string => [...KINDS].find(([, sorts]) => sorts.includes(sort))?.[0] ?? sort;
  const [assoc, comm, iter] = ["assoc", "comm", "iter"].map((word) => attributes.includes(word));
  const unit = attributes.includes("id:") ? apply("z") : undefined;
  return { name, domain: domain.match(/\w+/g)?.map(kindOf) ?? [], range: kindOf(range), assoc, comm, iter, unit };
}
