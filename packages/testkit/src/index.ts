export { checkTheory, type Report } from "./check.js";
export type { CheckOptions } from "./stage.js";
