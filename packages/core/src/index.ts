export { Clock, type StopOptions } from "./clock.js";
export { compare, equal, TermMap } from "./compare.js";
export { mapConstraint, termsOf, type Constraint, type Equation } from "./constraint.js";
export type { Context, Matcher, Nature } from "./context.js";
export type { Direct, StateView } from "./direct.js";
export { EunifyError, isEunifyError, type ErrorCode, type Place } from "./error.js";
export type { Family } from "./family.js";
export type { Move, PatternCompiler } from "./matching.js";
export {
  Unifier,
  type Batch,
  type Problem,
  type Solutions,
  type SolveOptions,
  type Solver,
  type Status,
  type TraceEvent,
} from "./problem.js";
export { Signature, type Definition, type OperatorDeclaration, type Rule, type SortDeclarations } from "./signature.js";
export { ANY, isSubsort, type SortOrder } from "./sort.js";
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
export type { Attributes, Literal, Operator, Profile, Sort, Term } from "./structure.js";
export { renameApart, Substitution } from "./substitution.js";
export { apply, isVariable, variable } from "./term.js";
export { CONTRACT, type Engine, type Membership, type Theory } from "./theory.js";
export { transform, variablesOf, type Transformer } from "./traverse.js";
