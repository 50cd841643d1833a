import { afterAll, describe, expect, test } from "vitest";
import { Algebra } from "../src/algebra.js";
import { solve } from "../src/eunify.js";
import { generate } from "../src/generate.js";
import { matches } from "../src/match.js";
import { hasMaude, Maude } from "../src/maude.js";
import { printProblem, printSubstitution } from "../src/notation.js";
import { Oracle } from "../src/oracle.js";
import { prove } from "../src/proof.js";
import { survey } from "../src/survey.js";
import { mapVariables, variable } from "../src/syntax.js";
import { problem, reply } from "./problems.js";

const absent = !hasMaude();
if (absent) console.warn("The comparison with Maude is skipped: maude is not on the PATH (apt-get install maude).");

const AC = { assoc: true, comm: true };

describe.skipIf(absent)("beside Maude", () => {
  const maude = new Maude(5000);
  afterAll(() => maude.close());

  async function run(oracle, count, show) {
    const files = [];
    const result = await survey(oracle, { seed: 1, count, show, print: (file) => files.push(file) });
    return { ...result, files };
  }

  test("generated problems get the same unifiers", async () => {
    const { failures, tally, files } = await run(new Oracle(maude), 1500, 1);
    expect(failures, files.join("\n")).toEqual([]);
    expect(tally.get("equal sets")).toBeGreaterThan(1450);
    expect(tally.get("equal sets, of several unifiers")).toBeGreaterThan(300);
  });

  test("a solver that drops a unifier fails the run, with a small file that names its seed", async () => {
    const faulty = (posed, timeout) => {
      const answer = solve(posed, timeout);
      return answer.status === "complete" ? { ...answer, unifiers: answer.unifiers.slice(0, 1) } : answer;
    };
    const { failures, files } = await run(new Oracle(maude, faulty), 20, 1);
    expect(files[0]).toMatch(`*** seed ${failures[0]}: eunify lost a solution\n`);
    expect(files[0].match(/^ {2}op /gm).length).toBeLessThanOrEqual(3);
    expect(printProblem(generate(failures[0])).match(/^ {2}op /gm).length).toBeGreaterThanOrEqual(6);
  });

  test("the oracle's matcher agrees with Maude's", async () => {
    const verdicts = { true: 0, false: 0 };
    for (let seed = 1; seed <= 1000; seed++) {
      const { module, equations } = generate(seed);
      const algebra = new Algebra(module);
      const patterns = equations.map(([left]) => left);
      const subjects = equations.map(([, right]) => mapVariables(right, (v) => variable(`${v.name}'`, v.sort)));
      const [left, right] = [patterns, subjects].map((terms) => terms.map((term) => algebra.evaluate(term)));
      const found = matches(algebra, left, right);
      expect(found, `seed ${seed}`).toBe(await maude.matches(module, patterns, subjects));
      verdicts[found]++;
    }
    expect(Math.min(verdicts.true, verdicts.false)).toBeGreaterThan(100);
  });

  test("a problem that is too large for Maude loses only itself", async () => {
    const hasty = new Maude(1500);
    const huge = problem({ sum: AC }, "sum(X, X, X, X) =? sum(A, B, C, D)");
    expect(await hasty.unify(huge)).toEqual({ status: "exhausted" });
    expect((await hasty.unify(problem({ sum: AC }, "sum(X, Y) =? sum(p, q)"))).unifiers).toHaveLength(2);
    hasty.close();
  });

  test.each([
    {
      operators: { word: { assoc: true, unit: "e" } },
      system: "word(X, q) =? q /\\ q =? word(X, Y)",
      lost: "X --> e, Y --> q",
    },
    {
      operators: { bag: { ...AC, unit: "e" } },
      system: "X =? bag(q, q) /\\ bag(Y, q) =? q /\\ Y =? bag(Z, W)",
      lost: "X --> bag(q, q), Y --> e, Z --> e, W --> e",
    },
    {
      operators: { word: { assoc: true, unit: "e" }, pair: { unit: "e" } },
      system: "word(X, pair(word(Y, Z), W)) =? word(pair(V, p), p)",
      lost: "X --> e, Y --> e, Z --> word(pair(V:Top, p), p), W --> e, V --> V:Top",
    },
  ])("Maude 3.2 loses a solution of $system, and eunify has it", async ({ operators, system, lost }) => {
    const posed = problem(operators, system);
    const { replies, findings } = await new Oracle(maude).examine(posed);
    expect(replies.eunify.unifiers.map((unifier) => printSubstitution(unifier, posed))).toContain(lost);
    // A later Maude may have it too.
    const fewer = replies.maude.unifiers.length < replies.eunify.unifiers.length;
    expect(findings).toMatchObject(fewer ? [{ title: "maude lost a solution (proven)", fails: false }] : []);
  });

  test("a false charge against Maude is not proven", async () => {
    const posed = problem({ sum: AC }, "sum(X, Y) =? sum(p, Z)");
    const { unifiers } = await maude.unify(posed);
    const [solution, other, wrong] = reply("", "X --> p; Y --> Z", "X --> Z; Y --> p", "X --> q").unifiers;
    const proven = (fault, set = unifiers) => prove(maude, posed, set, { side: "maude", ...fault });
    expect(await proven({ kind: "lost", unifier: solution })).toBe(false);
    expect(await proven({ kind: "lost", unifier: wrong })).toBe(false);
    expect(await proven({ kind: "wrong", unifier: solution })).toBe(false);
    expect(await proven({ kind: "redundant", unifier: solution, general: other })).toBe(false);
    expect(await proven({ kind: "lost", unifier: solution }, [other])).toBe(true);
    expect(await proven({ kind: "wrong", unifier: wrong })).toBe(true);
  });
});
