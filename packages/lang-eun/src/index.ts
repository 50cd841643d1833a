export { notation } from "./notation/print.js";
export { read, readRules, type EunReadOptions } from "./read.js";
export { TermBuilder } from "./terms/builder.js";
