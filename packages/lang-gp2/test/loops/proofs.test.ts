import { expect, test } from "vitest";
import { seeded } from "../../../../tools/config/mutate.js";
import { ruleText } from "../random.js";
import { explore } from "./interpreter.js";
import { loops } from "./programs.js";
import { joins, measure } from "./sets.js";

const LOOPS = Number(process.env.GP2_LOOPS ?? 50);

// `check` looks for a witness before it tries a proof, which would hide a false one.
test("no host graph contradicts the joins or the measure of a random loop", { timeout: 60_000 + 1000 * LOOPS }, () => {
  const seen = { joined: 0, open: 0, ends: 0, cycles: 0 };
  for (let seed = 5001; seed <= 5000 + LOOPS; seed++) {
    const { program, host } = loops(seeded(seed));
    const rules = program();
    const text = rules.map(ruleText).join("\n");
    const reflectRoots = seed % 2 === 0;
    let [count, joined] = [0, true];
    for (const join of joins(text, { reflectRoots })) {
      count++;
      joined = join.joined;
      if (!joined) break;
    }
    const ends = measure(text, { reflectRoots }) !== undefined;
    for (let i = 0; i < 3; i++) {
      const start = host(rules);
      const { peak, cycle } = explore(rules, start, reflectRoots, 10);
      expect([peak && joined, cycle && ends], `${text}\n${JSON.stringify(start)}`).toEqual([false, false]);
      seen.open += Number(peak);
      seen.cycles += Number(cycle);
    }
    seen.joined += Number(joined && count > 0);
    seen.ends += Number(ends);
  }
  expect(Object.keys(seen).filter((kind) => seen[kind] < 3)).toEqual([]);
});
