export type { Choices, Failure, Mark, Outcome, State, StateOptions } from "@eunify/combinator";
export {
  apply,
  equal,
  isEunifyError,
  isVariable,
  Signature,
  variable,
  type Constraint,
  type EunifyError,
  type Operator,
  type Problem,
  type Sort,
  type Status,
  type Term,
  type Theory,
} from "@eunify/core";
export type { Verdict } from "@eunify/core/language";
export { readDefinition } from "@eunify/lang-kore";
export type { Adapted } from "./algebra/adapter.js";
export type { Adapter, View } from "./algebra/view.js";
export { algebra } from "./algebra/algebra.js";
export type { Algebra, AlgebraOptions } from "./algebra/types.js";
export type { Answer, Answers } from "./answer.js";
export { check, type CheckOptions } from "./check.js";
export { combine } from "./combine.js";
export { derivationToDot, formatDerivation, type Derivation } from "./explain/derivation.js";
export type { Language, Overlap, Overlaps, Verdicts } from "./languages/language.js";
export type { SearchOptions } from "./options.js";
export { overlaps, type OverlapOptions } from "./overlaps.js";
export { problems, type Options, type Statement } from "./problems.js";
export { defaultTheories, type Simplifier } from "./theories.js";
export { explain, match, unify } from "./unify.js";
