export { decider } from "./decider.js";
export { refutes } from "./quick/refutes.js";
export type { Decider, DeciderOptions, Meanings, Proof, Smt, SmtAnswer } from "./types.js";
