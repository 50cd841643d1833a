export { checkTheory, type CheckOptions, type Report } from "./check.js";
