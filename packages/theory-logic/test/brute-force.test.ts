import { combine } from "@eunify/combinator";
import { apply, Signature, termsOf, variable } from "@eunify/core";
import { expect, test } from "vitest";
import { defaults } from "../../../tools/config/answers.js";
import { seeded } from "../../../tools/config/mutate.js";
import {
  below,
  CONSTANTS,
  hasSort,
  matches,
  product,
  show,
  solves,
  SORTS,
  SUBSORTS,
  tree,
  valuesOf,
  variablesIn,
} from "./naive.js";

const RUNS = Number(process.env.CONFORMANCE_RUNS ?? 100);
const SEED = Number(process.env.CONFORMANCE_SEED ?? 1);
const solver = combine(defaults());

/** Random overloads of `w` and `p`, and well-sorted equations that name each injection and overload, as KORE does. */
function generate(random, { patterns, sets, calls }) {
  const pick = (list) => list[random(list.length)];
  const family = (arity) => [
    Array(arity + 1).fill("Top"),
    ...Array.from({ length: random(4) }, () => Array.from({ length: arity + 1 }, () => pick(SORTS))),
  ];
  const profiles = { w: family(1), p: family(2), box: [["Set", "Low"]], forget: [["Top", "Low"]] };
  for (const [name, sort] of Object.entries(CONSTANTS)) profiles[name] = [[sort]];
  const variables = ["X", "Y", "Z"].map((name) => ({ ...tree(name), sort: pick([...SORTS, "Top", "Top"]) }));
  const suffix = random(2) ? () => "" : (sort) => `_${sort}`;

  function term(sort, depth, inSet) {
    const next = (wanted) => term(wanted, depth - 1, inSet);
    const connective = (name) => () => tree(name + suffix(sort), next(sort), next(sort));
    const element = () => tree("entry", term("Top", depth - 1, true));
    if (sort === "Set")
      return depth > 0 && random(3) === 0 ? connective(pick(["and", "or"]))() : tree("union", element(), element());
    const choices = [];
    const offer = (range, make) => {
      if (below(range, sort)) choices.push(range === sort ? make : () => tree(`inj_${range}_${sort}`, make()));
    };
    for (const each of variables) for (let i = 0; i < 2; i++) offer(each.sort, () => each);
    const constant = pick(Object.keys(CONSTANTS).filter((name) => below(CONSTANTS[name], sort)));
    offer(CONSTANTS[constant], () => tree(constant));
    if (depth <= 0) return pick(choices)();
    const lower = pick(SORTS);
    offer(lower, () => next(lower));
    for (const name of ["w", "p"])
      for (const profile of profiles[name])
        offer(profile.at(-1), () => tree([name, ...profile].join("_"), ...profile.slice(0, -1).map(next)));
    if (sets && !inSet) for (let i = 0; i < 6; i++) offer("Low", () => tree("box", term("Set", depth - 1, true)));
    if (calls) for (let i = 0; i < 4; i++) offer("Low", () => tree("forget", next("Top")));
    if (patterns) {
      choices.push(...["and", "and", "or", "or", "or"].map(connective));
      choices.push(() => tree((sort === "Top" && !inSet && !calls && random(2) ? "top" : "bottom") + suffix(sort)));
    }
    return pick(choices)();
  }
  const equation = (sort) => [term(sort, 1 + random(3), false), term(sort, random(3), false)];
  return {
    profiles,
    equations: Array.from({ length: 1 + Number(random(3) === 0) }, () => equation(pick([...SORTS, "Top", "Top"]))),
  };
}

/** The solver's answers, as trees. */
function solve({ profiles, equations }, minimal) {
  const signature = new Signature({ sorts: ["Set"], subsorts: SUBSORTS });
  const profileOf = (names) => {
    const sorts = names.map((name) => signature.sorts.get(name));
    return { domain: sorts.slice(0, -1), range: sorts.at(-1) };
  };
  const ops = {};
  const declare = (name, declarations, attributes) =>
    (ops[name] = signature.declare(name, { profiles: declarations.map(profileOf), ...attributes }));
  for (const name in profiles) declare(name, profiles[name], { function: name === "forget" });
  signature.define({ left: apply(ops.forget, [variable("V", signature.sorts.get("Top"))]), right: apply(ops.l) });
  const empty = apply(declare("empty", [["Set"]]));
  const entry = declare("entry", [["Top", "Set"]]);
  declare("union", [["Set", "Set", "Set"]], { assoc: true, comm: true, unit: () => empty, entry });
  function operator(name, arity) {
    const [family, ...sorts] = name.split("_");
    if (family === "inj") return declare(name, [sorts], { injection: true });
    if (family in profiles) return declare(name, [sorts], { overloadOf: ops[family] });
    return declare(
      name,
      sorts.map((sort) => Array(arity + 1).fill(sort)),
      { arity, builtin: `PATTERN.${family}` },
    );
  }
  const toTerm = ({ name, args, sort }) =>
    sort
      ? variable(name, signature.sorts.get(sort))
      : apply(ops[name] ?? operator(name, args.length), args.map(toTerm));
  const toTree = ({ op, args, value, hash, sort }) =>
    op.kind === "variable" ? { ...tree(value ?? `_${hash}`), sort: sort.name } : tree(op.name, ...args.map(toTree));

  const variables = variablesIn(equations.flat()).map(toTerm);
  const pairs = equations.map(([left, right]) => ({ left: toTerm(left), right: toTerm(right) }));
  const solutions = solver.solve({ signature, equations: pairs, variables }, { minimal });
  const unifiers = Array.from(solutions, ({ values, constraints }) => ({
    values: values.map(toTree),
    constraints: constraints.map((each) => tree(each.kind, ...termsOf(each).map(toTree))),
  }));
  return { unifiers, status: solutions.status };
}

