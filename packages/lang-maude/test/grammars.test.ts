import { read } from "@eunify/lang-maude";
import { expect, test, vi } from "vitest";
import { seeded } from "../../../tools/config/mutate.js";
import { PrecedenceParser } from "../src/parse/precedence.js";
import { DISTINCT, flat, loosen, randomModule, randomTerms, SHARING } from "./grammars.js";
import { maude, outline, problems, tree } from "./session.js";

const RUNS = Number(process.env.GRAMMAR_RUNS ?? 150);

function* cases(seed: number, names: readonly string[], runs = RUNS) {
  const below = seeded(seed);
  for (let run = 0; run < runs; run++) {
    const module = randomModule(below, names);
    const { notation, terms } = randomTerms(below, module, 20);
    const texts = terms.map((term) => notation.term(term, notation.names([])));
    yield { module, terms, texts, loose: texts.map((text) => loosen(below, text)) };
  }
}

const commands = (texts: string[]) => texts.map((text) => `match K <=? ${text} .\n`).join("");
const subjects = (text: string) =>
  [...read(text)].map((entry) =>
    entry.kind === "problem" ? tree(flat(entry.problem.equations[0].right)) : entry.error.message,
  );

test.each([
  ["no operators share a token", DISTINCT],
  ["operators share tokens", SHARING],
])("what is printed reads back as the same term, where %s", (_, names) => {
  for (const { module, terms, texts } of cases(1, names)) {
    const found = subjects(module + commands(texts));
    terms.forEach((term, i) => expect(found[i], module + texts[i]).toBe(tree(term)));
  }
});

test.each([
  ["op __ : S S -> S . op [_] : S -> S . op _[_] : S S -> T . op f : T -> S .", "f(a[a])", "f(_`[_`](a, a))"],
  ["op __ : S S -> S . op [_] : S -> S . op _[_] : T S -> S .", "__(nil, [a])", "(nil).S [a]"],
  ["op _,_ : S S -> S [prec 90] . op _*_ : S S -> S [gather (& E)] .", "h(h(a, a), (a * a))", "h(a, h(a, (a * a)))"],
  [
    "op if_then_ : S S -> S [prec 9] . op if_then_else_ : S S S -> S . op _-_ : S S -> S .",
    "if a then a - a",
    "(if a then a) - a",
  ],
])("%s  prints %s safely", (declarations, term, printed) => {
  const module = `fmod M is sorts S T . ops a nil : -> S . op nil : -> T . op h : S S -> S [assoc] . ${declarations} endfm`;
  const [{ problem, notation }] = problems(`${module} match X:S <=? ${term} .`);
  expect(notation.term(flat(problem.equations[0].right), notation.names([]))).toBe(printed);
});

test("the fast path gives what the general parser gives", () => {
  let taken = 0;
  for (const { module, loose } of cases(2, ["_+_", "_*_", "_^_", "_;_", "__", "~_", "s_"], 2 * RUNS)) {
    const fastPath = vi.spyOn(PrecedenceParser.prototype, "parse");
    const fast = outline(module + commands(loose));
    taken += fastPath.mock.results.filter(({ value }) => value?.[0].right.size > 3).length;
    fastPath.mockReturnValue(undefined);
    const general = outline(module + commands(loose));
    fastPath.mockRestore();
    expect(fast, module + commands(loose)).toEqual(general);
  }
  expect(taken).toBeGreaterThan(RUNS);
});

test("Maude finds no parse, the same parse or several, just where we do", ({ skip }) => {
  if (maude("") === undefined) skip("maude is not installed");
  for (const { module, texts, loose } of cases(3, SHARING, RUNS / 3)) {
    const all = [...texts, ...loose];
    const { output, warnings } = maude(`set print mixfix off .\n${module}${commands(all)}`)!;
    const firstLine = module.split("\n").length + 2;
    const theirs = output.match(/(?<=^K --> ).*/gm)!;
    subjects(module + commands(all)).forEach((ours, i) => {
      const said = (what: string) => warnings.includes(`line ${firstLine + i}: ${what}`);
      const context = `${module}${all[i]}\n${ours}`;
      if (said("no parse")) return expect(ours, context).toMatch(/^(unexpected|ill-sorted|the term|\S+ takes)/);
      const parse = theirs.shift()!.replace(/`|\((nil)\)\.\w+/g, "$1");
      // Parses that differ only in the nesting of an associative operator are one parse to us.
      if (said("multiple")) expect(ours === parse || ours.startsWith("ambiguous"), context).toBe(true);
      else expect(ours, context).toBe(parse);
    });
  }
});
