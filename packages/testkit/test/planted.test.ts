// Faults of the kinds that authors of cancelling theories make. No signature here declares a sort or a foreign operator.
import { ANY, apply, decompose, equal, fail, isVariable, variablesOf } from "@eunify/core";
import { checkTheory } from "@eunify/testkit";
import { group } from "@eunify/theory-group";
import { xor } from "@eunify/theory-xor";
import { expect, test } from "vitest";
import { freeGroups } from "../../theory-group/test/model.js";
import { evaluate } from "../../theory-xor/test/model.js";
import { vocabulary } from "./conform.js";

const XOR = { plugin: xor, text: "op + [xor, unit e]; a + b, e", model: () => ({ evaluate }) };
const GROUP = { plugin: group, text: "op * [group, unit e]; a * inv(b), e", model: freeGroups };
const TWO_XORS = { ...XOR, text: "op + [xor, unit e]; op ^ [xor, unit e]; a + b, a ^ e" };

const isOwn = ({ op }) => op.attributes.custom !== undefined;
const factorsOf = (term) => (isOwn(term) ? term.args.flatMap(factorsOf) : [term]);
const subterms = (term) => [term, ...term.args.flatMap(subterms)];

/** Changes the step that `solve` gives. `change` also gets the factors of the equations. */
const afterwards = (change) => (theory) => ({
  solve(op, equations, context) {
    const factors = equations.flatMap(({ left, right }) => [left, right].flatMap((t) => factorsOf(context.resolve(t))));
    return change(theory.solve(op, equations, context), factors);
  },
});

/** Lets `solve` see a context with some members replaced. */
const misled = (members) => (theory) => ({
  solve(op, equations, context) {
    const replaced = members(context, op);
    const get = (_, key) => replaced[key] ?? context[key]?.bind?.(context) ?? context[key];
    return theory.solve(op, equations, new Proxy({}, { get }));
  },
});

/** Refuses `X + f(X + Y) = 0`, where each variable of the sum is also in a sum under a foreign operator. */
const occursCheck = afterwards((step, factors) => {
  const inside = variablesOf(factors.flatMap(subterms).filter(isOwn));
  const outside = factors.filter(isVariable);
  const cyclic = outside.length > 0 && outside.every((each) => inside.some((other) => equal(each, other)));
  return cyclic && step.kind !== "branch" ? fail("occurs") : step;
});

/** Solves for the first variable, and so gives up if that one's sort is too low, though another could take the rest. */
const sortBlind = afterwards((step, factors) => {
  const variables = variablesOf(factors.filter(isVariable));
  return variables.length > 1 && variables[0].sort !== ANY ? fail("sort") : step;
});

const rigidSorts = misled((context) => ({
  mayUnify: (a, b) => !isVariable(a) && !isVariable(b) && context.mayUnify(a, b),
}));
const noCollapse = misled((context) => ({
  natureOf: (term) => (context.natureOf(term) === "collapsing" ? "rigid" : context.natureOf(term)),
  mayUnify: (a, b) => (a.op === b.op || isVariable(a) || isVariable(b)) && context.mayUnify(a, b),
}));
const noIdentification = misled((context) => ({ mayUnify: (a, b) => a.op !== b.op && context.mayUnify(a, b) }));
const firstGuess = afterwards((step) =>
  step.kind === "branch" ? { ...step, alternatives: [...step.alternatives].slice(0, 1) } : step,
);
const noParameters = misled((_, op) => ({ fresh: () => op.attributes.unit() }));
const firstEquation = (theory) => ({
  solve: (op, equations, context) => theory.solve(op, equations.slice(0, 1), context),
});
const lostSign = afterwards((step) => {
  const positive = (term) => (term.op.name === "inv" ? term.args[0] : term);
  return step.kind === "decompose" ? { ...step, right: step.right.map(positive) } : step;
});
const alwaysSolvable = afterwards((step) => (step.kind === "fail" ? decompose([], []) : step));
const keptPairs = (theory) => ({
  normalize: (op, args, context) => (equal(args[0], args[1]) ? apply(op, args) : theory.normalize(op, args, context)),
});
const keptInverse = (theory) => ({
  normalize: (op, args, context) =>
    op.arity === 1 && args[0].op.arity === 2 ? apply(op, args) : theory.normalize(op, args, context),
});
const neverCutOff = misled(() => ({ cutOff: () => undefined }));

test.each([
  ["xor loses solutions that need a cycle", XOR, occursCheck, "completeness"],
  ["a group loses solutions that need a cycle", GROUP, occursCheck, "completeness"],
  ["xor solves for a variable whose sort is too low", XOR, sortBlind, "completeness"],
  ["a group takes a variable of a low sort for a constant", GROUP, rigidSorts, "completeness"],
  ["xor lets no foreign term collapse", XOR, noCollapse, "completeness"],
  ["a group makes no foreign terms equal", GROUP, noIdentification, "completeness"],
  ["xor tries only one way to make foreign terms equal", XOR, firstGuess, "completeness"],
  ["xor gives a solution that is not the most general", XOR, noParameters, "completeness"],
  ["xor says `complete` where it gave up", TWO_XORS, neverCutOff, "completeness"],
  ["xor solves only the first equation of a system", XOR, firstEquation, "soundness"],
  ["xor takes a contradiction for solved", XOR, alwaysSolvable, "soundness"],
  ["a group drops an inverse from a value", GROUP, lostSign, "soundness"],
  ["xor keeps X + X in a normal form", XOR, keptPairs, "normal form"],
  ["a group keeps the inverse of a product in a normal form", GROUP, keptInverse, "normal form"],
])("with default options, the kit finds that %s", (_, { plugin, text, model }, fault, property) => {
  const theory = plugin();
  const known = vocabulary(text, [theory]);
  const check = () => checkTheory({ ...theory, ...fault(theory) }, { ...known, ...model(known.signature) });
  expect(check).toThrow(`fails ${property}`);
});
