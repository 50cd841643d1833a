export { decider, refutes } from "./decider.js";
export type { Decider, DeciderOptions, Meanings, Proof, Smt, SmtAnswer } from "./types.js";
