// The samples of each reader, damaged, and then solved, reduced, overlapped and checked.
import { readdirSync, readFileSync } from "node:fs";
import { xor } from "@eunify/theory-xor";
import { check, isEunifyError, overlaps, problems, readDefinition } from "eunify";
import { expect, test } from "vitest";
import { mutations } from "../../../tools/config/mutate.js";

function samples(lang, pattern = /./) {
  const folder = new URL(`../../lang-${lang}/test/samples/`, import.meta.url);
  const names = readdirSync(folder).filter((name) => pattern.test(name));
  return names.map((name) => readFileSync(new URL(name, folder), "utf8"));
}

const OPTIONS = {
  eun: { plugins: [xor()] },
  maude: { load: (name) => (name === "library.maude" ? { name, text: "fmod L is endfm" } : undefined) },
};
const definition = readDefinition(samples("kore", /design/)[0]);

/** 1 if `work` succeeds, and 0 if it refuses its input or times out. A `plugin` error is a crash in one of our theories. */
function attempt(text, work, place = undefined) {
  try {
    work();
    return 1;
  } catch (error) {
    const isClear =
      isEunifyError(error) && error.code !== "plugin" && (error.code === "timeout" || (error.place ?? place));
    if (!isClear) throw new Error(text, { cause: error });
    return 0;
  }
}

/** Gives the number of problems that got a result. */
function solveAll(text, options) {
  let solved = 0;
  for (const statement of problems(text, options)) {
    if (statement.kind === "error")
      attempt(text, () => {
        throw statement.error;
      });
    if (statement.kind !== "problem") continue;
    solved += attempt(text, () => JSON.stringify([...statement.solve({ limit: 3, bound: 3 })]), statement.place);
  }
  return solved;
}

const checkAll = (text, options) => attempt(text, () => JSON.stringify([...check(text, { ...options, smt: false })]));

function overlapAll(text, options) {
  return attempt(text, () => {
    const found = overlaps(text, { ...options, limit: 10, self: options.lang === "kore" || undefined });
    return [...found.report(found)];
  });
}

test.each([
  ["eun", "problems", samples("eun"), solveAll],
  ["eun", "check", samples("eun", /rules|variants/), checkAll],
  ["maude", "problems", samples("maude"), (text, options) => solveAll(text, { ...options, reduce: true })],
  ["maude", "check", samples("maude"), checkAll],
  ["kore", "problems", samples("kore", /problems/), (text, options) => solveAll(text, { ...options, definition })],
  ["kore", "overlaps", samples("kore", /calc|functions/), overlapAll],
  ["kore", "check", samples("kore", /calc|design|functions/), checkAll],
  ["gp2", "problems", samples("gp2", /labels/), solveAll],
  ["gp2", "overlaps", samples("gp2", /loops|paths/), overlapAll],
  ["gp2", "check", samples("gp2", /loops|paths/), checkAll],
])("damaged %s gives %s a result, or an error with a place", { timeout: 3_600_000 }, (lang, _, texts, run) => {
  const options = { lang, ...OPTIONS[lang] };
  for (const text of texts) expect(run(text, { ...options, timeout: 60_000 }), text).toBeGreaterThan(0);
  for (const text of mutations(texts, 20, 2)) run(text, { ...options, timeout: 100 });
});
