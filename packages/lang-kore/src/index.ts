export { check, type CheckOptions } from "./check/check.js";
export type { KoreVerdict, KoreWitness } from "./check/verdict.js";
export { readDefinition, type KoreDefinition } from "./read/definition.js";
export type { Warning } from "./text/located.js";
export type { Overlap, OverlapRecord, SetAside } from "./overlaps/overlap.js";
export type { OverlapText, RuleText } from "./overlaps/text.js";
export { overlaps, type OverlapOptions, type Overlaps } from "./overlaps/overlaps.js";
export { read, type KoreReadOptions } from "./read/read.js";
export { formatOverlaps } from "./overlaps/report.js";
