// Reads all the problems of a file, and then times finding the unifier of each.
import { readFileSync } from "node:fs";
import { combine } from "../../../packages/combinator/dist/index.js";
import { read } from "../../../packages/lang-eun/dist/index.js";
import { free } from "../../../packages/theory-free/dist/index.js";

const problems = Array.from(read(readFileSync(process.argv[2], "utf8")), (entry) => entry.problem);
const solver = combine([free()]);

globalThis.gc();
const start = performance.now();
let count = 0;
for (const problem of problems) if (solver.solve(problem).take() !== undefined) count++;
console.log(JSON.stringify({ count, seconds: (performance.now() - start) / 1000 }));
