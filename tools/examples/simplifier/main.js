// Simplifies and differentiates expressions: node main.js [EXPRESSION ...]
import { algebra, isEunifyError } from "eunify";
import { RULES } from "./rules.js";

const SAMPLES = [
  "x + y + 3 - x + 4",
  "(x + y) * (x - y)",
  "(x + 1) ^ 3 - (x - 1) ^ 3",
  "x * y * x / y",
  "sin(x) ^ 2 + cos(x) ^ 2",
  "ln(exp(x) * exp(y - x))",
  "d(x ^ 3 + a * x, x)",
  "d(x * ln(x) - x, x)",
  "d(d(sin(2 * x), x), x)",
];

const { parse, print, reduce } = algebra(RULES);

for (const text of process.argv.length > 2 ? process.argv.slice(2) : SAMPLES) {
  try {
    console.log(`${text}  =  ${print(reduce(parse(text)))}`);
  } catch (error) {
    if (!isEunifyError(error)) throw error;
    console.error(`${text}: ${error.message}`);
    process.exitCode = 1;
  }
}
