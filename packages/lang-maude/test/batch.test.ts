import { apply, isVariable, transform, variable } from "@eunify/core";
import { MaudeLayout } from "@eunify/lang-maude";
import { expect, test } from "vitest";
import { seeded } from "../../../tools/config/mutate.js";
import { randomModule, randomTerms, SHARING } from "./grammars.js";
import { answers, problems, solver, tree } from "./session.js";

/** As `answers`, but with batches wherever the layout takes them; and how many answers came from one. */
function batched(text: string): { text: string; members: number } {
  const layout = new MaudeLayout();
  let members = 0;
  for (const entry of problems(text)) {
    const solutions = solver.solve(entry.problem, { tidy: false, limit: entry.limit });
    let count = 0;
    layout.begin(entry);
    for (const unifier of solutions) {
      layout.unifier(unifier, ++count);
      const batch = solutions.batch!();
      const write = batch && layout.batch(batch);
      for (; write && batch.next(); members++) write(++count);
    }
    layout.end(count, solutions.status);
  }
  return { text: new TextDecoder().decode(layout.take()), members };
}

/** Each printed unifier, read back and normalised, with each variable named after the places where it stands. */
function meanings(module: string, output: string): string[] {
  const unifiers = output.split(/^Unifier \d+\n/m).slice(1);
  const values = unifiers.map((lines) =>
    [...lines.matchAll(/(.*) --> (.*)/g)].map(([, name, value]) => `${name} <=? ${value}`),
  );
  return problems(module + values.map((each) => `match ${each.join(" /\\ ")} .\n`).join("")).map(({ problem }) => {
    const terms = problem.equations.map(({ right }) => solver.normalize(problem.signature, right));
    const places = new Map<unknown, string[]>();
    const visit = (term, path) => {
      if (isVariable(term)) places.set(term.value, [...(places.get(term.value) ?? []), path]);
      term.args.forEach((arg, i) => visit(arg, `${path}/${term.op.name}${term.op.attributes.comm ? "" : i}`));
    };
    terms.forEach((term, i) => visit(term, i));
    const enter = (term) => (isVariable(term) ? variable(places.get(term.value)!.sort().join(), term.sort) : undefined);
    return transform(terms, { enter })
      .map((term) => tree(solver.normalize(problem.signature, term)))
      .join(" & ");
  });
}

const moduleWith = (declarations: string) => `fmod M is sorts E S T . subsort E < S .
  ops a b c nil : -> S . op nil : -> T . op g : S -> S . op h : S S -> S . op e : S S -> E . op -_ : S -> S .
  op <_|_> : S S -> S [comm] . op _^_ : S S -> S [prec 50] . ${declarations}
  vars U V W X Y Z : S . var K : [S] . endfm\n`;

test.each([
  ["op _+_ : S S -> S [assoc comm] .", "unify X + X + Y + a = U + V + b + b"],
  ["op _+_ : S S -> S [assoc comm] .", "unify X + Y + (a ^ b) + nil + - c = U + V + W /\\ Z = g(a)"],
  ["op _+_ : S S -> S [assoc comm] .", "unify [40] X + Y + Z = U + V + #1:S"],
  ["op _+_ : S S -> S [assoc comm] .", "unify X + Y + Z = a + a + b + c + g(a)"],
  ["op sümme-of-many : S S -> S [assoc comm] .", "unify sümme-of-many(X, Y, Z) = sümme-of-many(U, V, W)"],
  [
    `op _+_ : S S -> S [assoc comm] . op 0 : -> S . op s_ : S -> S [iter prec 50 special (id-hook SuccSymbol)] .
     op 1 : -> T . op <Strings> : -> S [special (id-hook StringSymbol)] .`,
    'unify X + Y + 1 + 20 + (s a) + s_^9(b) + "text" = U + V + W',
  ],
  ["op __ : S S -> S [assoc] .", "unify X a Y (a ^ b) Z = U V nil W /\\ K = h(X, - Y)"],
  ["op _;_ : S S -> S [assoc id: nil] .", "unify X ; a ; Y ; Z ; c ; P:S = U ; V ; b ; W ; a ; Q:S"],
  [
    "op _;_ : S S -> S [assoc comm id: nil] .",
    "unify e(U, V) ; e(W, Z) ; X = e(a, b) ; e(b, - c) ; e(c, nil) ; e(c, c) ; Y",
  ],
])("%s  %s  is printed alike with batches", (declarations, command) => {
  const text = `${moduleWith(declarations)}${command.replaceAll(" = ", " =? ")} .`;
  const result = batched(text);
  expect(result.members).toBeGreaterThan(0);
  expect(result.text).toBe(answers(text));
});

