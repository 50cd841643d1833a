// Times a workload of ../equational.js through an algebra, warm: node equational.js NAME SEED
import { algebra } from "../../../packages/eunify/dist/index.js";
import { equational } from "../equational.js";

const { rules, problems } = equational(process.argv[2], Number(process.argv[3]));
const alg = algebra(["op + [assoc, comm]", "op * [assoc, comm]", ...rules.map((rule) => `rule ${rule}`)].join("\n"));
const parsed = problems.map((texts) => texts.map(alg.parse));

/** The number of constants in a normal form, or of matches. */
const leaves = ({ args }) => args.reduce((sum, arg) => sum + leaves(arg), args.length === 0 ? 1 : 0);
const answer = ([first, subject]) =>
  subject ? [...alg.match(first, subject, { limit: 1 })].length : leaves(alg.reduce(first));

parsed.slice(0, 5000).forEach(answer);
globalThis.gc();
const start = process.cpuUsage();
const counts = parsed.map(answer);
const { user, system } = process.cpuUsage(start);
console.log(JSON.stringify({ counts, seconds: (user + system) / 1e6 }));
