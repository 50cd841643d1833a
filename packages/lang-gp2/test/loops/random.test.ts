import { check, readProgram } from "@eunify/lang-gp2";
import { expect, test } from "vitest";
import { seeded } from "../../../../tools/config/mutate.js";
import { solver } from "../notation.js";
import { ruleText } from "../random.js";
import { derives, explore, isomorphic, readHost, steps } from "./interpreter.js";
import { loops } from "./programs.js";

/** Set these for a longer run, which also prints the shares of the verdicts, and with GP2_UNKNOWN the loops left open. */
const { GP2_LOOPS, GP2_FIRST_SEED = 1, GP2_UNKNOWN } = process.env;
const LOOPS = Number(GP2_LOOPS ?? 70);
const HOSTS = 10;
const GRAPHS = 25;

function runWitness(rules, witness, reflectRoots, text) {
  const [start, ...results] = [witness.start, ...witness.results].map(readHost);
  const context = `${text}\n${JSON.stringify(witness)}`;
  expect(isomorphic(...results), context).toBe(false);
  results.forEach((result, side) => {
    const derivation = witness.steps[side].map((name) => rules.find((rule) => rule.name === name));
    expect(derivation[0].name, context).toBe(witness.rules[side]);
    expect(derives(derivation, start, result, reflectRoots), context).toBe(true);
    expect(
      rules.flatMap((rule) => steps(rule, result, reflectRoots)),
      context,
    ).toEqual([]);
  });
}

test("every witness runs, and no host graph contradicts a proof", { timeout: 120_000 + 3000 * LOOPS }, async () => {
  const counts = { confluent: 0, "locally-confluent": 0, "not-confluent": 0, unknown: 0 };
  let [withoutConflict, choices] = [0, 0];
  for (let seed = Number(GP2_FIRST_SEED); seed < Number(GP2_FIRST_SEED) + LOOPS; seed++) {
    const { program, host } = loops(seeded(seed));
    const rules = program();
    const reflectRoots = seed % 2 === 0;
    const names = rules.map(({ name }) => name);
    const header = `// seed ${seed}${reflectRoots ? ", roots reflected" : ""}\nMain = {${names}}!`;
    const text = [header, ...rules.map(ruleText)].join("\n");
    const [{ verdict, witnesses, open, reason }] = check(readProgram(text), solver, { reflectRoots });
    counts[verdict]++;
    if (reason === "no two steps conflict") withoutConflict++;
    if (verdict === "unknown" && GP2_UNKNOWN)
      console.log(text, "\n//", open.map((pair) => `${pair.rules} ${pair.reason}`).join("\n// "));
    for (const witness of witnesses) runWitness(rules, witness, reflectRoots, text);
    for (let i = 0; i < HOSTS && (verdict === "confluent" || verdict === "locally-confluent"); i++) {
      const start = host(rules);
      const { peak, fork, cycle, choices: more } = explore(rules, start, reflectRoots, GRAPHS);
      const wrong = { peak, fork: fork && verdict === "confluent", cycle: cycle && /loop ends/.test(reason) };
      expect(wrong, `${text}\n${reason}\n${JSON.stringify(start)}`).toEqual({ peak: false, fork: false, cycle: false });
      choices += more;
    }
    await new Promise(setImmediate);
  }
  if (GP2_LOOPS) console.log({ ...counts, withoutConflict, choices });
  expect(counts["not-confluent"]).toBeGreaterThan(LOOPS / 5);
  expect(counts.confluent).toBeGreaterThan(LOOPS / 10);
  expect(choices).toBeGreaterThan(LOOPS);
});

test("the interpreter sees a choice that matters, and one that does not", () => {
  const node = (mark) => ({ nodes: [{ id: "a", label: "empty", mark, root: false }], edges: [] });
  const paint = (from, to) => ({ left: node(from), right: node(to), kept: ["a"] });
  const start = readHost("[ (0, empty) | ]");
  const choice = [paint("none", "red"), paint("none", "blue")];
  expect(explore(choice, start, false, 9)).toMatchObject({ peak: true, fork: true, cycle: false });
  expect(explore([...choice, paint("red", "blue")], start, false, 9)).toMatchObject({ peak: false, fork: false });
  expect(explore([...choice, paint("red", "none")], start, false, 9)).toMatchObject({ peak: false, cycle: true });
});
