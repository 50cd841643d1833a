export { comm } from "./theory.js";
