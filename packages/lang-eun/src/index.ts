export { notation } from "./print.js";
export { read, type EunReadOptions } from "./read.js";
