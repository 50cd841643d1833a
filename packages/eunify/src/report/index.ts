export { OverlapReport, type ReportEnding, type ReportOptions } from "./report.js";
export { stylesheet } from "./stylesheet.js";
export { derivationToSvg } from "./tree.js";
export { VerdictReport, type VerdictReportOptions, type VerdictsEnding } from "./verdicts.js";
