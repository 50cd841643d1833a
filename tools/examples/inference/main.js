// Type inference with extensible records and units of measure: node main.js [FILE]
import { readFileSync } from "node:fs";
import { types } from "./adapter.js";
import { check } from "./infer.js";
import { parse } from "./syntax.js";
import { show } from "./types.js";

const program = readFileSync(process.argv[2] ?? new URL("program.txt", import.meta.url), "utf8");
for (const { name, type, error } of check(parse(program), types.state())) {
  console.log(error === undefined ? `${name} : ${show(type)}` : `error in ${name} at ${error}`);
}
