export { combine, type Combination } from "./combine.js";
export { withStates, type StateSolver } from "./state/state.js";
export type { Choices, Failure, Mark, Outcome, State, StateOptions } from "./state/types.js";
