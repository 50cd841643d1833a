export type { MaudeProblem } from "./command.js";
export { MaudeLayout } from "./print/layout.js";
export { read } from "./read.js";
