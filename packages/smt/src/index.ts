export { smt, type SmtOptions, type SmtSolver } from "./smt.js";
