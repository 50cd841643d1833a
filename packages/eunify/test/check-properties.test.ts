import { algebra, check } from "eunify";
import fc from "fast-check";
import { expect, test } from "vitest";
import { build, DECLARATIONS, Rewriting, show, size } from "./naive-rewriting.js";

const RUNS = Number(process.env["CHECK_RUNS"] ?? 120);
const SEED = Number(process.env["CHECK_SEED"] ?? 1);
const ARITIES = { a: 0, b: 0, e: 0, f: 1, g: 1, m: 2, "+": 2, "|": 2, "^": 2, "&": 2 };

function generate(random) {
  const pick = (items) => items[random.nextInt(0, items.length - 1)];
  const chance = (n) => random.nextInt(1, n) === 1;
  const binary = pick(["m", "m", "+", "+", "|", "^", "&"]);
  const heads = ["a", "b", "f", "g", binary, binary];
  const term = (depth, leaves) => {
    if (depth === 0 || chance(4)) return pick(leaves);
    const head = pick(heads);
    return build(
      head,
      Array.from({ length: ARITIES[head] }, () => term(depth - 1, leaves)),
    );
  };
  const variablesOf = (of) => (typeof of === "string" ? [of] : of.slice(1).flatMap(variablesOf));
  const rules = [];
  for (const count = random.nextInt(1, 4); rules.length < count;) {
    const left = term(2, ["X", "X", "Y", ["a"], ["k"]]);
    if (typeof left === "string" || left[0] === "k") continue;
    const variables = variablesOf(left);
    const right = term(pick([0, 1, 1, 2]), [...variables, ...variables, ["b"], ["k"]]);
    const condition = variables.length > 0 && chance(4) ? [pick(variables), pick(["=", "!="]), ["k"]] : undefined;
    const owise = /[fgm]/.test(left[0]) && rules.some((rule) => rule.left[0] === left[0] && !rule.owise) && chance(3);
    rules.push({ left, right, condition, owise });
  }
  const grounds = [["a"], ["b"], ["k"], ...(binary === "|" ? [["e"]] : [])];
  const instance = (of, values) =>
    typeof of === "string"
      ? (values[of] ??= filling())
      : build(
          of[0],
          of.slice(1).map((arg) => instance(arg, values)),
        );
  const filling = () =>
    chance(4) ? instance(pick(rules).left, { X: pick(grounds), Y: pick(grounds) }) : term(1, grounds);
  const starts = Array.from({ length: 30 }, (_, i) => {
    const redex = () => instance(pick(rules).left, {});
    return i % 3 === 0 ? term(3, grounds) : i % 3 === 1 ? redex() : build(binary, [redex(), filling()]);
  });
  return { rules, starts: starts.filter((start) => size(start) <= 7) };
}

function write(rules) {
  const lines = rules.map(({ left, right, condition, owise }) => {
    const guard = condition ? ` if ${condition[0]} ${condition[1]} ${show(condition[2])}` : "";
    return `rule: ${show(left)} = ${show(right)}${guard}${owise ? " [owise]" : ""}`;
  });
  return [DECLARATIONS, ...lines].join("\n");
}

test(
  "exhaustive rewriting of small terms contradicts no verdict",
  () => {
    const { parse } = algebra(DECLARATIONS);
    const naive = ({ op, args }) => build(op.name, args.map(naive));
    const counts = { confluent: 0, "locally-confluent": 0, "not-confluent": 0, unknown: 0, confirmed: 0 };
    const systems = new fc.Arbitrary();
    systems.generate = (random) => new fc.Value(generate(random), undefined);
    for (const { rules, starts } of fc.sample(systems, { numRuns: RUNS, seed: SEED })) {
      const text = write(rules);
      const [{ verdict, witnesses, reason }] = check(text, { smt: false });
      const rewriting = new Rewriting(rules);
      counts[verdict]++;
      let isConfirmed = witnesses.length > 0;
      for (const { start, results } of witnesses) {
        const ends = results.map((each) => naive(parse(each)));
        const { normalForms, isWhole } = rewriting.explore(naive(parse(start)));
        expect(show(ends[0]), text).not.toBe(show(ends[1]));
        const isReached = ends.every((end) => normalForms.includes(show(end)));
        if (isWhole && !rewriting.isDoubtful)
          expect(isReached, `${text}\n${start} gives ${results.join(" and ")}`).toBe(true);
        isConfirmed &&= isReached;
      }
      counts.confirmed += Number(isConfirmed);
      for (const start of ["confluent", "locally-confluent"].includes(verdict) ? starts : []) {
        const where = `${text}\n${verdict} (${reason}), from ${show(start)}`;
        const { normalForms, returns } = rewriting.explore(start);
        const sides = [...rewriting.reducts(start).values()]
          .map((each) => rewriting.explore(each))
          .filter(({ isWhole }) => isWhole);
        if (rewriting.isDoubtful) break;
        if (verdict === "confluent") expect(normalForms.length, where).toBeLessThan(2);
        if (reason.includes("the rules terminate")) expect(returns, where).toBe(false);
        const meet = (one, other) => [...one.seen.keys()].some((key) => other.seen.has(key));
        expect(
          sides.every((one) => sides.every((other) => meet(one, other))),
          where,
        ).toBe(true);
      }
    }
    if (process.env["CHECK_RUNS"]) console.log(counts);
    expect(counts.confluent).toBeGreaterThan(RUNS / 5);
    expect(counts.confirmed).toBeGreaterThan(0.85 * counts["not-confluent"]);
    expect(counts["not-confluent"]).toBeGreaterThan(RUNS / 8);
    expect(counts.unknown).toBeLessThan(RUNS / 4);
  },
  1000 * RUNS,
);