/** Whether each term has a least sort. Otherwise the solver may end `incomplete`. */
function isRegular(declarations) {
  return product(declarations[0].slice(1).map(() => SORTS)).every((args) => {
    const ranges = declarations
      .filter((each) => args.every((arg, i) => below(arg, each[i])))
      .map((each) => each.at(-1));
    return ranges.some((least) => ranges.every((range) => below(least, range)));
  });
}

const ATOMS = Object.keys(CONSTANTS).map((name) => tree(name));
const SMALL = [...ATOMS, ...ATOMS.map((atom) => tree("w", atom))];
const PAIRS = product([ATOMS, ATOMS]).map((args) => tree("p", ...args));
const BOX = tree("box", tree("set", tree("a"), tree("l")));

function* faults(problem, { unifiers, status }, random) {
  const { profiles, equations } = problem;
  const variables = variablesIn(equations.flat());
  const universe = [...SMALL, BOX, ...[0, 1, 2].map(() => PAIRS[random(PAIRS.length)])];
  const valuesFor = ({ sort }) => universe.filter((value) => hasSort(value, sort, profiles));
  const valuation = (names, row) => Object.fromEntries(names.map(({ name }, i) => [name, row[i]]));
  const holds = (constraints, given) =>
    constraints.every(({ args: [left, right = left] }) =>
      // `call = _1::S`, with a variable that is nowhere else, says that the call's value has that sort.
      right.sort && !(right.name in given)
        ? valuesOf(left, given).some((value) => hasSort(value, right.sort, profiles))
        : solves([[left, right]], given),
    );

  for (const { values, constraints } of unifiers) {
    const free = variablesIn(values);
    const said = constraints.map(show);
    const isStray = (each, i) =>
      !/^defined.union|^equal.*forget/.test(said[i]) || variablesIn([each]).length === 0 || said.indexOf(said[i]) < i;
    if (
      constraints.some(isStray) ||
      variablesIn([...values, ...constraints.map(({ args }) => args[0])]).length > free.length
    )
      return yield `stray constraints: ${said}`;
    if (/\b(and|or|top|bottom|inj)|[wp]_/.test([...values.map(show), ...said].join()))
      yield "an answer is no normal form";
    const choices = free.map(valuesFor);
    for (let i = 0; i < 20; i++) {
      const given = valuation(
        free,
        choices.map((list) => list[random(list.length)]),
      );
      if (!holds(constraints, given)) continue;
      const row = values.map((value) => valuesOf(value, given)[0]);
      const fits = row.every((value, j) => value !== undefined && hasSort(value, variables[j].sort, profiles));
      if (!fits || !solves(equations, valuation(variables, row)))
        yield `no solution: ${row.map((each) => each && show(each))}`;
    }
  }
  if (status !== "complete") {
    if (isRegular(profiles.w) && isRegular(profiles.p)) yield `needlessly ${status}`;
    return;
  }
  for (const row of product(variables.map(valuesFor))) {
    if (!solves(equations, valuation(variables, row))) continue;
    const covers = ({ values, constraints }) =>
      matches(values, row, profiles).some((given) => holds(constraints, given));
    if (!unifiers.some(covers)) yield `lost: ${row.map(show)}`;
  }
}

test.each([
  ["injections and overloads", {}],
  ["patterns over them", { patterns: true }],
  ["patterns over sets, which may be undefined", { patterns: true, sets: true }],
  ["patterns under a function that drops its argument", { patterns: true, calls: true }],
  ["patterns over sets under that function", { patterns: true, sets: true, calls: true }],
])("%s: the instances of the unifiers are the ground solutions", { timeout: 3_600_000 }, (_, features) => {
  let solvable = 0;
  for (let seed = SEED; seed < SEED + RUNS; seed++) {
    const random = seeded(seed);
    const problem = generate(random, features);
    const answer = solve(problem, seed % 3 === 0);
    const [fault] = faults(problem, answer, random);
    if (fault !== undefined) {
      const equations = problem.equations.map((sides) => sides.map(show).join(" = "));
      const unifiers = answer.unifiers.map(({ values, constraints }) =>
        [...values, ...constraints].map(show).join(", "),
      );
      const { w, p } = problem.profiles;
      expect.fail([`seed ${seed}: ${fault}`, JSON.stringify({ w, p }), ...equations, "gave", ...unifiers].join("\n"));
    }
    if (answer.unifiers.length > 0) solvable++;
  }
  expect(solvable).toBeGreaterThanOrEqual(Math.floor(RUNS / 5));
});
