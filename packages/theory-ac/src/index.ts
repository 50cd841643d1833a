export { ac } from "./theory.js";
