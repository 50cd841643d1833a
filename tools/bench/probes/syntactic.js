// Builds the terms of all the equations of a file, and then times unifying each in a state, and taking that back.
import { readFileSync } from "node:fs";
import { algebra } from "../../../packages/eunify/dist/index.js";

const alg = algebra();
const lines = readFileSync(process.argv[2], "utf8").split("\n");
const equations = lines.map((line) => line.split(" = ").map((side) => alg.parse(side)));
const state = alg.state();
const mark = state.mark();

globalThis.gc();
const start = performance.now();
let count = 0;
for (const [left, right] of equations) {
  if (state.unify(left, right).status === "unified") count++;
  state.undo(mark);
}
console.log(JSON.stringify({ count, seconds: (performance.now() - start) / 1000 }));
