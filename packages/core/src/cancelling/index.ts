// What theories of abelian groups have in common, so that a plugin for one needs only its own arithmetic.
export type { Power, PureProblem, PureSolver, Structure } from "./structure.js";
export { cancelling, type CancellingTheory } from "./theory.js";
