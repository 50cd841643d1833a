import { combine } from "@eunify/combinator";
import { isVariable, Substitution, variablesOf } from "@eunify/core";
import { read } from "@eunify/lang-gp2";
import { au } from "@eunify/theory-au";
import { derive, select } from "@eunify/theory-au/rules";
import { free } from "@eunify/theory-free";
import { logic } from "@eunify/theory-logic";
import { sorts } from "@eunify/theory-sorts";
import fc from "fast-check";
import { expect, test } from "vitest";

const solver = combine([free(), sorts(), au(), logic()]);
const PARAMETERS = "(a, b: atom; m, n: int; s: string; c: char)";
const RUNS = { seed: 8, numRuns: Number(process.env.RULES_RUNS ?? 400) };

/** An equation whose list variables, of which it has at most four, are all different. */
const equations = fc
  .array(
    fc.array(fc.constantFrom("*", "*", "*", "*", "a", "b", "m", "n", "s", "c", "1", "2", '"x"', '"xy"'), {
      maxLength: 4,
    }),
    { minLength: 2, maxLength: 2 },
  )
  .filter((sides) => sides.flat().filter((symbol) => symbol === "*").length <= 4)
  .map((sides) => {
    let count = 0;
    return sides
      .map((side) => side.map((symbol) => (symbol === "*" ? `list${++count}` : symbol)).join(":") || "empty")
      .join(" = ");
  });

const problemOf = (text) => [...read(`${PARAMETERS} ${text}`)][0].problem;
const leaves = (node) => (node.state === "solved" ? [node.substitution] : node.children.flatMap(leaves));

// Matching of label lists, which uses neither the rules nor the solver.
const symbols = (term) => (term.op.name === ":" ? term.args.flatMap(symbols) : term.op.name === "empty" ? [] : [term]);
const spell = (term) =>
  isVariable(term) ? (term.value ?? term.hash) : `'${term.value ?? term.args.map(spell).join("")}'`;
const SUBTYPES = { int: ["int"], char: ["char"], string: ["string", "char"], atom: ["atom", "string", "char", "int"] };

function matches(goals, bound = {}) {
  if (goals.length === 0) return true;
  const [[[head, ...pattern], subject], ...rest] = goals;
  if (head === undefined) return subject.length === 0 && matches(rest, bound);
  const fits = (value) =>
    head.sort.name === "list" || (value.length === 1 && SUBTYPES[head.sort.name].includes(value[0].sort.name));
  return [...subject, "end"].some((_, length) => {
    const value = subject.slice(0, length);
    const text = value.map(spell).join();
    if (isVariable(head) ? !fits(value) || (bound[spell(head)] ?? text) !== text : text !== spell(head)) return false;
    return matches([[pattern, subject.slice(length)], ...rest], { ...bound, [spell(head)]: text });
  });
}

const isInstance = (variables, special, general) =>
  matches(variables.map((each) => [symbols(general.apply(each)), symbols(special.apply(each))]));
const solves = ({ left, right }, unifier) =>
  symbols(unifier.apply(left)).map(spell).join() === symbols(unifier.apply(right)).map(spell).join();

test("the everyday solver means the same as the rules, and gives no unifier twice", () => {
  let solvable = 0;
  fc.assert(
    fc.property(equations, (text) => {
      const problem = problemOf(text);
      const [equation] = problem.equations;
      const variables = variablesOf([equation.left, equation.right]);
      const byRules = leaves(derive(problem.signature, equation));
      const stream = solver.solve(problem);
      const everyday = [...stream];
      const covers = (generals, specials) =>
        specials.every((special) => generals.some((general) => isInstance(variables, special, general)));
      const twins = everyday.filter((a, i) => everyday.slice(0, i).some((b) => covers([a], [b]) && covers([b], [a])));
      solvable += everyday.length > 1 ? 1 : 0;
      expect({
        status: stream.status,
        sound: [...byRules, ...everyday].every((unifier) => solves(equation, unifier)),
        rulesCover: covers(byRules, everyday),
        solverCovers: covers(everyday, byRules),
        twins: twins.length,
      }).toEqual({ status: "complete", sound: true, rulesCover: true, solverCovers: true, twins: 0 });
    }),
    RUNS,
  );
  expect(solvable).toBeGreaterThan(20);
});

test("Select leads from any unifier, along the tree, to one at least as general", () => {
  const values = {
    int: ["1", "2", "int9"],
    char: ['"x"', "char9"],
    string: ['"x"', '"xy"', "string9"],
    atom: ["1", '"xy"', "atom9"],
    list: ["empty", "empty", "1", "1:2", 'list9:"x":list9', "list9"],
  };
  let selections = 0;
  fc.assert(
    fc.property(equations, fc.infiniteStream(fc.nat()), (text, choices) => {
      const pool = Object.entries(values).flatMap(([type, labels]) => labels.map((label) => ({ type, label })));
      const {
        signature,
        equations: [equation, ...labels],
      } = problemOf([text, ...pool.map(({ label }) => `${label} = empty`)].join(", "));
      const variables = variablesOf([equation.left, equation.right]);
      const anyValue = ({ sort }) => {
        const fitting = labels.filter((_, i) => pool[i].type === sort.name);
        return fitting[choices.next().value % fitting.length].left;
      };
      const tree = derive(signature, equation);
      for (const general of solver.solve({ signature, equations: [equation] })) {
        const open = variablesOf(general.values);
        const unifier = general.compose(new Substitution(open, open.map(anyValue)));
        const path = select(signature, equation, unifier);
        const leaf = path.reduce((node, { rule }) => node.children.find((child) => child.rule === rule), tree);
        expect([leaf.state, isInstance(variables, unifier, leaf.substitution)]).toEqual(["solved", true]);
        expect(isInstance(variables, leaf.substitution, path.at(-1).substitution)).toBe(true);
        selections++;
      }
    }),
    RUNS,
  );
  expect(selections).toBeGreaterThan(200);
});
