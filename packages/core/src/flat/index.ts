// What theories of associative operators have in common, whether or not they are commutative.
export { applyFlat, flatten, isElementary, mayHold, narrowerPieceSort, needsUnit, reduceOperands } from "./operands.js";
