import { afterAll, describe, expect, test } from "vitest";
import { canonical } from "../src/commands/case.js";
import { askEunify } from "../src/commands/replies.js";
import { FAMILIES, surveyCommands } from "../src/commands/run.js";
import { hasMaude, Maude } from "../src/maude.js";
import { parseTerm } from "../src/notation.js";

test("the canonical text flattens, sorts, drops units and adds up powers", () => {
  const heads = [
    { name: "bag", assoc: true, comm: true, unit: parseTerm("e") },
    { name: "left", unit: parseTerm("e"), side: "left" },
    { name: "s", iter: true },
  ];
  const text = (term) => canonical(parseTerm(term), heads);
  expect(text("bag(q, bag(e, p), s(bag(e, s^2(p))))")).toBe("bag(p, q, s^3(p))");
  expect(text("left(left(e, p), e)")).toBe("left(p, e)");
});

describe.skipIf(!hasMaude())("commands beside Maude", () => {
  const maude = new Maude(5000, true);
  afterAll(() => maude.close());

  async function run(family, count, show, ours = askEunify) {
    const files = [];
    const options = { seed: 1, count, show, print: (file) => files.push(file) };
    return { ...(await surveyCommands(maude, [family], options, ours)), files };
  }

  test.each(Object.keys(FAMILIES))("generated %s problems get the same answers", async (family) => {
    const { failures, tally, files } = await run(family, 80, 1);
    expect(failures, files.join("\n")).toEqual([]);
    expect(tally.get(`${family}: the same, with one answer`)).toBeGreaterThan(10);
  });

  test("a variant in which Maude loses a repeated sum is not held against eunify", async () => {
    const options = { seed: 97187949, count: 1, show: 0 };
    const { failures, tally } = await surveyCommands(maude, ["variant"], options);
    expect(failures).toEqual([]);
    expect([...tally.keys()]).toEqual([expect.stringMatching(/maude gave a wrong answer|the same/)]);
  });

  const changing = (change) => (posed) => {
    const reply = askEunify(posed);
    return { ...reply, answers: change(reply.answers) };
  };
  const allAlike = (answer) => ({ ...answer, values: answer.values.map(() => answer.values.at(-1)) });

  test.each([
    ["match", "lost an answer", (answers) => answers.slice(1)],
    ["xmatch", "lost an answer", (answers) => answers.slice(1)],
    ["iter", "lost an answer", (answers) => answers.slice(1)],
    ["variant", "lost an answer", (answers) => answers.slice(1)],
    ["match", "gave a redundant answer", (answers) => [...answers, ...answers]],
    ["match", "gave a wrong answer", (answers) => answers.map(allAlike)],
    ["variant", "gave a wrong answer", (answers) => answers.map(allAlike)],
    ["reduce", "gave another normal form", (answers) => answers.map((a) => ({ ...a, term: a.term.replace("1", "2") }))],
  ])("a faulty solver fails the run of %s, as it %s", async (family, title, change) => {
    const { failures, tally } = await run(family, 20, 0, changing(change));
    expect(tally.get(`${family}: eunify ${title}`)).toBeGreaterThan(0);
    expect(failures).not.toEqual([]);
  });
});
