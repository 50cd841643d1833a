export { au } from "./theory.js";
