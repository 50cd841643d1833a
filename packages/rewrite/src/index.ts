export { decide } from "./decide.js";
export { DiscriminationTree } from "./discrimination.js";
export { canonical, extensionsOf } from "./extension.js";
export { rewriter, type Rewriter } from "./rewriter.js";
export { RuleSet } from "./rule-set.js";
export type { NormalizeOptions, Redex, Reduction, RewriteStep, Semantics } from "./types.js";