test.each([
  ["_+_", "assoc comm", (operands) => `(${operands.join(" + ")})`],
  ["_+_", "assoc comm prec 60", (operands) => `(${operands.join(" + ")})`],
  ["f", "assoc comm", (operands) => `f(${operands.join(", ")})`],
  ["__", "assoc", (operands) => `(${operands.join(" ")})`],
])("values inside values mean the same with batches, for %s [%s]", (name, attributes, sum) => {
  const module = moduleWith(`op ${name} : S S -> S [${attributes}] .`);
  const below = seeded(6);
  const pick = (choices) => choices[below(choices.length)];
  const any = () => pick(["U", "V", "W", "X", "Y", "Z"]);
  const foreign = () => {
    const [x, y] = [any(), any()];
    return pick([`g(${x})`, `(- ${x})`, `(${x} ^ ${y})`, `< ${x} | nil >`, `h(${sum([x, "a", y])}, ${y})`]);
  };
  let members = 0;
  for (let run = 0; run < 20; run++) {
    const extra = attributes.includes("comm") ? foreign() : "a";
    const equations = `${sum(["X", "Y", extra, "Z"])} =? ${sum(["U", "V", "W", ...(extra === "a" ? ["P:S"] : [])])} /\\ Q:S =? ${foreign()}`;
    const text = `${module}unify [120] ${equations} .`;
    const result = batched(text);
    members += result.members;
    expect(meanings(module, result.text), text).toEqual(meanings(module, answers(text)));
  }
  expect(members).toBeGreaterThan(500);
});

test("batches read back as their terms do, in random grammars", () => {
  const below = seeded(7);
  let members = 0;
  for (let run = 0; run < Number(process.env.GRAMMAR_RUNS ?? 60); run++) {
    const module = randomModule(below, SHARING).replaceAll("[assoc ", () => (below(3) ? "[assoc comm " : "[assoc "));
    const { notation, signature, terms } = randomTerms(below, module, 3);
    const chains = signature.operators.filter((op) => op.attributes.assoc);
    const op = chains[below(chains.length)];
    const [u, v, w, x, y, z, q] = [..."UVWXPZQ"].map((name) => variable(name, signature.sorts.get("S")));
    const foreign = terms.slice(1).filter((term) => op.attributes.comm || term.ground);
    const show = (term) => `(${notation.term(term, notation.names([]))})`;
    const equation = `${show(apply(op, [x, y, ...foreign, z]))} =? ${show(apply(op, [u, v, w]))}`;
    const text = `${module}unify [30] ${equation} /\\ ${show(q)} =? ${show(terms[0])} .`;
    const result = batched(text);
    members += result.members;
    expect(meanings(module, result.text), text).toEqual(meanings(module, answers(text)));
  }
  expect(members).toBeGreaterThan(300);
});

test.each([
  ["op _+_ : S S -> S [assoc comm] . op _*_ : S S -> S [id: a] .", "X + Y + Z =? U + V + a /\\ W =? X * b"],
  ["op {_;_} : S S -> S [assoc] .", "{X ; {Y ; {Z ; P:S}}} =? {U ; {V ; {W ; Q:S}}}"],
])("answers that are not their pieces in a row are written as terms: %s", (declarations, equations) => {
  const text = `${moduleWith(declarations)}unify ${equations} .`;
  expect(answers(text)).toContain("Unifier 30");
  expect(batched(text)).toEqual({ text: answers(text), members: 0 });
});
