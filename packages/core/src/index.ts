export { Clock, type StopOptions } from "./clock.js";
export { compare, equal, TermMap } from "./compare.js";
export type { Direct, StateView } from "./direct.js";
export { EunifyError, isEunifyError, type ErrorCode, type Place } from "./error.js";
export type { Batch, Family } from "./family.js";
export type { Matcher, Move, PatternCompiler } from "./matching.js";
export type { Attributes, Operator, Profile } from "./operator.js";
export {
  mapConstraint,
  termsOf,
  Unifier,
  type Constraint,
  type Equation,
  type Problem,
  type Solutions,
  type SolveOptions,
  type Solver,
  type Status,
  type TraceEvent,
} from "./problem.js";
export { Signature, type Definition, type OperatorDeclaration, type Rule, type SortDeclarations } from "./signature.js";
export { ANY, isSubsort, type Sort, type SortOrder } from "./sort.js";
export {
  branch,
  constrain,
  decompose,
  discharge,
  fail,
  type Alternative,
  type FailureReason,
  type Step,
} from "./step.js";
export { renameApart, Substitution } from "./substitution.js";
export { apply, isVariable, variable, type Literal, type Term } from "./term.js";
export { CONTRACT, type Context, type Engine, type Membership, type Nature, type Theory } from "./theory.js";
export { transform, variablesOf, type Transformer } from "./traverse.js";
