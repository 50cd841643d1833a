// The rules of Hristakiev and Plump, "A Unification Algorithm for GP 2 (Long Version)".
export { derive, type Derivation, type DerivationStep } from "./derive.js";
export type { RuleName } from "./rules.js";
export { select } from "./select.js";
