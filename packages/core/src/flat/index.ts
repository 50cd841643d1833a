// What theories of associative operators have in common, whether or not they are commutative.
export { copiesOf } from "./copies.js";
export { elsewhere } from "./elsewhere.js";
export { members } from "./members.js";
export {
  applyFlat,
  flatten,
  isElementary,
  mayHold,
  narrowerPieceSort,
  needsUnit,
  operandsOf,
  reduceOperands,
} from "./operands.js";
export { missingKey } from "./keys.js";
export { isPart, keepsAll } from "./keeps.js";
export { MAX_OPERANDS, spread, tooManyOperands } from "./spread.js";
export { applyOverRope } from "./deferred.js";
export { asRope, concatenate, isRope, ropeAmong, type Rope } from "./rope.js";
