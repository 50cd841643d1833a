import { check as checkProgram, formatOverlaps, overlaps, readProgram, type CriticalPair } from "@eunify/lang-gp2";
import type { Analysis, Checker } from "./language.js";

export const analyse: Analysis<CriticalPair> = (text, solver, options) => {
  const program = readProgram(text, options);
  return Object.assign(overlaps(program, solver, options), {
    warnings: program.warnings,
    report: (items: Iterable<CriticalPair>) => formatOverlaps(program, items),
  });
};

export const check: Checker = (text, engine, options) => {
  const program = readProgram(text, options);
  return Object.assign(checkProgram(program, engine, options), { warnings: program.warnings });
};
