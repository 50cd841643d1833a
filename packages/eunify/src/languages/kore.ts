import { check as checkDefinition, formatOverlaps, overlaps, readDefinition, type Overlap } from "@eunify/lang-kore";
import { timeLeft } from "../options.js";
import type { Analysis, Checker } from "./language.js";

export const analyse: Analysis<Overlap> = (text, solver, options) => {
  const definition = readDefinition(text, { timeout: timeLeft(options), signal: options.signal });
  return Object.assign(overlaps(definition, solver, options), {
    warnings: definition.warnings,
    report: (items: Iterable<Overlap>) => formatOverlaps(definition, items),
  });
};

export const check: Checker = (text, engine, options) => {
  const definition = readDefinition(text, { timeout: timeLeft(options), signal: options.signal });
  return checkDefinition(definition, engine, options);
};
