export { isEunifyError } from "@eunify/core";
export type { Answer, Constraint } from "./decode.js";
export { match, unify, type Answers } from "./solve.js";
export { isSpread, isVariable, vars, type Spread, type Variable } from "./variable.js";
