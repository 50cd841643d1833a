import type { NamedText } from "../text/sources.js";
import { overloads, unevaluated } from "./notation.js";

const UNARY = "Formula -> Formula";
const BINARY = "Formula Formula -> Formula";

const modelChecker = (): string => `
fmod LTL is
  pr BOOL .
  sort Formula .
  ops True False : -> Formula .
  op O_ : ${UNARY} [prec 53] .
  op _/\\_ : ${BINARY} [prec 55 gather (E e) comm] .
  op _\\/_ : ${BINARY} [prec 59 gather (E e) comm] .
  ops _U_ _R_ : ${BINARY} [prec 63] .
  op ~_ : ${UNARY} [prec 53] .
  ${["<>_", "[]_"].map((name) => unevaluated(name, UNARY, "prec 53")).join("\n  ")}
  ${["_W_", "_|->_"].map((name) => unevaluated(name, BINARY, "prec 63")).join("\n  ")}
  ${["_<->_", "_<=>_"].map((name) => unevaluated(name, BINARY, "prec 65")).join("\n  ")}
  ${["_->_", "_=>_"].map((name) => unevaluated(name, BINARY, "prec 65 gather (e E)")).join("\n  ")}
  vars P Q : Formula .
  eq ~ ~ P = P .
  eq ~ O P = O ~ P .
  ${duals("True", "False")}
  ${duals("P /\\ Q", "P \\/ Q")}
  ${duals("P U Q", "P R Q")}
endfm
fmod LTL-SIMPLIFIER is
  inc LTL .
  sorts TrueFormula FalseFormula PureFormula PE-Formula PU-Formula .
  subsorts TrueFormula FalseFormula < PureFormula < PE-Formula PU-Formula < Formula .
  op True : -> TrueFormula .
  op False : -> FalseFormula .
  ${unevaluated("O_", "PE-Formula -> PE-Formula; PU-Formula -> PU-Formula; PureFormula -> PureFormula", "prec 53")}
  ${["_/\\_", "_\\/_"].map((name) => unevaluated(name, ALIKE, "comm")).join("\n  ")}
  ${unevaluated("_U_", `${ALIKE}; TrueFormula Formula -> PE-Formula; TrueFormula PU-Formula -> PureFormula`)}
  ${unevaluated("_R_", `${ALIKE}; FalseFormula Formula -> PU-Formula; FalseFormula PE-Formula -> PureFormula`)}
  ${unevaluated("_<=_", "Formula Formula -> Bool", "prec 75")}
endfm
fmod SAT-SOLVER is
  inc LTL .
  sorts FormulaList SatSolveResult TautCheckResult .
  subsort Formula < FormulaList .
  subsorts Bool < SatSolveResult TautCheckResult .
  op nil : -> FormulaList .
  op _;_ : FormulaList FormulaList -> FormulaList [assoc id: nil] .
  op model : FormulaList FormulaList -> SatSolveResult .
  op counterexample : FormulaList FormulaList -> TautCheckResult .
  ${unevaluated("satSolve", "Formula ~> SatSolveResult")}
  ${unevaluated("tautCheck", "Formula ~> TautCheckResult")}
  ${unevaluated("$invert", "SatSolveResult -> TautCheckResult")}
endfm
fmod SATISFACTION is
  pr BOOL .
  sorts State Prop .
  op _|=_ : State Prop -> Bool .
endfm
fmod MODEL-CHECKER is
  pr QID .
  inc SATISFACTION + LTL .
  sorts RuleName Transition TransitionList ModelCheckResult .
  subsort Prop < Formula .
  subsort Qid < RuleName .
  subsort Transition < TransitionList .
  subsort Bool < ModelCheckResult .
  ops unlabeled deadlock : -> RuleName .
  op {_,_} : State RuleName -> Transition .
  op nil : -> TransitionList .
  ${overloads("__", "assoc id: nil", "TransitionList TransitionList -> TransitionList")}
  op counterexample : TransitionList TransitionList -> ModelCheckResult .
  ${unevaluated("modelCheck", "State Formula ~> ModelCheckResult")}
endfm
`;

const ALIKE =
  "PE-Formula PE-Formula -> PE-Formula; PU-Formula PU-Formula -> PU-Formula; PureFormula PureFormula -> PureFormula";

/** Negation turns each of two connectives into the other, and moves on to the operands. */
function duals(first: string, second: string): string {
  const negated = (formula: string): string => formula.replace(/\b[PQ]\b/g, "~ $&");
  return `eq ~ (${first}) = ${negated(second)} .\n  eq ~ (${second}) = ${negated(first)} .`;
}

/** The files of Maude's library that can be loaded without that library. */
export function builtInFile(name: string): NamedText | undefined {
  return /^model-checker(\.maude)?$/.test(name) ? { name: "<model-checker>", text: modelChecker() } : undefined;
}
