export type { MaudeProblem } from "./command.js";
export { BindingOrder } from "./print/binding-order.js";
export { MaudeLayout } from "./print/layout.js";
export { MaudeReader, read, readRules } from "./read.js";
export type { MaudeReadOptions } from "./text/loads.js";
export { Pieces } from "./text/pieces.js";
