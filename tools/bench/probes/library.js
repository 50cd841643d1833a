// Solves small problems through the library, each with names of its own, so that a table that only grows would show.
import { unify } from "../../../packages/eunify/dist/index.js";

const KINDS = [
  { count: 1, text: (i) => `f(X, g(a${i})) = f(b, Y${i})` },
  { count: 2, text: (i) => `[A, ...X] = [...Y, ${i}]` },
  { count: 2, text: (i) => `{J: V, ...M} = {k${i}: "v${i}", ...N}` },
  { count: 2, text: (i) => `op + [assoc, comm]; X + a${i} = Y + b` },
];
const WARM_UP = 20_000;
const PROBLEMS = 100_000;

function solve(from, to) {
  for (let i = from; i < to; i++) {
    const { count, text } = KINDS[i % KINDS.length];
    const answers = Array.from(unify(text(i)), String);
    if (answers.length !== count) throw new Error(`${text(i)} has ${count} unifiers, not ${answers.length}`);
  }
}

function liveHeap() {
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

solve(0, WARM_UP);
const heapAtStart = liveHeap();
const start = performance.now();
solve(WARM_UP, WARM_UP + PROBLEMS);
const seconds = (performance.now() - start) / 1000;
console.log(JSON.stringify({ problems: PROBLEMS, seconds, heapAtStart, heapAtEnd: liveHeap() }));
