// Lists, and the zebra puzzle, in a small Prolog: node main.js
import { algebra } from "eunify";
import { APPEND, ZEBRA } from "./programs.js";
import { consult, prove } from "./prolog.js";

const alg = algebra();
const program = consult(alg, [...APPEND, ...ZEBRA]);

for (const query of ["append([1, 2], [3], Whole)", "append(Front, Back, [a, b])", "zebra(Owner, Drinker)"]) {
  const state = alg.state();
  const goal = alg.parse(query);
  console.log(`?- ${query}`);
  const proofs = prove(program, state, goal);
  while (!proofs.next().done) console.log(alg.print(state.resolve(goal)));
}
