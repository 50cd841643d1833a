export { combine } from "./combine.js";
