export { notation } from "./print.js";
export { read, type EunReadOptions } from "./read.js";
export { TermBuilder } from "./terms/builder.js";
