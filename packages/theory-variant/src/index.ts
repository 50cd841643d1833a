export { variant } from "./theory.js";
export { variants, type Variant, type VariantOptions, type Variants } from "./variants.js";
