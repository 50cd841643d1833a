export { readDefinition, type KoreDefinition } from "./definition.js";
export type { Warning } from "./located.js";
export type { Overlap, OverlapRecord, OverlapText, RuleText } from "./overlap.js";
export { overlaps, type OverlapOptions, type Overlaps } from "./overlaps.js";
export { read, type KoreReadOptions } from "./read.js";
export { formatOverlaps } from "./report.js";
