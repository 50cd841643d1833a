// A user's own set of two theories, with no other package of ours.
import { combine } from "@eunify/combinator";
import { apply, Signature, variable, type Problem, type Theory } from "@eunify/core";
import { ac } from "@eunify/theory-ac";
import { free } from "@eunify/theory-free";

const signature = new Signature();
const plus = signature.declare("+", { assoc: true, comm: true });
const [a, b] = ["a", "b"].map((name) => apply(signature.declare(name)));
const left = apply(plus, [variable("X"), variable("Y")]);
const problem: Problem = { signature, equations: [{ left, right: apply(plus, [a, b]) }] };

const theories: Theory[] = [free(), ac()];
const solutions = combine(theories).solve(problem);
console.log(Array.from(solutions, (unifier) => unifier.get("X")?.op.name).sort(), solutions.status);
