// What the readers and printers of all languages share.
export { findings, type Advance, type AnalysisOptions, type Findings } from "./analysis.js";
export { compactConstants, compactTerms } from "./compact.js";
export type { Entry, Notation, ProblemEntry, Query, ReadOptions } from "./entry.js";
export { unevenSorts } from "./grouping.js";
export { checkPrintable, MAX_INPUT_BYTES, MAX_NESTING, nestingError, symbolsError } from "./limits.js";
export { Names } from "./names.js";
export { checkBounds, checkOptions } from "./options.js";
export { escapeControls, render } from "./render.js";
export { SmallTerms } from "./small-terms.js";
export { isSpace, Source, unexpectedCharacter } from "./source.js";
export { suggestion } from "./suggest.js";
export type { Primitives, Reducer, RuleSystem, StatedRule, SystemEntry } from "./system.js";
export { verdictOf, type OpenPair, type Verdict, type Witness } from "./verdict.js";
