// The seven workloads: Maude declarations and equations, which both programs read.
import { seeded } from "../config/mutate.js";
import { RACE } from "./race.js";

export const times = (length, make) => Array.from({ length }, (_, i) => make(i));
export const numbered = (prefix, length) => times(length, (i) => `${prefix}${i + 1}`);
const listed = (prefixes, length) => [...prefixes].flatMap((prefix) => numbered(prefix, length)).join(" ");
const pick = (below, items) => items[below(items.length)];

export function maudeFile({ declarations, equations }, command = "unify") {
  return [
    "set show timing off .",
    "fmod W is",
    ...declarations.map((declaration) => `  ${declaration} .`),
    "endfm",
    ...equations.map(({ left, right }) => `${command} ${left} =? ${right} .`),
    "",
  ].join("\n");
}

function race(equations) {
  return {
    declarations: ["sort S", "ops a b c d e : -> S", "op _+_ : S S -> S [assoc comm]", "vars T U V W X Y Z : S"],
    equations,
  };
}

/**
 * Six entries with unknown keys against seven known ones, with a rest on both sides. The minimal set has one unifier for
 * each partial pairing. Maude lists each again with an empty common rest.
 */
function maps(below) {
  const unknown = times(6, (i) => `e(K${i + 1}, V${i + 1})`);
  const known = [];
  for (let i = 1; i <= 7; i++) known.splice(below(i), 0, `e(a${i}, b${i})`);
  return {
    declarations: [
      "sorts K E M",
      "subsort E < M",
      "op e : K K -> E",
      "op z : -> M",
      "op _;_ : M M -> M [assoc comm id: z]",
      "vars M N : M",
      `vars ${listed("KV", 6)} : K`,
      `ops ${listed("ab", 7)} : -> K`,
    ],
    equations: [{ left: [...unknown, "M"].join(" ; "), right: [...known, "N"].join(" ; "), count: 37_633 }],
  };
}

/** Eight variables against eight, under associativity. */
function words() {
  return {
    declarations: ["sort S", "op _;_ : S S -> S [assoc]", `vars ${listed("XY", 8)} : S`],
    equations: [{ left: numbered("X", 8).join(" ; "), right: numbered("Y", 8).join(" ; ") }],
  };
}

/** GP 2 labels: one to five atoms and one list variable on each side. */
function labels(below) {
  const label = (side) => {
    const atoms = [...[..."ABNS"].map((letter) => letter + side), "one", "two", "hi"];
    const items = times(1 + below(5), () => pick(below, atoms));
    items.splice(below(items.length + 1), 0, `X${side}`);
    return items.join(" ; ");
  };
  return {
    declarations: [
      "sorts Int Str Atom List",
      "subsorts Int Str < Atom < List",
      "ops one two : -> Int",
      "op hi : -> Str",
      "op empty : -> List",
      "op _;_ : List List -> List [assoc id: empty]",
      `vars ${listed("AB", 2)} : Atom`,
      "vars N1 N2 : Int",
      "vars S1 S2 : Str",
      "vars X1 X2 : List",
    ],
    equations: times(60_000, () => ({ left: label(1), right: label(2) })),
  };
}

/** Shallow terms of one AC operator and two free ones, over six variables that both sides share. */
function smallMixed(below) {
  const leaves = [...numbered("X", 6), ...numbered("X", 6), "a", "b"];
  const term = (depth) => {
    if (depth === 0 || below(4) === 0) return pick(below, leaves);
    const head = pick(below, "gggghhhfff");
    return `${head}(${times(head === "g" ? 1 : 2, () => term(depth - 1)).join(", ")})`;
  };
  const side = () => `f(${term(2)}, ${term(1)})`;
  return {
    declarations: [
      "sort S",
      "ops a b : -> S",
      "op g : S -> S",
      "op h : S S -> S",
      "op f : S S -> S [assoc comm]",
      `vars ${listed("X", 6)} : S`,
    ],
    equations: times(30_000, () => ({ left: side(), right: side() })),
  };
}

/** Two copies of a full binary tree, in each of which one subtree in 25 has become a new variable. */
function freeTrees(below) {
  const tree = (depth) => ({
    head: pick(below, depth === 0 ? "ab" : "fh"),
    args: times(depth === 0 ? 0 : 2, () => tree(depth - 1)),
  });
  const withHoles = ({ head, args }, unused) => {
    if (unused.length > 0 && below(25) === 0) return unused.pop();
    return args.length === 0 ? head : `${head}(${args.map((arg) => withHoles(arg, unused)).join(", ")})`;
  };
  return {
    declarations: ["sort S", "ops a b : -> S", "ops f h : S S -> S", `vars ${listed("XY", 30)} : S`],
    equations: times(6000, () => {
      const whole = tree(7);
      return { left: withHoles(whole, numbered("X", 30)), right: withHoles(whole, numbered("Y", 30)) };
    }),
  };
}

// `redundant`: either program may list unifiers that are instances of others, so the counts need not agree.
const GENERATORS = {
  "ac-race": () => race(RACE.filter(({ count }) => count < 1e6)),
  "ac-million": () => race(RACE.filter(({ count }) => count >= 1e6)),
  "acu-maps": maps,
  "a-words": words,
  "au-labels": (below) => ({ ...labels(below), redundant: true }),
  "small-mixed": (below) => ({ ...smallMixed(below), redundant: true }),
  "free-trees": freeTrees,
};

export const WORKLOADS = Object.keys(GENERATORS);

/** The same for the same seed. An equation has a `count` where the size of its minimal set is known. */
export const workload = (name, seed) => GENERATORS[name](seeded(seed));
