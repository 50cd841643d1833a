// Prints the Hilbert basis of a matrix, both in 4ti2's format.
import { readFileSync } from "node:fs";
import { minimalSolutions } from "../../../packages/theory-ac/dist/diophantine.js";

const [[, width], ...rows] = readFileSync(process.argv[2], "utf8")
  .trimEnd()
  .split("\n")
  .map((line) => line.split(" ").map(Number));

const none = Array(width).fill(false);
const search = minimalSolutions({ rows, atomic: none, isolated: none, conflict: () => false });
let step = search.next();
while (!step.done) step = search.next();

const vectors = step.value.map(({ unknowns, values }) => none.map((_, i) => values[unknowns.indexOf(i)] ?? 0));
console.log([[vectors.length, width], ...vectors].map((row) => row.join(" ")).join("\n"));
