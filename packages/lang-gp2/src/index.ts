export { check, type CheckOptions, type LoopVerdicts } from "./check/check.js";
export type { JoinCase, JoinStep } from "./check/join/prover.js";
export type { JoinedRules, LoopVerdict, LoopWitness } from "./check/verdict.js";
export type { OverlapOptions } from "./overlaps/analysis.js";
export type { Conflict, ConflictKind } from "./overlaps/conflicts.js";
export type {
  CriticalPair,
  CriticalPairRecord,
  Graph,
  GraphEdge,
  GraphNode,
  SharedItems,
} from "./overlaps/critical-pair.js";
export { overlaps, type Overlaps } from "./overlaps/overlaps.js";
export { formatOverlaps } from "./overlaps/report.js";
export type { Competition } from "./overlaps/rule-pair.js";
export type { Warning } from "./read/parameters.js";
export { readProgram, type Program } from "./read/program.js";
export { read } from "./read/equations.js";
export type { Mark } from "./vocabulary.js";
